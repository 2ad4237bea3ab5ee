package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.direct.Runner;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.lang.ref.WeakReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** When a pattern and a search move between the tiers. */
class DirectTierTest {
  /** It takes some hundreds of units of fuel, which is within the patience. */
  private static final String WASTEFUL = "a".repeat(32) + " =";

  @Test
  void aPatternIsInterpretedUntilItsWorkHasPaidForAClass() {
    Plan plan = Plan.of(Runs.parse("\\w+"), Tuning.DEFAULT);
    Runs.findAll(plan, Runs.search("word ".repeat(1_000)), false);
    assertThat(hotRunner(plan)).isNull();
    for (int round = 0; round < 100 && hotRunner(plan) == null; round++) {
      Runs.findAll(plan, Runs.search("word ".repeat(100_000)), false);
    }
    assertThat(hotRunner(plan).getClass().isHidden()).isTrue();
  }

  @Test
  void withBytecodeOffItStaysInterpreted() {
    Plan plan = Plan.of(Runs.parse("\\w+"), Tunings.ALL.get("interpreted"));
    Runs.findAll(plan, Runs.search("two words"), false);
    assertThat(hotRunner(plan).getClass().isHidden()).isFalse();
  }

  @Test
  void aClassUnloadsWithItsPattern() {
    WeakReference<Class<?>> generated = generateAndForget();
    for (int i = 0; i < 10 && !generated.refersTo(null); i++) {
      System.gc();
    }
    assertThat(generated.refersTo(null)).isTrue();
  }

  private static WeakReference<Class<?>> generateAndForget() {
    Plan plan = Plan.of(Runs.parse("secret\\d+"), Tunings.ALL.get("bytecode"));
    Runs.findAll(plan, Runs.search("secret12"), false);
    Class<?> type = hotRunner(plan).getClass();
    assertThat(type.getName()).contains("Generated").doesNotContain("secret");
    return new WeakReference<>(type);
  }

  @Test
  void aHostileTextDoesNotTakeTheFormFromTheNextCaller() {
    Plan plan = Plan.of(Runs.parse("(\\w+\\s?)*$"), Tuning.DEFAULT);
    for (int i = 0; i < 20; i++) {
      Runs.findAll(plan, Runs.search("a".repeat(500) + "!"), false);
    }
    assertThat(plan.searchDirectly(Runs.search("a".repeat(500) + "!"))).isEqualTo(Runner.GAVE_UP);
    assertThat(plan.searchDirectly(Runs.search("two words"))).isEqualTo(Runner.MATCH);
  }

  @Test
  void whatTheFormBurnsDoesNotStopASearchThatTheAutomataWouldFinish() {
    String text = "many short words ".repeat(10_000);
    Search alone = Runs.search(text);
    Tree tree = Runs.parse("\\b(?:\\w\\w?)+\\s[xy]?\\b(?:\\W|$)");
    Runs.findAll(Plan.of(tree, Tunings.ALL.get("no-direct")), alone, false);
    long limit = 3 * alone.budget().steps() / 2;
    Budget budget = new Budget(new Budget.Limits(limit, Long.MAX_VALUE, false, Long.MAX_VALUE));

    Runs.findAll(Plan.of(tree, Tuning.DEFAULT), new Search(Text.of(text), budget), false);
    assertThat(budget.steps()).isLessThan(limit);
  }

  @Test
  void aFormThatKeepsWastingFuelOnShortTextsGivesUpSooner() {
    Plan plan = afterWaste();
    assertThat(giveUps(plan, WASTEFUL, Budget.Limits.NONE)).isGreaterThan(800);
    assertThat(giveUps(plan, "id=x", Budget.Limits.NONE)).isZero();
  }

  @Test
  void wasteIsForgottenOnceTheTextsAreEasy() {
    Plan plan = afterWaste();
    for (int i = 0; i < 10; i++) {
      giveUps(plan, "id=x", Budget.Limits.NONE);
    }
    assertThat(plan.searchDirectly(Runs.search(WASTEFUL))).isEqualTo(Runner.NO_MATCH);
  }

  @Test
  void wasteNeverChangesWhatALimitAllows() {
    Plan plan = afterWaste();
    long none = Long.MAX_VALUE;
    assertThat(giveUps(plan, WASTEFUL, new Budget.Limits(10_000, none, false, none))).isZero();
    assertThat(giveUps(plan, WASTEFUL, new Budget.Limits(none, none, false, 10_000))).isZero();
  }

  private static Plan afterWaste() {
    Plan plan = Plan.of(Runs.parse("\\w{1,50}=\\w"), Tuning.DEFAULT);
    for (int i = 0; i < 3_000; i++) {
      Runs.findAll(plan, Runs.search(WASTEFUL), false);
    }
    return plan;
  }

  /** In a thousand searches. */
  private static long giveUps(Plan plan, String text, Budget.Limits limits) {
    return IntStream.range(0, 1_000)
        .map(i -> plan.searchDirectly(new Search(Text.of(text), limits)))
        .filter(outcome -> outcome == Runner.GAVE_UP)
        .count();
  }

  private static Runner hotRunner(Plan plan) {
    return plan.continuation(Runs.search(""));
  }
}
