package dev.lockstep;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.PatternSyntaxException.Reason;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PatternSetTest {
  @Test
  void firstIsTheLowestPatternAndNotTheLeftmostMatch() {
    PatternSet set = PatternSet.compile(List.of("Edg/(\\d+)", "Chrome/(\\d+)", "Safari"));
    PatternSet.Match<Matcher> match = set.first("Safari Chrome/120 Chrome/7").orElseThrow();
    assertThat(match.index()).isEqualTo(1);
    assertThat(match.matcher().pattern()).isSameAs(set.pattern(1));
    assertThat(match.matcher().group(1)).isEqualTo("120");
    assertThat(match.matcher().find()).isTrue();
    assertThat(match.matcher().group(1)).isEqualTo("7");
  }

  @Test
  void flagsAndOptionsReachEveryPattern() {
    Options options = Options.defaults().withBacktracking(true);
    PatternSet set =
        PatternSet.compile(List.of("x(a+)\\1", "b", "c"), Pattern.CASE_INSENSITIVE, options);
    assertThat(set.matching("XaA B").stream()).containsExactly(0, 1);
    assertThat(set.pattern(2).options()).isEqualTo(options);
  }

  @Test
  void emptySetMatchesNothing() {
    PatternSet set = PatternSet.compile(List.of());
    assertThat(set.size()).isZero();
    assertThat(set.matching("a").isEmpty()).isTrue();
    assertThat(set.first("a")).isEmpty();
  }

  @Test
  void badArgumentsAreRefusedEvenByAnEmptySet() {
    assertThatThrownBy(() -> PatternSet.compile(List.of(), 1 << 20))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> PatternSet.compile(List.of()).matching(new byte[2], 1, 2))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void refusalNamesThePattern() {
    PatternSyntaxException e = refusal(List.of("a", "b", "c**"), Options.defaults());
    assertThat(e.getDescription()).startsWith("Pattern 2: ");
    assertThat(e.getPattern()).isEqualTo("c**");
    assertThat(e.getIndex()).isEqualTo(2);
    assertThat(refusal(List.of("a", "("), Options.defaults()).patternIndex()).isEqualTo(1);
  }

  @Test
  void compileLimitsApplyToTheSum() {
    List<String> regexes = nCopies(3, "(a{40})");
    Options options = Options.defaults();
    assertThat(
            List.of(
                refusal(regexes, options.withMaxPatternLength(20)),
                refusal(regexes, options.withMaxProgramSize(100)),
                refusal(regexes, options.withMaxGroups(2))))
        .allMatch(e -> e.getMessage().startsWith("Pattern 2: "))
        .extracting(PatternSyntaxException::reason)
        .containsExactly(Reason.PATTERN_TOO_LONG, Reason.PROGRAM_TOO_LARGE, Reason.TOO_MANY_GROUPS);
  }

  @Test
  void theWorkOfCompilingIsSharedButALargeClassIsPaidForOnce() {
    Options options = Options.untrusted();
    assertThat(PatternSet.compile(nCopies(500, "\\p{L}"), 0, options).size()).isEqualTo(500);
    List<String> distinct =
        IntStream.range(0, 500).mapToObj(i -> "[\\p{L}" + (char) (0x2200 + i) + "]").toList();
    assertThat(refusal(distinct, options).reason()).isEqualTo(Reason.PROGRAM_TOO_LARGE);
  }

  @Test
  void stepLimitAppliesToTheWholeCall() {
    Options options = Options.defaults().withMaxSteps(200_000);
    String text = "ab ".repeat(3_000);
    assertThat(PatternSet.compile(nCopies(2, "\\w\\w\\w"), 0, options).first(text)).isEmpty();
    PatternSet set = PatternSet.compile(nCopies(100, "\\w\\w\\w"), 0, options);
    assertThatThrownBy(() -> set.first(text)).isInstanceOf(MatchLimitException.class);
    assertThatThrownBy(() -> set.matching(text)).isInstanceOf(MatchLimitException.class);
  }

  @Test
  void patternsThatLackALiteralAreNotRun() {
    String text = "Mozilla " + "ab ".repeat(3_000);
    Options onePass = Options.defaults().withMaxSteps(text.length());
    List<String> regexes = IntStream.range(0, 200).mapToObj(i -> "Mozilla.*\\w+bot" + i).toList();
    assertThat(PatternSet.compile(regexes, 0, onePass).first(text)).isEmpty();
    assertThatThrownBy(() -> PatternSet.compile(regexes, 0, onePass).first(text + "!"))
        .isInstanceOf(MatchLimitException.class);
  }

  @Test
  void interruptStopsASearchWithNoCandidate() {
    PatternSet set = PatternSet.compile(List.of("a", "b"), 0, Options.untrusted());
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> set.matching("c")).isInstanceOf(MatchLimitException.class);
    } finally {
      Thread.interrupted();
    }
  }

  @Test
  void threadsShareASet() {
    PatternSet set =
        PatternSet.compile(IntStream.range(0, 50).mapToObj(i -> "<" + i + ":(\\d+)>").toList());
    assertThat(
            IntStream.range(0, 20_000)
                .parallel()
                .filter(
                    n -> {
                      PatternSet.Match<Matcher> m =
                          set.first("x <" + n % 50 + ":" + n + ">").orElseThrow();
                      return m.index() != n % 50 || Integer.parseInt(m.matcher().group(1)) != n;
                    }))
        .isEmpty();
  }

  private static PatternSyntaxException refusal(List<String> regexes, Options options) {
    return catchThrowableOfType(
        PatternSyntaxException.class, () -> PatternSet.compile(regexes, 0, options));
  }
}
