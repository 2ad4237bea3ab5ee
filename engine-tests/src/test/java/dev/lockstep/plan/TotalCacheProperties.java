package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.Weights;
import dev.lockstep.syntax.tree.Tree;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;

/** All patterns together keep no more than the JVM's total, and idle ones give way. */
class TotalCacheProperties {
  private static final long MAX_STEPS = 200_000;
  private static final Operation THRASHING =
      new Operation(new Workload("", "abbaabab").text(new Random(1), 4_000), true);

  private final long usualLimit = SharedCache.limit();

  @AfterProperty
  void restoreTheLimit() {
    SharedCache.resize(usualLimit);
  }

  @Provide
  Arbitrary<List<Workload>> workloads() {
    return Workload.any().list();
  }

  @Property(tries = 50, seed = "1", shrinking = ShrinkingMode.OFF)
  void theRealHeapStaysUnderTheTotal(
      @ForAll("workloads") @Size(5) List<Workload> workloads, @ForAll long seed) {
    Random random = new Random(seed);
    List<Tree> trees = workloads.stream().map(Workload::tree).toList();
    for (int round = 0; round < Workload.ROUNDS; round++) {
      long total = 1L << (12 + random.nextInt(8));
      SharedCache.resize(total);
      Tuning usual = Tuning.DEFAULT;
      Tuning tuning = usual.withDirect(usual.patience(), usual.rent(), random.nextInt(2) << 20);
      List<Plan> plans = trees.stream().map(tree -> Plan.of(tree, tuning)).toList();
      long compiled = Weights.of(plans);
      List<Runnable> calls = new ArrayList<>();
      for (int i = 0; i < 2 * plans.size(); i++) {
        Plan plan = plans.get(i % plans.size());
        String text = workloads.get(i % plans.size()).text(random, 1 << (4 + random.nextInt(9)));
        calls.add(() -> new Operation(text, true).run(plan, MAX_STEPS));
      }
      (random.nextBoolean() ? calls.parallelStream() : calls.stream()).forEach(Runnable::run);

      assertThat(Weights.of(plans) - compiled).as("%s", workloads).isLessThanOrEqualTo(total);
    }
  }

  @Example
  void idlePatternsGiveWayToBusyOnes() {
    SharedCache.resize(0);
    SharedCache.resize(1 << 20);
    Plan busy = withAutomata();
    long warmSteps = THRASHING.run(busy, MAX_STEPS);
    List<Plan> others = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      others.add(withAutomata());
      assertThat(THRASHING.run(busy, MAX_STEPS)).isEqualTo(warmSteps);
    }

    assertThat(others.get(0).hasAutomata()).isFalse();
    assertThat(others.get(others.size() - 1).hasAutomata()).isTrue();
  }

  @Example
  void patternsThatAreUsedInTurnDoNotAllEvictEachOther() {
    SharedCache.resize(0);
    SharedCache.resize(1 << 20);
    List<Plan> plans = new ArrayList<>();
    while (plans.stream().allMatch(Plan::hasAutomata)) {
      plans.add(withAutomata());
    }
    int fitting = plans.size();
    Stream.generate(TotalCacheProperties::withAutomata).limit(fitting / 2).forEach(plans::add);

    int warm = 0;
    for (int round = 0; round < 6; round++) {
      warm = 0;
      for (Plan plan : plans) {
        warm += plan.hasAutomata() ? 1 : 0;
        THRASHING.run(plan, MAX_STEPS);
      }
    }
    assertThat(warm).isGreaterThan(fitting / 2);
  }

  @Example
  void matchersShareWhatTheCacheCannotKeep() {
    SharedCache.resize(0);
    String words = IntStream.range(0, 20_000).mapToObj(n -> "w" + 7_919L * n).collect(joining("|"));
    Pattern list = Pattern.compile(words);
    List<Matcher> matchers = new ArrayList<>();
    long withOne = 0;
    for (int i = 0; i < 10; i++) {
      matchers.add(list.matcher("some text, and then w7919"));
      assertThat(matchers.get(i).find()).isTrue();
      withOne = i == 0 ? Weights.of(matchers) : withOne;
    }
    assertThat(Weights.of(matchers) - withOne).isLessThan(100_000);
  }

  private static Plan withAutomata() {
    Plan plan = Plan.of(Runs.parse("(?:a|b)*a[ab]{6}[^ab]"), Tuning.DEFAULT);
    THRASHING.run(plan, MAX_STEPS);
    assertThat(plan.hasAutomata()).isTrue();
    return plan;
  }

  @Example
  void theCacheKeepsNoPatternAlive() {
    WeakReference<Plan> plan = new WeakReference<>(withAutomata());
    for (int i = 0; i < 10 && !plan.refersTo(null); i++) {
      System.gc();
    }
    assertThat(plan.refersTo(null)).isTrue();
  }

  @Example
  void aSizeIsReadWithItsUnit() {
    assertThat(Stream.of("0", "12", "3k", "2M", "1g", "99999999999999g").map(this::read))
        .containsExactly(0L, 12L, 3L << 10, 2L << 20, 1L << 30, Long.MAX_VALUE >> 30 << 30);
  }

  @Example
  void aWrongSizeIsReportedAndIgnored() {
    PrintStream usual = System.err;
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    System.setErr(new PrintStream(said, true, UTF_8));
    try {
      assertThat(Stream.of("", "m", "-1", "64mb").map(this::read)).containsOnly(7L);
    } finally {
      System.setErr(usual);
    }
    assertThat(said.toString(UTF_8)).hasLineCount(4).contains("-Ddev.lockstep.size=64mb");
  }

  private long read(String value) {
    System.setProperty("dev.lockstep.size", value);
    try {
      return SystemProperties.bytes("size", 7);
    } finally {
      System.clearProperty("dev.lockstep.size");
    }
  }
}
