package dev.lockstep.literal.scan;

import dev.lockstep.search.Search;
import dev.lockstep.text.Heap;
import java.util.function.LongSupplier;

/**
 * Runs a vector scanner for as long as the clock shows it to be fast, and else a scalar one.
 *
 * <p>The Vector API is a hundred times slower than plain code until the optimising compiler has had
 * its turn, which comes only with use, may be undone, and on some JVMs never comes. So a slow
 * vector scanner is given a bounded share of the time, in which to warm up.
 */
public record HedgedScanner(Scanner vector, Scanner scalar, LongSupplier clock) implements Scanner {
  private static final int TRIAL_UNITS = 1 << 11;
  private static final int TERM_UNITS = 1 << 18;

  /** Bounds the effect of a trial during which the thread was preempted. */
  private static final int MAX_REST_UNITS = 1 << 22;

  /** Covers the clock itself, a hit and a few cache misses. */
  private static final double SLACK_NANOS = 400;

  /** Warming up takes hundreds of trials; with each so many more, they come less often. */
  private static final int PATIENCE = 1 << 10;

  @Override
  public long scan(Search s, int from, int last, ScanBuffer state) {
    for (int at = from; at <= last; ) {
      boolean trial = state.vectorTerm <= 0;
      int to = at + Math.min(last - at, trial ? TRIAL_UNITS : state.vectorTerm);
      long began = trial ? clock.getAsLong() : 0;
      long hit = (trial || state.failedTrials == 0 ? vector : scalar).scan(s, at, to, state);
      int units = (hit == Hit.NONE ? to : Hit.start(hit)) + 1 - at;
      if (trial) {
        judge(clock.getAsLong() - began, units, state);
      } else {
        state.vectorTerm -= units;
      }
      if (hit != Hit.NONE) {
        return hit;
      }
      at = to + 1;
    }
    return Hit.NONE;
  }

  private void judge(long nanos, int units, ScanBuffer state) {
    if (nanos <= SLACK_NANOS + 2 * scalar.cost() * units) {
      state.failedTrials = 0;
      state.vectorTerm = TERM_UNITS;
    } else {
      state.failedTrials = Math.min(state.failedTrials + 1, 64 * PATIENCE);
      double restNanos = nanos * (1 + (double) state.failedTrials / PATIENCE);
      state.vectorTerm = (int) Math.min(restNanos / scalar.cost(), MAX_REST_UNITS);
    }
  }

  @Override
  public double cost() {
    return vector.cost();
  }

  @Override
  public String describe() {
    return vector.describe();
  }

  @Override
  public long bytes() {
    return 2 * Heap.OBJECT + vector.bytes() + scalar.bytes();
  }
}
