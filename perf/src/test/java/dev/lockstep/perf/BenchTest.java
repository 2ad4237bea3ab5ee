package dev.lockstep.perf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.perf.generated.SampleCalls;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
  @Test
  void timesOnlyRightAnswers(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("text"), "banana");
    Path file =
        Files.writeString(
            folder.resolve("workloads.tsv"),
            """
            first\tcount\t\ta\ttext\t\t3
            second\tcount\t\ta\ttext\t\t4
            third\tcount\t\t(\ttext\t\t0
            """);
    StringWriter out = new StringWriter();

    boolean held =
        new Bench(file, List.of(Suite.SPEED), Set.of(Engine.LOCKSTEP), "", true, 0.02, null)
            .run(new PrintWriter(out), new PrintWriter(Writer.nullWriter()));

    assertThat(held).isFalse();
    assertThat(out.toString())
        .containsPattern("first +\\| +[\\d.]+ [nµm]?s")
        .containsPattern("second +\\| +wrong")
        .containsPattern("third +\\| +refused");
  }

  @Test
  void timesCallsFromANewJvm(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("calls"), SampleCalls.single("a+", "baa"));
    Path file =
        Files.writeString(
            folder.resolve("workloads.tsv"),
            """
            first\treplay\t\t\tcalls\t\t3
            second\treplay\t\t\tcalls\t\t4
            third\tcount\t\ta\tcalls\t\t0
            """);
    StringWriter out = new StringWriter();

    boolean held =
        new Bench(file, List.of(Suite.START), Set.of(Engine.LOCKSTEP), "", true, null, null)
            .run(new PrintWriter(out), new PrintWriter(Writer.nullWriter()));

    assertThat(held).isFalse();
    assertThat(out.toString())
        .containsPattern("first +\\| +[\\d.]+ [nµm]?s")
        .containsPattern("second +\\| +wrong")
        .doesNotContain("third");
  }
}
