package dev.lockstep.perf.library;

import dev.lockstep.Options;
import dev.lockstep.PatternSet;
import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.MatchResult;

/** A library and a way of calling it: one column of a table. */
public enum Contender {
  JDK("java.util.regex"),
  LOCKSTEP("Lockstep"),
  RE2J("RE2/J"),
  JONI("Joni"),
  LIMITED("with limits"),
  TWO_THREADS("two threads"),
  UTF8("on bytes"),
  PATTERN_SET("PatternSet");

  private final String label;

  Contender(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  public boolean isPeer() {
    return this == JDK || this == RE2J || this == JONI;
  }

  public int threads() {
    return this == TWO_THREADS ? 2 : 1;
  }

  public Library<?, ?, ?> library() {
    return switch (this) {
      case JDK -> new JdkLibrary();
      case RE2J -> new Re2jLibrary();
      case JONI -> new JoniLibrary();
      case LOCKSTEP, TWO_THREADS, PATTERN_SET -> new LockstepLibrary(null);
      case LIMITED -> new LockstepLibrary(limitsNeverReached());
      case UTF8 -> new LockstepUtf8Library();
    };
  }

  /** One pass over the workload; see {@link Job} for what {@code checking} means. */
  public LongSupplier pass(Workload workload, boolean checking) {
    if (workload.model() == Model.REPLAY) {
      return new Replay<>(library(), workload.calls(), checking);
    }
    return this == PATTERN_SET
        ? firstOfSet(workload)
        : new Job<>(library(), workload, checking).pass();
  }

  private static Options limitsNeverReached() {
    return Options.defaults()
        .withMaxSteps(1L << 50)
        .withTimeout(Duration.ofHours(1))
        .withInterruptible(true);
  }

  private static LongSupplier firstOfSet(Workload workload) {
    PatternSet set = PatternSet.compile(workload.patterns(), workload.flags());
    List<String> lines = workload.lines();
    return () ->
        Job.sum(
            lines,
            line -> set.first(line).map(hit -> hit.index() + groupsSet(hit.matcher())).orElse(0));
  }

  private static int groupsSet(MatchResult match) {
    int set = 0;
    for (int group = match.groupCount(); group >= 0; group--) {
      set += match.start(group) >= 0 ? 1 : 0;
    }
    return set;
  }
}
