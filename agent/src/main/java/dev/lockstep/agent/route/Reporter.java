package dev.lockstep.agent.route;

import dev.lockstep.agent.MatchStoppedException;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.report.Callers;
import dev.lockstep.agent.report.Incident;
import dev.lockstep.agent.report.LogText;
import dev.lockstep.agent.report.PatternFile;
import dev.lockstep.agent.report.Tally;
import dev.lockstep.text.Budget;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tells the log, the tallies and the file of patterns about one route. It looks at each of the
 * first searches, and then at a sample, for which threads write nothing that they share.
 */
final class Reporter {
  private static final int TALLIED_IN_FULL = 1_000;
  private static final int TALLY_INTERVAL = 1 << 6;

  // Finding a caller costs as much as a hundred searches.
  private static final int RECORDED_IN_FULL = 64;
  private static final int RECORD_INTERVAL = 1 << 10;

  /** A sample stands for at most this of a search's time. The rest is added for every search. */
  private static final long SAMPLED_NANOS = 1_000_000;

  private final Router router;
  private final String source;
  private final int flags;
  private final @Nullable Tally tally;

  // A lost update only moves the start of sampling.
  private int tallied;
  private final int[] recordedByRequest = new int[LockstepRoute.FIND + 1];

  Reporter(Route route) {
    this.router = route.router;
    this.source = route.source;
    this.flags = route.flags;
    this.tally = router.tallies == null ? null : router.tallies.of(source, flags, route.isExcluded);
    if (route.isExcluded) {
      noteEngine(Tally.Engine.JDK);
    }
  }

  static String call(int request) {
    return request == LockstepRoute.FIND
        ? "find"
        : request == LockstepRoute.MATCHES ? "matches" : "lookingAt";
  }

  static String describe(Budget.Exhausted limit) {
    return switch (limit.limit()) {
      case STEPS -> "the limit of " + limit.value() + " steps (maxSteps)";
      case TIMEOUT -> "the limit of " + limit.value() / 1_000_000 + " ms (timeout)";
      case MEMORY -> "the limit of " + limit.value() + " bytes (maxMatchMemory)";
      default -> "the limit " + limit.limit();
    };
  }

  /** Counts a search before it runs, since it may never end. It returns its weight, or 0. */
  int observe(int request, boolean continuesLoop) {
    int dice = ThreadLocalRandom.current().nextInt();
    PatternFile file = router.patternFile;
    if (file != null && (!continuesLoop || recordedByRequest[request] == 0) && file.isOpen()) {
      record(file, request, dice);
    }
    if (tally == null) {
      return 0;
    } else if (tallied < TALLIED_IN_FULL) {
      tallied++;
      tally.addSearches(1);
      return 1;
    } else if (dice % TALLY_INTERVAL != 0) {
      return 0;
    }
    tally.addSearches(TALLY_INTERVAL);
    return TALLY_INTERVAL;
  }

  private void record(PatternFile file, int request, int dice) {
    if (recordedByRequest[request] < RECORDED_IN_FULL) {
      recordedByRequest[request]++;
    } else if (dice % RECORD_INTERVAL != 0) {
      return;
    }
    file.addSearch(source, flags, call(request), Callers.current());
  }

  void addSample(int weight, long nanos) {
    if (tally != null) {
      tally.addTime(weight * Math.min(nanos, SAMPLED_NANOS));
    }
  }

  /** Adds a stretch of a long search, given by the times since that began. */
  void addTime(long fromNanos, long toNanos) {
    if (tally != null && toNanos > SAMPLED_NANOS) {
      tally.addTime(toNanos - Math.max(fromNanos, SAMPLED_NANOS));
    }
  }

  /** A search on Lockstep has ended that was long enough to be timed. */
  void addLongSearch(int request, int textLength, long nanos) {
    addTime(0, nanos);
    if (nanos > router.policy.slowNanos()) {
      report(Incident.Kind.SLOW, "slow", request, textLength, nanos);
    }
  }

  /** A search on the JDK is reported while it runs, since it may never end. */
  void reportSlowOnJdk(int request, int textLength, long nanos) {
    report(Incident.Kind.SLOW, "slow, and still running on the JDK", request, textLength, nanos);
  }

  MatchStoppedException stop(Budget.Exhausted limit, int request, int textLength, long nanos) {
    addStop();
    report(Incident.Kind.STOP, "stopped at " + describe(limit), request, textLength, nanos);
    return new MatchStoppedException(
        "Matching stopped at " + describe(limit) + ", in " + LogText.ofPattern(source, flags));
  }

  void reportWouldStop(Budget.Exhausted limit, int request, int textLength, long nanos) {
    addStop();
    String what = "would stop at " + describe(limit);
    report(Incident.Kind.WOULD_STOP, what, request, textLength, nanos);
  }

  private void addStop() {
    if (tally != null) {
      tally.addStop();
    }
  }

  private void report(Incident.Kind kind, String what, int request, int textLength, long nanos) {
    router
        .incidents()
        .report(new Incident(kind, what, source, flags, call(request), textLength, nanos));
  }

  void addComparison(boolean differs) {
    if (tally != null) {
      tally.addComparison(differs);
    }
  }

  void noteEngine(Tally.Engine engine) {
    if (tally != null) {
      tally.setEngine(engine);
    }
  }

  /** Writes a line about the pattern, unless there has been one with this heading. */
  void once(String heading, String detail) {
    router.log.once(heading, source, flags, detail);
  }
}
