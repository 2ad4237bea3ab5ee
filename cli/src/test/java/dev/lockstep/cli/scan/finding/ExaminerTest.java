package dev.lockstep.cli.scan.finding;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.cli.scan.finding.Outcome.Finding;
import dev.lockstep.cli.scan.proof.Growth;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.fuzz.internal.jdk.WatchedText;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.function.IntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExaminerTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " ¦ ",
      textBlock =
          """
          ((a+)+)+ ¦ MATCHES ¦ exponential time ¦ a+ + +
          ^(a|a){1,60}$ ¦ FIND ¦ exponential time ¦ (a|a){1,60}
          (?:a|aa)+?b ¦ LOOKING_AT ¦ exponential time ¦ (?:a|aa)+?
          ^(\\w+)*\\1! ¦ FIND ¦ exponential time ¦ \\w+ *
          \\s+$ ¦ FIND ¦ quadratic time ¦ \\s+
          ^\\s+|\\s+$ ¦ FIND ¦ quadratic time ¦ \\s+
          a.*b|aa ¦ FIND ¦ quadratic time ¦ .*
          (?<=id=)\\d*\\d*; ¦ FIND ¦ quadratic time ¦ \\d* \\d*
          ^`+(?!.*`) ¦ FIND ¦ quadratic time ¦ `+ .*
          (?x) \\[ .*? , (.*) ; # a+ ¦ FIND ¦ cubic time ¦ .*? .*
          a*a*-b*b* ¦ MATCHES ¦ cubic time ¦ a* a* b* b*
          .{0,600}x ¦ FIND ¦ linear time with a large factor ¦ .{0,600}
          "(?:[^"\\\\]|\\\\.)*" ¦ MATCHES ¦ stack overflow ¦ (?:[^"\\\\]|\\\\.)*
          """)
  void provesHarm(String regex, Call call, String growth, String marks) throws Exception {
    Finding finding = (Finding) Examiner.examine(new Usage(regex, 0, call));

    assertThat(finding.proof().growth()).hasToString(growth);
    assertThat(
            finding.marks().stream()
                .map(mark -> regex.substring(mark.start(), mark.end()))
                .collect(joining(" ")))
        .isEqualTo(marks);
    String text = finding.proof().text().toString();
    assertThat(text.length()).isLessThanOrEqualTo(40_000);
    assertThatThrownBy(() -> runOnJdk(regex, call, text))
        .hasCauseInstanceOf(
            finding.proof().growth().equals(Growth.STACK)
                ? StackOverflowError.class
                : TooManyReads.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ¦ ",
      textBlock =
          """
          \\s+$ ¦ MATCHES
          \\s+$ ¦ LOOKING_AT
          \\w+ ¦ FIND
          \\b\\d+\\. ¦ FIND
          [^,]{1,50}, ¦ FIND
          ^(?:a|b){1,20}$ ¦ FIND
          "(?:[^"\\\\]++|\\\\.)*+" ¦ MATCHES
          (?s)a.*.* ¦ MATCHES
          """)
  void findsNothingWhereTheJdkIsFast(String regex, Call call) {
    assertThat(Examiner.examine(new Usage(regex, 0, call)))
        .isInstanceOf(Outcome.NothingFound.class);
  }

  @Test
  void flagsCount() {
    assertThat(Examiner.examine(new Usage("a*A*", 0, Call.MATCHES)))
        .isInstanceOf(Outcome.NothingFound.class);
    assertThat(Examiner.examine(new Usage("a*A*", Pattern.CASE_INSENSITIVE, Call.COMPILE)))
        .isInstanceOfSatisfying(
            Finding.class, finding -> assertThat(finding.call()).isEqualTo(Call.MATCHES));
  }

  @Test
  void unknownCallGetsTheWorseOfFindAndMatches() {
    Finding finding = (Finding) Examiner.examine(new Usage("\\s*x|((a+)+)+", 0, Call.COMPILE));

    assertThat(finding.call()).isEqualTo(Call.MATCHES);
    assertThat(finding.proof().growth()).isEqualTo(Growth.EXPONENTIAL);
  }

  @Test
  void offersARewriteOnlyIfItCuresThePattern() {
    Finding cured = (Finding) Examiner.examine(new Usage("^\\w+(?:\\.\\w+)*$", 0, Call.FIND));
    Finding stillQuadratic = (Finding) Examiner.examine(new Usage("(?:a|b)*c", 0, Call.FIND));

    assertThat(cured.rewrite()).isEqualTo("^\\w+(?:\\.\\w+)*+$");
    assertThat(stillQuadratic.rewrite()).isNull();
  }

  @Test
  void patternOverABudgetIsUnknown() {
    assertThat(Examiner.examine(new Usage("^(?:a{1000}){200}", 0, Call.FIND)))
        .isInstanceOfSatisfying(
            Outcome.Unknown.class, unknown -> assertThat(unknown.reason()).contains("budget"));
  }

  @Test
  void jdkThatLoopsWithoutReadingIsAbandonedAndEnds() throws InterruptedException {
    Usage usage = new Usage("(?:|)".repeat(60) + "(?!)", 0, Call.MATCHES);

    assertThat(Examiner.examine(usage, Duration.ofMillis(200)))
        .isInstanceOfSatisfying(
            Outcome.Unknown.class,
            unknown -> assertThat(unknown.reason()).contains("may well hang"));
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("lockstep-scan-trial")) {
        thread.join(60_000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }

  private static final class TooManyReads extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** Shares no code with the scanner, so that it can check the scanner's proofs. */
  private static void runOnJdk(String regex, Call call, String text) throws Exception {
    long[] reads = {0};
    IntConsumer meter =
        at -> {
          if (++reads[0] > 20_000_000) {
            throw new TooManyReads();
          }
        };
    Matcher matcher = Pattern.compile(regex).matcher(new WatchedText(text, meter));
    FutureTask<Boolean> run =
        new FutureTask<>(
            call == Call.FIND
                ? matcher::find
                : call == Call.MATCHES ? matcher::matches : matcher::lookingAt);
    new Thread(null, run, "check", 1 << 20).start();
    run.get();
  }
}
