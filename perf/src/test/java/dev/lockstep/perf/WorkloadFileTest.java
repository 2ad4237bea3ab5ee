package dev.lockstep.perf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.perf.generated.GeneratedWorkloads;
import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Workload;
import dev.lockstep.perf.workload.WorkloadFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkloadFileTest {
  @TempDir Path folder;

  @Test
  void readsEscapesPatternFilesAndLineLimits() throws IOException {
    Files.writeString(folder.resolve("patterns"), "# comment\r\na%0009\r\n%0025\r\n");

    Workload workload = read("\uFEFF# comment\r\ng/x|first-of|im|@patterns|text|2|7\r\n").get(0);

    assertThat(workload.group()).isEqualTo("g/");
    assertThat(workload.model()).isEqualTo(Model.FIRST_OF);
    assertThat(workload.flags()).isEqualTo(Pattern.CASE_INSENSITIVE | Pattern.MULTILINE);
    assertThat(workload.patterns()).containsExactly("a\t", "%");
    assertThat(workload.text()).isEqualTo("one\ntwo\n");
    assertThat(workload.answer()).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({
    "x|count, expected 7",
    "x|tally||a|text||1, unknown model",
    "x|count|q|a|text||1, unknown flag",
    "x|count||5%|text||1, four hex digits",
    "x|count||a|missing||1, no such text file",
    "x|count||a|text|0|1, must be positive",
    "x|replay||a|text||1, a replay takes no",
    "first|count||a|text||1, a second workload"
  })
  void namesTheLineOfABadRow(String row, String problem) {
    assertThatThrownBy(() -> read("first|count||a|text||0\n" + row))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("workloads.tsv:2: ", problem);
  }

  @Test
  void generatedWorkloadsHaveTheRightAnswersAndServeEverySuite() throws IOException {
    try (GeneratedWorkloads generated = new GeneratedWorkloads()) {
      List<Workload> workloads = WorkloadFile.read(generated.file());
      for (Workload workload : workloads) {
        assertThat(Contender.LOCKSTEP.pass(workload, true).getAsLong())
            .as(workload.name())
            .isEqualTo(workload.answer());
      }
      assertThat(Suite.values()).allMatch(suite -> workloads.stream().anyMatch(suite::includes));
    }
  }

  @Test
  void readsTheSharedWorkloadsWhereTheyExist() throws IOException {
    Path shared = Path.of("..", "..", "shared", "bench", "workloads.tsv");
    assumeTrue(Files.exists(shared));
    for (Workload workload : WorkloadFile.read(shared)) {
      if (workload.model() == Model.REPLAY) {
        assertThat(Contender.LOCKSTEP.pass(workload, true).getAsLong())
            .as(workload.name())
            .isEqualTo(workload.answer());
      }
    }
  }

  private List<Workload> read(String rows) throws IOException {
    Files.writeString(folder.resolve("text"), "one\ntwo\nthree\n");
    return WorkloadFile.read(
        Files.writeString(folder.resolve("workloads.tsv"), rows.replace('|', '\t')));
  }
}
