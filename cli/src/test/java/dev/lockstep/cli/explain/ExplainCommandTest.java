package dev.lockstep.cli.explain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.cli.Markup;
import dev.lockstep.cli.Run;
import dev.lockstep.cli.diagram.Folding;
import dev.lockstep.cli.terminal.ExitCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExplainCommandTest {
  @Test
  void describesAndDrawsTheRulesOfEcmaScript() {
    String regex = "(?<=(a+))(?:(b)|c?)*\\2";
    assertThat(Run.of("explain", "--syntax", "ecmascript", regex).out())
        .contains("from right to left", "first unsets group 2", "may not be empty", "linear time");
    assertThat(Run.of("explain", "--syntax", "ecmascript_unicode", "--dot", regex).out())
        .contains("back over a", "unset 2");
    assertThat(Run.of("trace", "--syntax", "ecmascript", regex, "abb").out()).contains("unset 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          a* => repeat 0 or more times, greedy: prefers more, gives back if needed
          a{2,4}? => repeat 2 to 4 times, lazy: prefers fewer, takes more if needed
          a?+ => repeat 0 to 1 times, possessive: prefers more, never gives back
          a{3} => repeat exactly 3 times
          (?>ab|a) => atomic: keeps its first match, never gives back
          (?<year>x) => group 1 (year)
          (?<!x) => if not preceded by (consumes nothing)
          (?i)Hi, you => "hi, you", in any case
          a(?i)b => "b", in any case
          [^a-cx] => one of [^a-cx]
          [0-9] => one of [0-9]
          \\pL => one of \\pL
          [\\w.%+-]+@ => one of [\\w.%+-]
          [0-9]\\d => one of \\d
          [Aa]b => one of [Aa]
          [\\s\\S] => one of [\\s\\S], which is any character
          []a[x-z]&&[^y]] => one of []a[x-z]&&[^y]]
          \\Q[\\E[b\\]a] => one of [b\\]a]
          \\[[b(a]] => one of [b(a]
          (?i:[x-z])[ca] => one of (?i)[x-z]
          ((?i)x)[ca] => one of [ca]
          (?i)[9_0] => one of [9_0]
          (?U)\\w => one of (?U)\\w
          \\p{IsGreek} => one of \\p{IsGreek}
          [a&&b] => no character (never matches)
          (?:) => nothing (always matches)
          \\X => one grapheme cluster
          \\b{g} => at a grapheme cluster boundary
          (?m)^ => at the start of a line
          """)
  void putsEachConstructIntoWords(String regex, String line) {
    assertThat(Run.of("explain", regex).out().lines().map(String::strip)).contains(line);
  }

  @ParameterizedTest
  @EnumSource(Syntax.class)
  void everyFormatShowsAClassAsItWasWritten(Syntax syntax) {
    String written = "[A-Za-z0-9._%+-]";
    for (String line : List.of("explain #", "explain --svg #", "explain --dot #", "trace # a")) {
      String[] args = (line.replace("#", "x|" + written) + " --syntax " + syntax).split(" ");
      assertThat(Run.of(args).out().replace("x|" + written, ""))
          .contains(written)
          .doesNotContain("ranges");
    }
  }

  @Test
  void aClassKeepsItsFlagsAndOneInACommentIsNone() {
    assertThat(Run.of("explain", "-i", "[x-z]").out()).contains("one of (?i)[x-z]\n");
    assertThat(Run.of("explain", "(?x) # [ab] [\n[ba]").out()).contains("one of [ba]\n");
    assertThat(Run.of("explain", "--syntax=pcre", "(*UCP)(?#[)[[:alpha:]]").out())
        .contains("one of (*UCP)[[:alpha:]]\n");
  }

  @Test
  void givesTheSizeAndThePlan() {
    String out = Run.of("explain", "(a|bc){2}").out();
    assertThat(out)
        .contains("Program\n  13 states, 1 group, cost 13\n  a match has 2 to 4 characters\n")
        .containsPattern("linear time\nPlan\n  \\S");
  }

  @Test
  void describesAndDrawsWhatOnlyTheBacktrackerRuns() {
    String regex = "(a(?1)?b)\\1(?(1)x|y)(*PRUNE)";
    assertThat(Run.of("explain", "--backtracking", "--syntax=pcre", regex).out())
        .contains("call group 1", "the text of group 1", "if: group 1 is set", "(*PRUNE)")
        .contains("needs backtracking");
    Run drawn = Run.of("explain", "--backtracking", "--syntax=pcre", "--svg", regex);
    assertThat(Markup.parse(drawn.out()).texts("label")).contains("call group 1", "return", "if");
  }

  @Test
  void reportsBadInput() {
    Run refused = Run.of("explain", "--svg", "a**");
    assertThat(refused.status()).isEqualTo(ExitCode.ERROR);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).contains("a**", "^");
    assertThat(Run.of("explain", "--svg", "--dot", "a").err()).contains("not both");
  }

  @Test
  void dotShowsPriorityAndCommits() {
    assertThat(Run.of("explain", "--dot", "(?>a??)").out())
        .contains("1 -> 3 [label=\"1st\"]", "1 -> 2 [label=\"2nd\", style=dashed]")
        .contains("3 [label=\"3\\ncommit\"");
  }

  @Test
  void foldsLongCounts() {
    assertThat(labels("a{5}")).containsExactly("a", "a", "a", "a", "a", "match");
    assertThat(labels("a{10000}")).containsExactly("a", "9999 more like 0", "match");
    assertThat(labels("(?:ab){9}c")).containsExactly("a", "b", "8 more like 0–1", "c", "match");
    assertThat(labels("(?:a{100}b){100}")).hasSizeLessThan(10);
    assertThat(labels("(?:a*b?){2,500}")).hasSizeLessThan(60);
  }

  @Test
  void leavesTheLoopOfACountOutOfTheFold() {
    assertThat(labels("a{9,}")).containsExactly("a", "7 more like 0", "a", "1st", "2nd", "match");
  }

  @Test
  void aPatternStaysText() {
    String regex = Pattern.quote(Markup.AWKWARD);
    Markup svg = Markup.parse(Run.of("explain", "--svg", regex).out());
    assertThat(svg.all("script")).isEmpty();
    assertThat(svg.texts("caption").get(0)).contains("<script>x</script>&amp;\"'\\x{1B}\\r");
    assertThat(Run.of("explain", "--dot", regex).out())
        .contains("&lt;script&gt;x&lt;/script&gt;&amp;amp;\\\"'\\\\x{1B}");
    assertThat(Run.of("explain", regex).out()).doesNotContain("\033", "\r", "\u202E");
  }

  static Stream<String> hugePatterns() {
    Random random = new Random(1);
    return Stream.of(
        "(".repeat(999) + "a" + ")".repeat(999),
        "(?:a|".repeat(999) + ")+".repeat(100) + ")".repeat(899),
        "(?=".repeat(100) + "a" + ")".repeat(100),
        random.ints(3_000, 0, 1 << 30).mapToObj(Integer::toHexString).collect(joining("|")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("hugePatterns")
  void aHugePatternGetsBoundedOutputOnASmallStack(String regex) throws Exception {
    FutureTask<List<Run>> runs =
        new FutureTask<>(
            () ->
                List.of(
                    Run.of("explain", regex),
                    Run.of("explain", "--svg", regex),
                    Run.of("explain", "--dot", regex),
                    Run.of("trace", regex, "aa"),
                    Run.of("trace", "--html", regex, "aa")));
    new Thread(null, runs, "small stack", 256 << 10).start();
    for (Run run : runs.get()) {
      assertThat(run.err()).isEmpty();
      assertThat(run.bytes().length).isBetween(100, 200_000);
    }
    assertThat(Markup.parse(runs.get().get(1).out()).all("g"))
        .hasSizeLessThanOrEqualTo(Folding.MAX_BOXES);
  }

  @Test
  void thePictureInTheDocsIsWhatTheCommandDraws() throws IOException {
    assertThat(Files.readAllLines(Path.of("../docs/automaton.svg")))
        .isEqualTo(Run.of("explain", "--svg", "(?>abc|a)b").out().lines().toList());
  }

  private static List<String> labels(String regex) {
    return Markup.parse(Run.of("explain", "--svg", regex).out()).texts("label");
  }
}
