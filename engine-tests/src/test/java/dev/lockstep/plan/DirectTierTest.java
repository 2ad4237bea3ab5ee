package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.direct.Runner;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.lang.ref.WeakReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** When a pattern and a search move between the tiers. */
class DirectTierTest {
  @BeforeEach
  void makeRoom() {
    Runs.makeRoomForCode();
  }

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
    assertThat(givesUp(plan, "a".repeat(500) + "!")).isTrue();
    assertThat(givesUp(plan, "two words")).isFalse();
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
  void aShortTextHasLessPatience() {
    Plan plan = Plan.of(Runs.parse("\\w{1,50}=\\w"), Tuning.DEFAULT.without(Optimization.RENT));
    String wasteful = "a".repeat(16) + " =";
    assertThat(givesUp(plan, wasteful)).isTrue();
    assertThat(givesUp(plan, wasteful + "-".repeat(400))).isFalse();
    assertThat(givesUp(plan, "id=x")).isFalse();
  }

  @Test
  void aNewPatternPutsOffItsAutomataUntilTheFormHasBurnedTheirPrice() {
    WarmUp.allowAutomata();
    Plan plan = Plan.of(Runs.parse("\\w{1,50}=\\w"), Tuning.DEFAULT);
    int calls = 0;
    for (; calls < 1_000 && !plan.hasAutomata(); calls++) {
      plan.search(Runs.search("a".repeat(100) + " ="));
    }
    assertThat(calls).isBetween(5, 100);
  }

  private static boolean givesUp(Plan plan, String text) {
    Search search =
        new Search(Text.of(text), new Budget.Limits(1 << 30, Long.MAX_VALUE, false, 1 << 30));
    plan.search(search);
    return search.debt > 0 && plan.hasAutomata();
  }

  private static Runner hotRunner(Plan plan) {
    return plan.continuation(Runs.search(""));
  }
}
