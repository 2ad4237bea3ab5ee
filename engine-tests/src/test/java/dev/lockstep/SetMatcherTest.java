package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.MatchLimitException.Limit;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.function.Predicate;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SetMatcherTest {
  private static PatternSet set(String... regexes) {
    return PatternSet.compile(List.of(regexes));
  }

  private static List<String> all(SetMatcher matcher, Predicate<SetMatcher> move) {
    List<String> matches = new ArrayList<>();
    while (move.test(matcher)) {
      matches.add(matcher.index() + ":" + matcher.group());
    }
    return matches;
  }

  private static MatchLimitException stop(ThrowingCallable call) {
    return catchThrowableOfType(MatchLimitException.class, call);
  }

  @Test
  void findTakesTheLeftmostAndNextTheLongest() {
    PatternSet tokens = set("if", "[a-z]+", " ");
    assertThat(all(tokens.matcher("if iffy"), SetMatcher::find))
        .containsExactly("0:if", "2: ", "0:if", "1:fy");
    SetMatcher lexer = tokens.matcher("if iffy?x");
    assertThat(all(lexer, SetMatcher::next)).containsExactly("0:if", "2: ", "1:iffy");
    assertThatIllegalStateException().isThrownBy(lexer::index);
    assertThat(all(lexer, SetMatcher::find)).containsExactly("1:x");
    assertThat(all(set("a*").matcher("aab"), SetMatcher::next)).containsExactly("0:aa", "0:");
    assertThat(set().matcher("a").replaceAll(m -> "b")).isEqualTo("a");
  }

  @Test
  void aRuleThatStartsAtThePreviousEndIsTriedAfterAToken() {
    PatternSet set = set("\\Gb", "a");
    for (int round = 0; round < 2; round++) {
      SetMatcher matcher = set.matcher("ab");
      assertThat(matcher.next() && matcher.find()).isTrue();
      assertThat(matcher.group()).isEqualTo("b");
    }
  }

  @Test
  void eachRuleKeepsItsOwnFlagsSyntaxAndGroups() {
    Options pcre = Options.defaults().withSyntax(Syntax.PCRE).withBacktracking(true);
    PatternSet set =
        PatternSet.of(
            List.of(
                Pattern.compile("key=(?<value>\\d+)", Pattern.CASE_INSENSITIVE),
                Pattern.compile("([[:alpha:]]+)-\\1", 0, pcre)));
    assertThat(set.matcher("ab-ab KEY=7").replaceAll(m -> m.index() == 0 ? "${value}" : m.group(1)))
        .isEqualTo("ab 7");
    assertThat(set.matching("AB-ab key=1").stream()).containsExactly(0);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> set.streamMatcher(Reader.nullReader()))
        .withMessageStartingWith("Pattern 1 ");
    assertThatThrownBy(() -> set.matcher("a-a").replaceAll(m -> "" + m.find()))
        .isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void loopsAreLinearWhereAnswersAreThrownAway() throws IOException {
    List<PatternSet> sets =
        List.of(
            set("xa", " ", "a.*"),
            set("[xa ]", "x(?:a |xa| )*z"),
            set(".", "x.*z"),
            set(".", "\\Gx.*z|y"),
            set("xa", " ", "(?:a|(x)| )++(?<=a )(?!.)y|a.*"));
    for (PatternSet set : sets) {
      for (Predicate<SetMatcher> move :
          List.<Predicate<SetMatcher>>of(SetMatcher::find, SetMatcher::next)) {
        assertThat(steps(set, 8_000, move))
            .as("%s", set.pattern(set.size() - 1))
            .isLessThan(5 * steps(set, 2_000, move));
      }
      assertThat(streamSteps(set, 2_000)).isLessThan(5 * streamSteps(set, 500));
    }
  }

  private static long steps(PatternSet set, int repeats, Predicate<SetMatcher> move) {
    Quota quota = Quota.ofSteps(Long.MAX_VALUE);
    List<String> matches = all(set.matcher("xa ".repeat(repeats)).useQuota(quota), move);
    assertThat(matches).hasSizeGreaterThanOrEqualTo(2 * repeats);
    return quota.stepsUsed();
  }

  private static long streamSteps(PatternSet set, int repeats) throws IOException {
    Quota quota = Quota.ofSteps(Long.MAX_VALUE);
    StreamMatcher matcher = set.streamMatcher(Pieces.of("xa ".repeat(repeats), () -> 1));
    for (matcher.useQuota(quota); matcher.find(); ) {
      assertThat(matcher.index()).isLessThan(2);
    }
    return quota.stepsUsed();
  }

  @Test
  void aRuleThatHasWastedItsAllowanceStillWins() {
    String text = "xa ".repeat(3_000) + "a1\nxa az";
    for (String costly : List.of("a.*", "(?=.*$)(a).*|\\Gq")) {
      assertThat(all(set("xa", " ", "(?m)" + costly).matcher(text), SetMatcher::find))
          .hasSize(6_004)
          .endsWith("2:a1", "0:xa", "1: ", "2:az");
    }
    assertThat(all(set("(?s).", "x.*z").matcher(text), SetMatcher::next))
        .endsWith("0:\n", "1:xa az");
  }

  @Test
  void aStopNamesTheRuleThatCausedItUnderTheStrictestLimits() {
    Options brief = Options.defaults().withMaxSteps(50_000);
    PatternSet set =
        PatternSet.of(
            List.of(
                Pattern.compile("^\\d"),
                Pattern.compile("(?:\\w|\\w\\w){1,300}\\W\\W"),
                Pattern.compile("^\\s", 0, brief)));
    String text = "ab".repeat(20_000);
    List<ThrowingCallable> calls =
        List.of(
            () -> set.matching(text),
            () -> set.first(text),
            () -> set.matcher(text).find(),
            () -> set.streamMatcher(new StringReader(text)).find());
    for (ThrowingCallable call : calls) {
      assertThat(stop(call)).hasMessageStartingWith("Pattern 1: ");
      assertThat(stop(call).patternIndex()).isEqualTo(1);
    }
    Matcher alone = set.pattern(1).matcher(text).useQuota(Quota.ofSteps(0));
    assertThat(stop(alone::find).patternIndex()).isEqualTo(-1);

    Options small = Options.defaults().withMaxMatchMemory(10_000);
    PatternSet holding = PatternSet.compile(List.of("x", "a.*z"), 0, small);
    MatchLimitException full = stop(holding.streamMatcher(new StringReader(text))::find);
    assertThat(List.of(full.limit(), full.patternIndex())).containsExactly(Limit.MEMORY, 1);
  }

  @Test
  void aQuotaStopsALoopThatThenGoesOnWithAnother() {
    SetMatcher matcher = set("\\d+", "[a-z]+").matcher("ab 12 ".repeat(1_000));
    List<String> matches = new ArrayList<>();
    for (boolean more = true; more; ) {
      try {
        more = matcher.find() && matches.add(matcher.group());
      } catch (MatchLimitException stop) {
        assertThat(stop.limit()).isEqualTo(Limit.QUOTA);
        matcher.useQuota(Quota.ofSteps(500));
      }
      if (matches.size() == 1) {
        matcher.useQuota(Quota.ofSteps(500));
      }
    }
    assertThat(String.join(" ", matches)).isEqualTo("ab 12 ".repeat(1_000).strip());
  }
}
