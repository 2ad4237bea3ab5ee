package dev.lockstep.plan;

import java.util.Set;

/**
 * The planner's switches and thresholds. Tests shrink them, so that every change of engine happens
 * on a short text.
 *
 * @param disabled a bit for each {@link Optimization} that is off
 * @param cacheBytes the most that a pattern keeps between calls, over all threads
 * @param dfaBytes the most that the DFAs of one call hold, however much room there is
 * @param coldSteps the backtracking steps that a pattern takes before its DFAs are worth building
 * @param rereadFactor how many times a text may be read again before tables are built over it; at
 *     0, the first search already walks a table
 * @param minBlock the fewest positions between two checkpoints of a table
 * @param traceLength the most events that a DFA's trace keeps; a power of two
 */
@SuppressWarnings("EnumOrdinal") // A bit set, which never leaves this class.
public record Tuning(
    int disabled,
    long cacheBytes,
    long dfaBytes,
    int coldSteps,
    int rereadFactor,
    int minBlock,
    int traceLength) {

  /**
   * Setting up a DFA costs about as much as 4,000 steps, and a table sweep about as much as reading
   * the text 8 times.
   */
  public static final Tuning DEFAULT =
      new Tuning(0, 16 << 20, Long.MAX_VALUE, 4_000, 8, 256, 1 << 12);

  public boolean allows(Optimization optimization) {
    return (disabled >> optimization.ordinal() & 1) == 0;
  }

  public Tuning withEnabled(Set<Optimization> enabled) {
    int disabled = -1;
    for (Optimization optimization : enabled) {
      disabled &= ~(1 << optimization.ordinal());
    }
    return new Tuning(
        disabled, cacheBytes, dfaBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withCacheBytes(long cacheBytes) {
    return new Tuning(
        disabled, cacheBytes, dfaBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withDfaBytes(long dfaBytes) {
    return new Tuning(
        disabled, cacheBytes, dfaBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withColdSteps(int coldSteps) {
    return new Tuning(
        disabled, cacheBytes, dfaBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withRereadFactor(int rereadFactor) {
    return new Tuning(
        disabled, cacheBytes, dfaBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }

  public Tuning withBuffers(int minBlock, int traceLength) {
    return new Tuning(
        disabled, cacheBytes, dfaBytes, coldSteps, rereadFactor, minBlock, traceLength);
  }
}
