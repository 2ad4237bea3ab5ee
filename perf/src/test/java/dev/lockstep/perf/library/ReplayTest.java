package dev.lockstep.perf.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.perf.workload.AppCall;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "|a|matches|nothing|String|ab, 0",
    "|(a)(x)?(é+)|matches|groups|String|aéé, 7",
    "i|A|lookingAt|span|builder|ab, 2",
    "|b|lookingAt|span|String|ab, 0",
    "|(é)b|find|span|builder|aébéb, 3",
    "|é|find|nothing|String|aéé, 1",
    "|(é)b|all|groups|String|aébéb, 8",
    "|(é)(x)?|replace:$1$2:\\$$1|nothing|builder|aéb, 6",
    "|é|replace:|nothing|String|aéb, 2",
    "|%0009|split|nothing|String|a%0009b%0009, 2"
  })
  void everyContenderGivesTheCallsAnswer(String row, long answer) throws IOException {
    List<AppCall> calls = read(row);
    for (Contender contender : Contender.values()) {
      assertThat(new Replay<>(contender.library(), calls, true).getAsLong())
          .as(contender.label())
          .isEqualTo(answer);
    }
  }

  @Test
  void oneRegexWithOtherFlagsIsAnotherPattern() throws IOException {
    List<AppCall> calls = read("|a|find|nothing|String|A\ni|a|find|nothing|String|A");

    assertThat(new Replay<>(new JdkLibrary(), calls, true).getAsLong()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "|a|find, expected 6",
    "|a|search|span|String|a, found 'search'",
    "|a|find|all|String|a, found 'all'",
    "|a|find|span|bytes|a, found 'bytes'"
  })
  void namesTheLineOfABadCall(String row, String problem) {
    assertThatThrownBy(() -> read("# comment\n" + row))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("calls.tsv:2: ", problem);
  }

  private List<AppCall> read(String rows) throws IOException {
    return AppCall.read(Files.writeString(folder.resolve("calls.tsv"), rows.replace('|', '\t')));
  }
}
