package dev.lockstep.plan;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/**
 * The planner's switches and thresholds. Tests shrink them, so that every change of engine happens
 * on a short text.
 *
 * @param cacheBytes the most that a pattern's DFAs hold, over all threads
 * @param coldSteps the backtracking steps that a pattern takes before its DFAs are worth building
 * @param rereadFactor how many times a text may be read again before tables are built over it; at
 *     0, the first search already walks a table
 * @param minBlock the fewest positions between two checkpoints of a table
 * @param traceLength the most events that a DFA's trace keeps; a power of two
 */
public record Tuning(
    Set<Optimization> enabled,
    long cacheBytes,
    int coldSteps,
    int rereadFactor,
    int minBlock,
    int traceLength) {

  /**
   * Setting up a DFA costs about as much as 4,000 steps, and a table sweep about as much as reading
   * the text 8 times.
   */
  public static final Tuning DEFAULT =
      new Tuning(
          Collections.unmodifiableSet(EnumSet.allOf(Optimization.class)),
          16 << 20,
          4_000,
          8,
          256,
          1 << 12);

  public boolean allows(Optimization optimization) {
    return enabled.contains(optimization);
  }

  public Tuning withEnabled(Set<Optimization> enabled) {
    return new Tuning(enabled, cacheBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withCacheBytes(long cacheBytes) {
    return new Tuning(enabled, cacheBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withColdSteps(int coldSteps) {
    return new Tuning(enabled, cacheBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withRereadFactor(int rereadFactor) {
    return new Tuning(enabled, cacheBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withBuffers(int minBlock, int traceLength) {
    return new Tuning(enabled, cacheBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }
}
