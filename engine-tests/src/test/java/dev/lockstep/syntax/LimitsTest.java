package dev.lockstep.syntax;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.Facts;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final ParseOptions JAVA = ParseOptions.DEFAULTS;
  private static final ParseOptions PCRE = Trees.options(Dialect.PCRE);

  @Test
  void eachLimitAdmitsItsOwnValueAndNoMore() {
    assertBoundary("abc", "abcd", Trees.with(JAVA, "maxPatternLength", 3), Reason.PATTERN_TOO_LONG);
    assertBoundary(
        "(([a]))", "(([[a]]))", Trees.with(JAVA, "maxNesting", 3), Reason.NESTING_TOO_DEEP);
    assertBoundary(
        "(a)(?:b)(c)", "(a)(b)(c)", Trees.with(JAVA, "maxGroups", 2), Reason.TOO_MANY_GROUPS);
    assertBoundary("a{7}", "a{8}", JAVA.withMaxRepeat(7), Reason.REPEAT_TOO_LARGE);
    int depth = Facts.MAX_COMMIT_DEPTH;
    assertBoundary(
        nest("(?>", "a", ")", depth),
        nest("(?>", "a++", ")", depth),
        JAVA,
        Reason.NESTING_TOO_DEEP);
  }

  @Test
  void theSizeLimitIsTheCostOfTheTree() {
    for (String regex : new String[] {"abcdefgh", "(a|b*)*c{5}", "(?=a)|b|", "(a+)(?1){3}"}) {
      int cost = Parser.parse(regex, 0, PCRE).cost();
      assertThat(Parser.parse(regex, 0, Trees.with(PCRE, "maxProgramSize", cost)).cost())
          .isEqualTo(cost);
      assertThat(refusal(regex, Trees.with(PCRE, "maxProgramSize", cost - 1)).reason())
          .isEqualTo(Reason.PROGRAM_TOO_LARGE);
    }
  }

  @Test
  void sizeIsChargedWhereItIsExceeded() {
    assertThat(refusal("((a{2000}){1000}){1000}", JAVA).index()).isEqualTo(10);
    assertThat(refusal("a".repeat(1_000), Trees.with(JAVA, "maxProgramSize", 100)).index())
        .isEqualTo(99);
  }

  @Test
  void callsAreSizedBeforeTheyAreUnrolled() {
    String doubling = repeat(60, i -> "((?" + (i + 1) + ")(?" + (i + 1) + "))");
    assertThat(refusal("(a)" + doubling, PCRE).reason()).isEqualTo(Reason.PROGRAM_TOO_LARGE);
    assertThat(Parser.parse("()" + doubling, 0, PCRE).cost()).isEqualTo(2 * 61 + 1);
  }

  @Test
  void workThatMakesNoStatesIsChargedToo() {
    ParseOptions small = Trees.with(JAVA, "maxProgramSize", 10_000);
    String[] regexes = {
      repeat(2_000, i -> "[\\p{L}" + Character.toString(0xF0000 + i) + "]"),
      "[" + "\\p{L}\\p{N}".repeat(2_000) + "]",
      "(?iu)" + "[\\x{0}-\\x{10FFFF}]".repeat(2_000),
      "(?:" + "b{0}".repeat(2_000) + "a){5000}",
      "(?c)" + "[^x]{0}".repeat(2_000)
    };
    for (String regex : regexes) {
      assertThat(refusal(regex, small)).hasMessageContaining("too much work");
    }
    assertThat(refusal("(?:(?:a?){0,999}){0}".repeat(100), small.withDialect(Dialect.RE2)))
        .hasMessageContaining("too much work");
  }

  @Test
  void nothingRecursesWhateverTheLimits() throws Exception {
    ParseOptions java =
        Trees.with(
            Trees.with(JAVA, "maxNesting", Integer.MAX_VALUE), "maxGroups", Integer.MAX_VALUE);
    ParseOptions pcre = java.withDialect(Dialect.PCRE);
    int n = 30_000;
    assertThat(costOnSmallStack(nest("(", "a", ")", n), java)).isEqualTo(2 * n + 2);
    assertThat(costOnSmallStack(nest("[", "a", "]", n), java)).isEqualTo(2);
    assertThat(costOnSmallStack("[" + "a&&".repeat(n) + "a]", java)).isEqualTo(2);
    assertThat(costOnSmallStack(nest("(", "a", ")", n) + "(?1)", pcre)).isEqualTo(2 * n + 3);
    assertThat(costOnSmallStack(repeat(n, i -> "((?" + (i + 2) + "))") + "(a)", pcre))
        .isEqualTo(3 * (n + 1) + 1);
  }

  private static int costOnSmallStack(String regex, ParseOptions options) throws Exception {
    FutureTask<Integer> cost = new FutureTask<>(() -> Parser.parse(regex, 0, options).cost());
    new Thread(null, cost, "small stack", 256 << 10).start();
    return cost.get();
  }

  private static void assertBoundary(String fits, String over, ParseOptions options, Reason why) {
    assertThat(Parser.parse(fits, 0, options).cost()).isPositive();
    assertThat(refusal(over, options).reason()).isEqualTo(why);
  }

  private static Refusal refusal(String regex, ParseOptions options) {
    return catchThrowableOfType(Refusal.class, () -> Parser.parse(regex, 0, options));
  }

  private static String nest(String open, String inside, String close, int depth) {
    return open.repeat(depth) + inside + close.repeat(depth);
  }

  private static String repeat(int times, IntFunction<String> piece) {
    return IntStream.range(0, times).mapToObj(piece).collect(joining());
  }
}
