package dev.lockstep.agent.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.text.Budget;
import org.junit.jupiter.api.Test;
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
  void anAuditRunsUnderTheLowerOfTheStepLimits() {
    assertThat(Settings.parse("audit").limits().maxSteps()).isEqualTo(1_000_000);
    assertThat(Settings.parse("audit,maxSteps=5").limits().maxSteps()).isEqualTo(5);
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
          log=                          | the path of a file
          """)
  void aWrongArgumentIsNamedWithWhatToWrite(String arguments, String advice) {
    assertThatThrownBy(() -> Settings.parse(arguments))
        .isInstanceOf(WrongArgument.class)
        .hasMessageContainingAll(arguments.substring(arguments.indexOf(',') + 1), advice);
  }
}
