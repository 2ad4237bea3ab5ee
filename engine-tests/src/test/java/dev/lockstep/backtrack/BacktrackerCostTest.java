package dev.lockstep.backtrack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BacktrackerCostTest {
  private static final long NO_LIMIT = Long.MAX_VALUE;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "^(a+)*b",
        "(a|aa)+?b",
        "(.*a){5}x",
        "a*a*a*b",
        "(?:aa)*b",
        "(?=(a|a)*b)",
        "(?>(a*)*b)",
        "(\\w+)\\s\\1",
        "(a|a?)+b\\1"
      })
  void rememberedFailuresMakeTheStepsLinear(String regex) {
    assertThat(steps(regex, "a".repeat(40_000))).isLessThan(5 * steps(regex, "a".repeat(10_000)));
  }

  @Test
  void aMatchNearTheStartPaysNothingForTheRest() {
    String start = "a".repeat(50) + "c";

    assertThat(steps("(a|aa)*b|c", start + "x".repeat(1_000_000)))
        .isEqualTo(steps("(a|aa)*b|c", start + "x"));
  }

  @Test
  void comparingABackreferenceCountsAsSteps() {
    String half = "a".repeat(1_000);

    assertThat(steps("^(a++)-\\1", half + "-" + half)).isGreaterThan(2_000);
  }

  @Test
  void givesUpAtItsStepLimitAndIsReadyForTheNextSearch() {
    Backtracker backtracker = backtracker("^(a|a?)+\\1b$");
    Search hopeless = Searches.find("a".repeat(10_000) + "bc");
    Search easy = Searches.find("aab");

    assertThat(backtracker.search(hopeless, 100_000, Starts.ANYWHERE)).isEqualTo(Result.GAVE_UP);
    assertThat(hopeless.budget().steps()).isBetween(100_000L, 101_000L);
    assertThat(backtracker.search(easy, 100_000, Starts.ANYWHERE)).isEqualTo(Result.MATCH);
    assertThat(easy.slots()).containsExactly(0, 3, 2, 2);
  }

  @Test
  void theBudgetStopsItInsideOneLongRun() {
    Search search =
        limited("a".repeat(1_000_000), new Budget.Limits(500, NO_LIMIT, false, NO_LIMIT));

    assertThatExceptionOfType(Budget.Exhausted.class)
        .isThrownBy(() -> backtracker("a*").search(search, NO_LIMIT, Starts.ANYWHERE))
        .matches(stop -> stop.limit() == Budget.Cause.STEPS);
    assertThat(search.budget().steps()).isLessThan(2 * Budget.STRIDE);
  }

  @Test
  void withoutMemoryItGivesUpOnlyIfAnotherEngineCanAnswer() {
    Search search =
        limited("ab".repeat(50_000), new Budget.Limits(NO_LIMIT, NO_LIMIT, false, 4096));

    assertThat(backtracker("[ab]*").search(search, NO_LIMIT, Starts.ANYWHERE))
        .isEqualTo(Result.MATCH);
    assertThat(backtracker("(ab)*").search(search, NO_LIMIT, Starts.ANYWHERE))
        .isEqualTo(Result.GAVE_UP);
    assertThatExceptionOfType(Budget.Exhausted.class)
        .isThrownBy(() -> backtracker("(ab)*\\1").search(search, NO_LIMIT, Starts.ANYWHERE))
        .matches(stop -> stop.limit() == Budget.Cause.MEMORY);
  }

  @Test
  void triesOnlyTheStartsThatItIsOffered() {
    Search search = Searches.find("aa aa aa");
    Backtracker backtracker = backtracker("(a)\\1");

    assertThat(backtracker.search(search, NO_LIMIT, at -> Math.max(at, 3))).isEqualTo(Result.MATCH);
    assertThat(search.start()).isEqualTo(3);
    assertThat(backtracker.search(search, NO_LIMIT, at -> -1)).isEqualTo(Result.NO_MATCH);
  }

  private static Search limited(String text, Budget.Limits limits) {
    return Searches.of(Request.find(text, 0), limits);
  }

  private static long steps(String regex, String text) {
    Search search = limited(text, new Budget.Limits(100_000_000, NO_LIMIT, false, NO_LIMIT));
    assertThat(backtracker(regex).search(search, 100_000_000, Starts.ANYWHERE))
        .isNotEqualTo(Result.GAVE_UP);
    return search.budget().steps();
  }

  private static Backtracker backtracker(String regex) {
    return new Backtracker(Searches.program(Syntax.JAVA, regex));
  }
}
