package dev.lockstep.cli.arguments;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class ArgumentDecodingTest {
  @TempDir Path folder;

  @Test
  void asciiLocaleRefusesOtherLettersAndStillTakesAscii() throws Exception {
    String script =
        """
        echo 'Zoë!' >file
        LC_ALL=C ./lockstep replace --in-place '[^A-zë]' '' file; echo $?
        LC_ALL=C ./lockstep replace --in-place '!' '.' file; cat file
        """;
    assertThat(Shell.run(folder, script))
        .matches("lockstep: argument 3, .* US-ASCII; .*LC_ALL=C.UTF-8\n2\nZoë\\.\n");
  }

  @Test
  void everySubcommandRefuses() throws Exception {
    String script =
        """
        for name in find replace check explain trace fuzz bench; do
          LC_ALL=C ./lockstep $name é; echo $?
        done
        """;
    assertThat(Shell.run(folder, script)).matches("(lockstep: argument 2, .*\n2\n){7}");
  }

  @Test
  void typedSubstituteIsToldFromAnInvalidByte() throws Exception {
    String script =
        """
        echo 'a\uFFFD' >file
        ./lockstep replace --in-place '\uFFFD' $'\\351' file; echo $?
        ./lockstep replace --in-place a $'\\351' file; echo $?
        ./lockstep replace --in-place '\uFFFD' 'é\uFFFD' file; cat file
        """;
    assertThat(Shell.run(folder, script))
        .matches("(lockstep: argument .* is not valid in .* UTF-8; convert .*\n2\n){2}aé\uFFFD\n");
  }

  @Test
  void argumentFileOfTheLauncherIsCheckedToo() throws Exception {
    String script =
        """
        echo a >file
        printf 'dev.lockstep.cli.Main replace --in-place a \\351 file' >words
        "$TEST_JAVA" @words; echo $?; cat file
        """;
    assertThat(Shell.run(folder, script)).matches("lockstep: argument 4, .*U\\+FFFD.*\n2\na\n");
  }
}
