package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.agent.apps.Busy;
import dev.lockstep.agent.apps.OtherAgent;
import dev.lockstep.agent.apps.Redeployed;
import dev.lockstep.agent.apps.WhichEngine;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

@Tag("jar")
class StartTest {
  @TempDir Path folder;

  @Test
  void itPrintsNothingStartsNoThreadAndGeneratesCode() throws Exception {
    Jvm guarded =
        Jvm.run(
            folder, Busy.class, Jvm.agent(""), "-Xverify:all", "-Xlog:class+load:file=classes.log");

    assertThat(guarded).isEqualTo(new Jvm(0, Jvm.run(folder, Busy.class).out(), List.of()));
    assertThat(Files.readString(folder.resolve("classes.log")))
        .contains("dev.lockstep.agent.engine.bytecode.Generated");
  }

  @Test
  void aWrongArgumentStopsTheJvmWithOneLine() throws Exception {
    assertThat(Jvm.run(folder, WhichEngine.class, Jvm.agent("timeout=5")))
        .isEqualTo(
            new Jvm(
                1,
                List.of(),
                List.of(
                    "lockstep-agent: wrong argument 'timeout=5': it needs a positive time in ms, s or min, as in timeout=500ms")));
  }

  @Test
  void onlyItsFirstMentionCounts() throws Exception {
    assertThat(Jvm.run(folder, WhichEngine.class, Jvm.agent(""), Jvm.agent(""), Jvm.agent("audit")))
        .isEqualTo(
            new Jvm(
                0,
                List.of("Lockstep"),
                List.of("lockstep-agent: already started, so 'audit' is ignored")));
  }

  @Test
  void itWorksBeforeAndAfterJacoco() throws Exception {
    String jacoco =
        Stream.of(
                System.getProperty("java.class.path").split(Pattern.quote(File.pathSeparator), -1))
            .filter(entry -> entry.contains("org.jacoco.agent"))
            .map(jar -> "-javaagent:" + jar + "=destfile=coverage.exec")
            .findFirst()
            .orElseThrow();
    Jvm works = new Jvm(0, List.of("Lockstep"), List.of());

    assertThat(Jvm.run(folder, WhichEngine.class, jacoco, Jvm.agent("strict"))).isEqualTo(works);
    assertThat(Jvm.run(folder, WhichEngine.class, Jvm.agent("strict"), jacoco)).isEqualTo(works);
    assertThat(folder.resolve("coverage.exec")).isNotEmptyFile();
  }

  @Test
  void itWorksBesideAnAgentThatUsesRegexesAndRetransformsThem() throws Exception {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", OtherAgent.class.getName());
    manifest.getMainAttributes().putValue("Can-Retransform-Classes", "true");
    new JarOutputStream(Files.newOutputStream(folder.resolve("other.jar")), manifest).close();
    Jvm works =
        new Jvm(0, List.of("Lockstep false", "Lockstep 0", "in a transformer: JDK"), List.of());

    assertThat(Jvm.run(folder, OtherAgent.class, "-javaagent:other.jar", Jvm.agent("strict")))
        .isEqualTo(works);
    assertThat(Jvm.run(folder, OtherAgent.class, Jvm.agent("strict"), "-javaagent:other.jar"))
        .isEqualTo(works);
  }

  /** The JVM then hands the transformer other classes' bytes in the name of {@code Pattern}. */
  @Test
  void itWorksWhereTheApplicationOpensTheRegexPackage() throws Exception {
    String opens = "--add-opens=java.base/java.util.regex=ALL-UNNAMED";

    assertThat(Jvm.run(folder, WhichEngine.class, opens, Jvm.agent("strict")))
        .isEqualTo(new Jvm(0, List.of("Lockstep"), List.of()));
  }

  @Test
  void theEntryPointLoadsOnJava8() throws IOException {
    try (InputStream in = Agent.class.getResourceAsStream("Agent.class")) {
      assertThat(new ClassReader(in).readShort(6)).isEqualTo((short) Opcodes.V1_8);
    }
  }

  @Test
  void itGoesOnProtectingOnceItsJarIsOverwritten() throws Exception {
    Files.copy(Path.of(System.getProperty("agent.jar")), folder.resolve(Redeployed.JAR));
    String withoutJar =
        System.getProperty("java.class.path").replace(System.getProperty("agent.jar"), "none");

    assertThat(Jvm.runOn(withoutJar, folder, Redeployed.class, "-javaagent:" + Redeployed.JAR))
        .isEqualTo(new Jvm(0, List.of("Lockstep"), List.of()));
  }

  @Test
  void aJdkWithoutAFieldIsLeftAloneUnlessStrict() throws Exception {
    String patch =
        jdkWith(
            name -> name.equals("oldLast") ? "previousLast" : name, "Matcher", "Pattern$LastMatch");

    assertLeftAlone(patch, "java.util.regex.Matcher has no field int oldLast");
    Jvm strict = Jvm.run(folder, WhichEngine.class, patch, Jvm.agent("strict"));
    assertThat(strict.status()).isOne();
    assertThat(strict.out()).isEmpty();
    assertThat(strict.err()).hasSize(1);
  }

  @Test
  void aPatchThatFindsTooFewPlacesIsUndone() throws Exception {
    String patch = jdkWith(name -> name.equals("compiled") ? "isCompiled" : name, "Pattern");

    assertLeftAlone(patch, "java.util.regex.Pattern has 1 of the 2 places to change");
  }

  /** The class has the same members as before, and two of them have traded meanings. */
  @Test
  void aFailedSelfTestIsUndone() throws Exception {
    String patch =
        jdkWith(
            name ->
                name.equals("oldLast") ? "modCount" : name.equals("modCount") ? "oldLast" : name,
            "Matcher");

    assertLeftAlone(patch, "the self-test failed at ");
  }

  private void assertLeftAlone(String patch, String why) throws Exception {
    Jvm jvm = Jvm.run(folder, WhichEngine.class, patch, Jvm.agent(""));
    assertThat(jvm.status()).isZero();
    assertThat(jvm.out()).containsExactly("JDK");
    assertThat(jvm.err())
        .singleElement()
        .asString()
        .startsWith("lockstep-agent: not active on JDK ")
        .contains(why);
  }

  /** The flag for a JDK in which some classes of {@code java.util.regex} have fields renamed. */
  private String jdkWith(UnaryOperator<String> rename, String... classes) throws IOException {
    Path regex = Files.createDirectories(folder.resolve("base/java/util/regex"));
    for (String name : classes) {
      try (InputStream in = Pattern.class.getResourceAsStream(name + ".class")) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(in).accept(new Renamer(writer, rename), 0);
        Files.write(regex.resolve(name + ".class"), writer.toByteArray());
      }
    }
    return "--patch-module=java.base=base";
  }

  private static final class Renamer extends ClassVisitor {
    private final UnaryOperator<String> rename;

    Renamer(ClassVisitor next, UnaryOperator<String> rename) {
      super(Opcodes.ASM9, next);
      this.rename = rename;
    }

    @Override
    public FieldVisitor visitField(
        int access, String name, String type, String signature, Object value) {
      return super.visitField(access, rename.apply(name), type, signature, value);
    }

    @Override
    public MethodVisitor visitMethod(
        int access, String name, String type, String signature, String[] thrown) {
      return new MethodVisitor(api, super.visitMethod(access, name, type, signature, thrown)) {
        @Override
        public void visitFieldInsn(int opcode, String owner, String field, String fieldType) {
          super.visitFieldInsn(opcode, owner, rename.apply(field), fieldType);
        }
      };
    }
  }
}
