package dev.lockstep.agent.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.agent.Manual;
import dev.lockstep.text.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @Test
  void valuesHaveUnits() {
    Settings settings = Settings.parse("maxSteps=7,timeout=2s,maxMatchMemory=3m,maxCacheBytes=4k");

    assertThat(settings.limits()).isEqualTo(new Budget.Limits(7, 2_000_000_000, false, 3 << 20));
    assertThat(settings.tuning().cacheBytes()).isEqualTo(4096);
  }

  @Test
  void exclusionsAddUp() {
    assertThat(Settings.parse("excludePackage=a.b,excludePackage=c").excludedPackages())
        .containsExactly("a.b", "c");
  }

  @Test
  void anAuditHasALimitOfItsOwnOnlyIfItIsGivenOneOrNoOther() {
    assertThat(Settings.parse("audit").auditSteps()).isEqualTo(1_000_000);
    assertThat(Settings.parse("audit,timeout=1s").auditSteps()).isEqualTo(Long.MAX_VALUE);
    assertThat(Settings.parse("audit,timeout=1s,auditSteps=5").auditSteps()).isEqualTo(5);
  }

  @Test
  void theManualsArgumentsAreAccepted(@TempDir Path folder) throws IOException {
    String file = Files.createFile(folder.resolve("file")).toString();
    String page = String.join("\n", Manual.lines());
    String table = page.substring(page.indexOf("| argument |"), page.indexOf("\n## Limits"));
    List<String> examples =
        Stream.concat(
                Pattern.compile("(?m)^\\| `(.+?)`").matcher(table).results(),
                Pattern.compile("lockstep-agent\\.jar=([\\w=,]+)").matcher(page).results())
            .map(example -> example.group(1).replace("=N", "=5").replace("FILE", file))
            .toList();

    assertThat(examples).contains("timeout=500ms,fallback=limit", "maxSteps=5", "strict");
    for (String example : examples) {
      String audited =
          example.startsWith("audit,") || example.equals("audit") ? example : "audit," + example;
      assertThat(Settings.parse(audited).audits()).as(example).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steps=1                       | the arguments are maxSteps, timeout
          maxSteps                      | a positive whole number
          maxSteps=0                    | a positive whole number
          maxSteps=-1                   | a positive whole number
          maxSteps=99999999999999999999 | too large
          timeout=9999999999999min      | too large
          timeout=ms                    | a positive time
          maxCacheBytes=1t              | a positive size
          strict=false                  | takes no value
          summary,summary               | given twice
          showText                      | no effect without audit
          excludePackage=com.example.*  | as in excludePackage=com.example
          excludePatterns=no/such/file  | cannot be read
          fallback=none                 | jdk, limit or refuse
          fallback=limit                | no effect without timeout or maxSteps
          log=                          | the path of a file
          """)
  void aWrongArgumentIsNamedWithWhatToWrite(String arguments, String advice) {
    assertThatThrownBy(() -> Settings.parse(arguments))
        .isInstanceOf(WrongArgument.class)
        .hasMessageContainingAll(arguments.substring(arguments.indexOf(',') + 1), advice);
  }
}
