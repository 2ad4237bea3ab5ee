package dev.lockstep.cli.compare;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuzzCommandTest {
  @Test
  void summarisesEachPeer() {
    Run run = Run.of("fuzz", "--seed", "7", "--cases", "1000", "--against", "jdk,re2j,oracle");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .startsWith("1,000 cases from seed 7\n")
        .containsSubsequence("jdk\n", " agreed\n", " known: ", "oracle\n", "re2j\n")
        .endsWith("No unexplained disagreement.\n");
    assertThat(run.out().contains("set JAVA_HOME")).isEqualTo(Runtime.version().feature() != 25);
  }

  @Test
  void stopsAtItsTime() {
    Run run = Run.of("fuzz", "--seed", "7", "--time", "0.01s", "--against", "oracle");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains(" cases from seed 7\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--against grep;             no peer is named 'grep'",
        "--against jdk --syntax re2; jdk does not read re2 syntax",
        "--time soon;                write it as 60s",
        "--cases 0;                  must be positive",
      })
  void explainsBadOptions(String options, String message) {
    Run run = Run.of(("fuzz " + options).split(" ", -1));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
  }
}
