<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.lockstep</groupId>
    <artifactId>lockstep-parent</artifactId>
    <version>${revision}</version>
  </parent>

  <artifactId>lockstep-agent</artifactId>
  <name>Lockstep agent</name>
  <description>A Java agent that runs every java.util.regex pattern of a JVM on Lockstep.</description>

  <properties>
    <maven.deploy.skip>true</maven.deploy.skip>
    <agent.jar>${project.build.directory}/lockstep-agent.jar</agent.jar>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep</artifactId>
    </dependency>
    <!-- At run time this is the copy in the library's jar. -->
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.lockstep</groupId>
      <artifactId>lockstep-fuzz</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.jacoco</groupId>
      <artifactId>org.jacoco.agent</artifactId>
      <version>0.8.14</version>
      <classifier>runtime</classifier>
      <scope>test</scope>
    </dependency>
    <!-- A release whose check of e-mail addresses takes quadratic time on the JDK. -->
    <dependency>
      <groupId>commons-validator</groupId>
      <artifactId>commons-validator</artifactId>
      <version>1.7</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>lockstep-agent</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <debuglevel>source,lines</debuglevel>
              <excludes>
                <exclude>dev/lockstep/agent/Agent.java</exclude>
              </excludes>
              <compilerArgs combine.children="append">
                <!-- The first invokedynamic would add tens of milliseconds to every JVM's start. -->
                <arg>-XDstringConcat=inline</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <!-- An older JVM must be able to load the entry point, which tells it to go on without. -->
          <execution>
            <id>entry-point</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <includes>
                <include>dev/lockstep/agent/Agent.java</include>
              </includes>
              <compilerArgs combine.children="append">
                <arg>-Xlint:-options,-classfile</arg>
                <arg>${errorprone.main}</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Or a second build would take the shaded jar for this one, and shade it again. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <artifactSet>
                <includes>
                  <include>dev.lockstep:lockstep</include>
                </includes>
              </artifactSet>
              <!-- Raw, to reach the names inside the descriptors that the engine writes into its
                   bytecode, and to leave its system properties as they are. -->
              <relocations>
                <relocation>
                  <pattern>dev/lockstep/agent/jdk/</pattern>
                  <shadedPattern>java/util/regex/</shadedPattern>
                  <rawString>true</rawString>
                </relocation>
                <relocation>
                  <pattern>dev/lockstep/(?!agent/)</pattern>
                  <shadedPattern>dev/lockstep/agent/engine/</shadedPattern>
                  <rawString>true</rawString>
                </relocation>
                <relocation>
                  <pattern>org/objectweb/asm/</pattern>
                  <shadedPattern>dev/lockstep/agent/engine/shaded/asm/</shadedPattern>
                  <rawString>true</rawString>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>dev.lockstep:lockstep</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>%regex[META-INF/(?!THIRD-PARTY|licenses/).*]</exclude>
                    <!-- The agent works below the library's API. -->
                    <exclude>dev/lockstep/*.class</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>dev.lockstep:lockstep-agent</artifact>
                  <excludes>
                    <exclude>%regex[dev/lockstep/agent/jdk/(?!Lockstep).*]</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <manifestEntries>
                    <Premain-Class>dev.lockstep.agent.Agent</Premain-Class>
                    <Can-Retransform-Classes>true</Can-Retransform-Classes>
                    <Implementation-Version>${project.version}</Implementation-Version>
                  </manifestEntries>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- The tests tagged "jar" run once it is built, in a JVM that has it as its agent. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludedGroups>jar</excludedGroups>
            </configuration>
          </execution>
          <execution>
            <id>jar-test</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <groups>jar</groups>
              <classesDirectory>${agent.jar}</classesDirectory>
              <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC "-javaagent:${agent.jar}=strict,log=target/agent.log"</argLine>
              <systemPropertyVariables>
                <agent.jar>${agent.jar}</agent.jar>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
