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

  <artifactId>lockstep</artifactId>
  <name>Lockstep</name>
  <description>A linear-time regular expression engine with the API of java.util.regex.</description>

  <properties>
    <!-- "exports" wants JSpecify required transitively, which would force it on every modular user.
         ArchitectureTest checks instead that the API names no internal type. -->
    <lint.except>,-exports</lint.except>
    <!-- The module does not require what is shaded into it, so that is read from the class path. -->
    <reads.shaded>--add-reads=dev.lockstep=ALL-UNNAMED</reads.shaded>
  </properties>

  <!-- Both are shaded into the jar, and are left out of the published POM. -->
  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>it.unimi.dsi</groupId>
      <artifactId>fastutil-core</artifactId>
      <version>8.5.18</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- Without the names of local variables, classes are smaller and load sooner. -->
              <debuglevel>source,lines</debuglevel>
              <compilerArgs combine.children="append">
                <arg>${reads.shaded}</arg>
                <!-- The first invokedynamic costs a new JVM more than the first match does. -->
                <arg>-XDstringConcat=inline</arg>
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
              <minimizeJar>true</minimizeJar>
              <relocations>
                <relocation>
                  <pattern>it.unimi.dsi.fastutil</pattern>
                  <shadedPattern>dev.lockstep.shaded.fastutil</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.lockstep.shaded.asm</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>module-info.class</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/jpms.args</exclude>
                  </excludes>
                </filter>
                <!-- Minimizing keeps these, as methods that the engine never calls name them. -->
                <filter>
                  <artifact>it.unimi.dsi:fastutil-core</artifact>
                  <excludes>
                    <exclude>%regex[.*/(booleans|bytes|chars|doubles|floats|shorts|io)/.*]</exclude>
                    <exclude>%regex[.*2(Boolean|Byte|Char|Double|Float|Short|Reference)Function.*]</exclude>
                    <exclude>**/Reference2*</exclude>
                    <exclude>%regex[.*(BigArrays|ArrayMap|ImmutableList).*]</exclude>
                    <exclude>%regex[.*(Spliterators|[$].*Spliterator).*]</exclude>
                    <exclude>%regex[.*[$]Synchronized.*]</exclude>
                    <exclude>**/package-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <!-- Shading drops every module descriptor, so ours is put back. -->
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>module-info.class</resource>
                  <file>${project.build.outputDirectory}/module-info.class</file>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>sources-and-javadoc</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <additionalOptions>${reads.shaded}</additionalOptions>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
