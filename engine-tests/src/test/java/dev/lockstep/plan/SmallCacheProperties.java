package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Options;
import dev.lockstep.PatternSet;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Halving the cache costs a few times at most, down to the floor that the manual states. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SmallCacheProperties {
  private static final long FLOOR = 256 << 10;
  private static final long FLOOR_PER_STATE = 1 << 10;
  private static final long MAX_STEPS = 1_000_000;
  private static final int TEXTS = 6;

  @Provide
  Arbitrary<Workload> workloads() {
    return Workload.any();
  }

  @Property(tries = 200, seed = "1")
  void forAPattern(@ForAll("workloads") Workload workload, @ForAll long seed) {
    halve(List.of(workload), seed);
  }

  @Property(tries = 50, seed = "2")
  void forASet(
      @ForAll("workloads") Workload one,
      @ForAll("workloads") Workload two,
      @ForAll("workloads") Workload three,
      @ForAll long seed) {
    halve(List.of(one, two, three, one), seed);
  }

  private static void halve(List<Workload> workloads, long seed) {
    Random random = new Random(seed);
    List<Tree> trees = workloads.stream().map(Workload::tree).toList();
    long floor = trees.stream().mapToLong(tree -> FLOOR + FLOOR_PER_STATE * tree.states()).sum();
    for (int round = 0; round < Workload.ROUNDS; round++) {
      long smaller = floor << random.nextInt(3);
      int length = 1 << (5 + random.nextInt(8));
      List<String> texts =
          Stream.generate(
                  () -> workloads.get(random.nextInt(workloads.size())).text(random, length))
              .limit(TEXTS)
              .toList();
      long roomy = steps(trees, 2 * smaller, texts);
      if (roomy != Operation.STOPPED) {
        assertThat(steps(trees, smaller, texts))
            .as("%s, %d bytes, seed %d, round %d", workloads, smaller, seed, round)
            .isBetween(0L, 4 * roomy + 10_000);
      }
    }
  }

  /** The steps for the later half of some texts, once the earlier half has filled the cache. */
  private static long steps(List<Tree> trees, long cacheBytes, List<String> texts) {
    SetPlan set =
        new SetPlan(
            SetPlan.sharingCache(trees, Tuning.DEFAULT.withCacheBytes(cacheBytes)),
            new int[trees.size()]);
    long sum = 0;
    for (int i = 0; i < texts.size(); i++) {
      for (int pattern = 0; pattern < trees.size(); pattern++) {
        Plan plan = set.plans().get(pattern);
        boolean hadAutomata = plan.hasAutomata();
        long steps = new Operation(texts.get(i), true).run(plan, 4 * MAX_STEPS);
        if (steps == Operation.STOPPED || (i == 0 && steps > MAX_STEPS)) {
          return Operation.STOPPED;
        }
        // Building these again takes no steps, but far more time than a short call.
        assertThat(plan.hasAutomata() || !hadAutomata).as("automata are kept").isTrue();
        sum += i < TEXTS / 2 ? 0 : steps;
      }
    }
    return sum;
  }

  @Example
  void aSetKeepsItsIndexWithNoCacheAtAll() {
    Random random = new Random(1);
    List<String> hosts =
        Stream.generate(() -> Long.toString(random.nextLong() >>> 1, 36)).limit(3_000).toList();
    List<String> rules = hosts.stream().map(host -> "(?i)\\b" + host + "\\.example\\b").toList();
    PatternSet set =
        PatternSet.compile(rules, 0, Options.defaults().withMaxCacheBytes(0).withMaxSteps(1_000));

    assertThat(set.matching("GET http://" + hosts.get(7) + ".example/ 200").stream())
        .containsExactly(7);
  }
}
