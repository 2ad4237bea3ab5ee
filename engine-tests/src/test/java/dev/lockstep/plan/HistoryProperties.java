package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** What other calls have done never stops a call, and never slows it much. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class HistoryProperties {
  /** The constant that the manual states. */
  private static final long SLACK = 100_000;

  private static final long MAX_STEPS = 2_000_000;

  @Provide
  Arbitrary<Workload> workloads() {
    return Workload.any();
  }

  @Property(tries = 250, seed = "1")
  void twiceTheLimitPassesAfterAnyHistory(
      @ForAll("workloads") Workload workload, @ForAll long seed) {
    Random random = new Random(seed);
    Tree tree = workload.tree();
    for (int round = 0; round < Workload.ROUNDS; round++) {
      Tuning tuning = tuning(random);
      Operation call = operation(workload, random);
      long limit = call.run(Plan.of(tree, tuning), MAX_STEPS);
      while (limit > 0 && limit < MAX_STEPS && call.run(Plan.of(tree, tuning), limit) < 0) {
        limit += limit / 2;
      }
      if (limit > 0 && limit < MAX_STEPS) {
        Plan used = used(workload, tuning, call, random);
        assertThat(call.run(used, 2 * limit + SLACK, otherCallers(used, workload, random)))
            .as("%s, limit %d, seed %d, round %d", workload, limit, seed, round)
            .isNotEqualTo(Operation.STOPPED);
      }
    }
  }

  @Property(tries = 250, seed = "2")
  void withoutLimitsACallTakesAFewTimesTheSteps(
      @ForAll("workloads") Workload workload, @ForAll long seed) {
    Random random = new Random(seed);
    Tree tree = workload.tree();
    for (int round = 0; round < Workload.ROUNDS; round++) {
      Tuning tuning = tuning(random);
      Operation call = operation(workload, random);
      if (call.run(Plan.of(tree, tuning), MAX_STEPS) != Operation.STOPPED) {
        long fresh = call.run(Plan.of(tree, tuning), Long.MAX_VALUE);
        assertThat(call.run(used(workload, tuning, call, random), Long.MAX_VALUE))
            .as("%s, seed %d, round %d", workload, seed, round)
            .isLessThan(8 * fresh + SLACK / 10);
      }
    }
  }

  @Example
  void automataThatAreSlowerThanTheFormDoNotReplaceIt() {
    Tree tree = Runs.parse("(?:\\w{1,9}\\s?){1,24};|a[ab]{14}c");
    Workload workload = new Workload("", "ab ");
    Operation call = new Operation(workload.text(new Random(2), 12).repeat(1) + ";", true);
    long fresh = call.run(Plan.of(tree, Tuning.DEFAULT), Long.MAX_VALUE);
    Plan used = Plan.of(tree, Tuning.DEFAULT);
    new Operation("a".repeat(5_000), true).run(used, Long.MAX_VALUE);

    assertThat(used.hasAutomata()).isTrue();
    assertThat(call.run(used, Long.MAX_VALUE)).isLessThan(4 * fresh);
  }

  @Example
  void aLargeProgramIsNotBuiltToSaveAMillisecond() {
    Plan plan = Plan.of(Runs.parse("(?:\\w{1,1000}\\s){1,500}!"), Tuning.DEFAULT);
    Operation call = new Operation("The quick brown fox jumps over the dog. ".repeat(50), true);
    for (int i = 0; i < 300; i++) {
      call.run(plan, Long.MAX_VALUE);
    }
    assertThat(plan.hasAutomata()).isFalse();
  }

  @Example
  void aCallThatTheFormCanFinishIsNeverStopped() {
    Plan plan = Plan.of(Runs.parse("key=(?:\\w{1,9}\\s?){1,900};"), Tuning.DEFAULT);
    Operation call =
        new Operation(("-".repeat(5_000) + "key=" + "a".repeat(8_000) + ";").repeat(2), true);
    long first = call.run(plan, 1_000_000);
    new Operation("-".repeat(400_000), true).run(plan, 100_000_000);

    assertThat(first).isPositive().isEqualTo(call.run(plan, 1_000_000));
  }

  @Example
  void theGroupsOfALongCountCostItsLength() {
    Plan plan = Plan.of(Runs.parse("<([^,>]{1,10000}),([^,>]{1,10000})>"), Tuning.DEFAULT);
    String match = "<" + "a".repeat(9_000) + "," + "b".repeat(9_000) + ">";
    Operation call = new Operation("-".repeat(1_000_000) + match, true);

    assertThat(call.run(plan, 4_000_000)).isBetween(1L, 2_000_000L);
  }

  /** Small DFAs and small caches fill up on texts of a size that a test can afford. */
  private static Tuning tuning(Random random) {
    Tuning usual = Tuning.DEFAULT;
    return usual
        .withDirect(usual.patience(), usual.rent(), usual.hotWork())
        .withDfaBytes(1L << (16 + 2 * random.nextInt(4)))
        .withCacheBytes(1L << (15 + 3 * random.nextInt(4)));
  }

  private static Operation operation(Workload workload, Random random) {
    return new Operation(
        workload.text(random, 1 << (4 + random.nextInt(11))), random.nextInt(4) > 0);
  }

  /** A plan that has met other texts, on other threads too, and has perhaps turned hot. */
  private static Plan used(Workload workload, Tuning tuning, Operation call, Random random) {
    int hotWork = random.nextBoolean() ? 0 : tuning.hotWork();
    Plan plan =
        Plan.of(workload.tree(), tuning.withDirect(tuning.patience(), tuning.rent(), hotWork));
    List<Operation> others = new ArrayList<>();
    for (int i = random.nextInt(5); i >= 0; i--) {
      others.add(random.nextInt(4) == 0 ? call : operation(workload, random));
    }
    IntStream indexes = IntStream.range(0, others.size());
    (random.nextInt(4) == 0 ? indexes.parallel() : indexes)
        .forEach(i -> others.get(i).run(plan, MAX_STEPS / 4));
    return plan;
  }

  /**
   * Between two matches, another call uses the pattern, or other patterns evict all that it has.
   */
  private static Runnable otherCallers(Plan plan, Workload workload, Random random) {
    int[] turnsLeft = {random.nextInt(3) * 4};
    return () -> {
      if (turnsLeft[0] > 0 && random.nextBoolean()) {
        if (turnsLeft[0]-- % 2 == 0) {
          operation(workload, random).run(plan, MAX_STEPS / 8);
        } else {
          long limit = SharedCache.limit();
          SharedCache.resize(0);
          SharedCache.resize(limit);
        }
      }
    };
  }
}
