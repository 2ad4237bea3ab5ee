package dev.lockstep.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportsTest {
  private final ByteArrayOutputStream written = new ByteArrayOutputStream();
  private final Log log = new Log(new PrintStream(written, true, UTF_8));

  @Test
  void aReportIsOneShortLineWhateverItsPattern() {
    log.once("heading", "a\n\033é" + "b".repeat(10_000), 2, "why\nnot");

    assertThat(written.toString(UTF_8))
        .hasLineCount(1)
        .hasSizeLessThan(300)
        .startsWith("lockstep-agent: heading: /a\\u000a\\u001b\\u00e9bbb")
        .containsPattern("\\.\\.\\.[0-9a-f]+/ with flags 0x2: why");
  }

  @Test
  void aLineThatTheFileCannotTakeGoesToTheSpare() {
    PrintStream file = new PrintStream(new ByteArrayOutputStream(), true, UTF_8);
    Log failing = new Log(file, new PrintStream(written, true, UTF_8));

    failing.line("first");
    file.close();
    failing.line("second");

    assertThat(written.toString(UTF_8).lines()).containsExactly("lockstep-agent: second");
  }

  @Test
  void reportsAreMadeOnceAndThenEnd() {
    for (int i = 0; i < 4 * Log.MAX_REPORTS; i++) {
      log.once("heading", "a" + i / 2, 0, "why");
    }

    assertThat(written.toString(UTF_8)).hasLineCount(Log.MAX_REPORTS + 1).contains("no more");
  }

  @Test
  void aFloodOfIncidentsIsCountedAndMostlyHeldBack() {
    Incidents incidents = new Incidents(log);
    Incident slow = new Incident(Incident.Kind.SLOW, "slow", "a", 0, "find", 1, 1);
    for (int i = 0; i < Incidents.BURST + 100; i++) {
      incidents.report(slow, 0);
    }
    incidents.report(new Incident(Incident.Kind.STOP, "stopped", "a", 0, "find", 1, 1), 0);
    incidents.report(slow, Incidents.NANOS_PER_REPORT);

    assertThat(written.toString(UTF_8))
        .hasLineCount(Incidents.BURST + 2)
        .contains(" stopped: /a/", "; 100 more of this kind were not reported");
    assertThat(incidents.count(Incident.Kind.SLOW)).isEqualTo(Incidents.BURST + 101);
  }

  @Test
  void theFileOfPatternsKeepsItsSizeAndItsEntriesAcrossRuns(@TempDir Path folder)
      throws IOException {
    Path path = folder.resolve("used.jsonl");
    for (int run = 0; run < 2; run++) {
      PatternFile file = PatternFile.open(path.toString(), log);
      file.addCompile("a", 0, "here");
      file.addSearch("a", 0, "find", "there");
      file.addCompile("a", 0, "here");
      file.run();
    }
    assertThat(Files.readAllLines(path)).hasSize(1);

    PatternFile file = PatternFile.open(path.toString(), log);
    for (int i = 0; file.isOpen(); i++) {
      file.addCompile(i + "a".repeat(1 << 20), 0, "here");
    }
    assertThat(Files.size(path))
        .isBetween(PatternFile.MAX_BYTES / 2L, (long) PatternFile.MAX_BYTES);
    assertThat(written.toString(UTF_8)).hasLineCount(1).contains("it is full");
  }

  @Test
  void patternsPastTheLimitShareOneTally() {
    Tallies tallies = new Tallies();
    for (int i = 0; i < Tallies.MAX_PATTERNS + 5; i++) {
      tallies.of("a" + i, 0, false).addSearches(1);
    }

    assertThat(tallies.all()).hasSize(Tallies.MAX_PATTERNS + 1);
    assertThat(tallies.of("new", 0, false).searches.sum()).isEqualTo(5);
    assertThat(tallies.of("a0", 0, false).searches.sum()).isOne();
  }
}
