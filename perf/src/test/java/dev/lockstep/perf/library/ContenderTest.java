package dev.lockstep.perf.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContenderTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "COUNT, a*, 14",
    "SPANS, [^ \\n]+, 9",
    "CAPTURES, (a)(=)?, 5",
    "GREP, é, 1",
    "GREP_REUSE, a, 2",
    "GREP_CAPTURES, (a)(=)?, 5",
    "VALIDATE, b|ba, 1",
    "FIRST_OF, z;(=);a, 6",
    "EACH_OF, a;é+, 4",
    "MASK, é, 14",
    "SPLIT, [=a], 5",
    "COMPILE, a;é, 3"
  })
  void everyContenderGivesTheModelsAnswer(Model model, String patterns, long answer)
      throws IOException {
    Path text = Files.writeString(folder.resolve("text"), "a=éé x\nba\nyy\n");
    Workload workload =
        new Workload(
            "test", model, 0, List.of(patterns.split(";", -1)), text, Workload.ALL_LINES, answer);
    for (Contender contender : Contender.values()) {
      if (contender != Contender.PATTERN_SET || model == Model.FIRST_OF) {
        assertThat(contender.pass(workload, true).getAsLong())
            .as(contender.label())
            .isEqualTo(answer);
      }
    }
  }
}
