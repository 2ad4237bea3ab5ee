package dev.lockstep.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import org.junit.jupiter.api.Test;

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
        .contains(".../ with flags 0x2: why");
  }

  @Test
  void reportsAreMadeOnceAndThenEnd() {
    for (int i = 0; i < 4 * Log.MAX_REPORTS; i++) {
      log.once("heading", "a" + i / 2, 0, "why");
    }

    assertThat(written.toString(UTF_8)).hasLineCount(Log.MAX_REPORTS + 1).contains("no more");
  }

  @Test
  void patternsPastTheLimitShareOneTally() {
    Tallies tallies = new Tallies();
    for (int i = 0; i < Tallies.MAX_PATTERNS + 5; i++) {
      tallies.of("a" + i, 0, false).addSearch(1);
    }

    assertThat(tallies.all()).hasSize(Tallies.MAX_PATTERNS + 1);
    assertThat(tallies.of("new", 0, false).searches.sum()).isEqualTo(5);
    assertThat(tallies.of("a0", 0, false).searches.sum()).isOne();
  }
}
