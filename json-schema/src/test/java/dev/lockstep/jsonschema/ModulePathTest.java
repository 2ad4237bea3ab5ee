package dev.lockstep.jsonschema;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModulePathTest {
  private static final String LIBRARIES = System.getProperty("java.class.path");
  private static final String MODULE = "module app { requires dev.lockstep.jsonschema; }";
  private static final String MAIN =
      """
      package app;

      import com.networknt.schema.regex.RegularExpression;
      import dev.lockstep.Options;
      import dev.lockstep.jsonschema.LockstepRegularExpressionFactory;

      public class Main {
        public static void main(String[] args) {
          RegularExpression regex = LockstepRegularExpressionFactory.getInstance()
              .withOptions(Options.untrusted())
              .getRegularExpression("^a+$");
          System.out.print(Options.class.getModule().getName() + " " + regex.matches("aa"));
        }
      }
      """;

  @Test
  void anApplicationNeedsToRequireOnlyTheAdapter(@TempDir Path folder) throws Exception {
    String module = Files.writeString(folder.resolve("module-info.java"), MODULE).toString();
    String main = Files.writeString(folder.resolve("Main.java"), MAIN).toString();
    String app = folder.resolve("app").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-p", LIBRARIES, "-d", app, module, main))
        .isZero();

    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--module-path=" + app + File.pathSeparator + LIBRARIES,
                "--class-path=" + notYetShaded(),
                "--add-reads=dev.lockstep=ALL-UNNAMED",
                "--module=app/app.Main")
            .redirectErrorStream(true)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .endsWith("dev.lockstep true");
    assertThat(process.waitFor()).isZero();
  }

  /** Until the library is packaged, it reads these from the class path. */
  private static String notYetShaded() {
    return Stream.concat(
            Stream.of("."),
            Stream.of(LIBRARIES.split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(".*(fastutil-core|asm)-[\\d.]+jar")))
        .collect(joining(File.pathSeparator));
  }
}
