package dev.lockstep.plan;

import java.util.Set;

/**
 * The planner's switches and thresholds. Tests shrink them, so that every change of engine happens
 * on a short text.
 *
 * @param disabled a bit for each {@link Optimization} that is off
 * @param cacheBytes the most that a pattern keeps between calls, over all threads
 * @param dfaBytes the most that the DFAs of one call hold, however much room there is
 * @param patience the fuel that the direct form may burn on one text beyond what it earns
 * @param spareFuel what it may burn beyond that, in all, before the automata are worth building
 * @param hotWork the work that it is interpreted for before code is worth generating for a small
 *     form
 * @param largeCount the count from which windows are tried before the DFA, and not only after it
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
    int patience,
    int spareFuel,
    int hotWork,
    int largeCount,
    int rereadFactor,
    int minBlock,
    int traceLength) {

  /**
   * Setting up the automata costs about as much as the spare fuel, generating and compiling a class
   * as much as the hot work, and a table sweep as much as reading the text 8 times.
   */
  public static final Tuning DEFAULT =
      new Tuning(0, 16 << 20, Long.MAX_VALUE, 1 << 10, 100_000, 1_000_000, 256, 8, 256, 1 << 12);

  public boolean allows(Optimization optimization) {
    return (disabled >> optimization.ordinal() & 1) == 0;
  }

  public Tuning withEnabled(Set<Optimization> enabled) {
    int disabled = -1;
    for (Optimization optimization : enabled) {
      disabled &= ~(1 << optimization.ordinal());
    }
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning without(Optimization optimization) {
    int off = disabled | 1 << optimization.ordinal();
    return new Tuning(
        off,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning withCacheBytes(long cacheBytes) {
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning withDfaBytes(long dfaBytes) {
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning withDirect(int patience, int spareFuel, int hotWork) {
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning withLargeCount(int largeCount) {
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning withRereadFactor(int rereadFactor) {
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }

  public Tuning withBuffers(int minBlock, int traceLength) {
    return new Tuning(
        disabled,
        cacheBytes,
        dfaBytes,
        patience,
        spareFuel,
        hotWork,
        largeCount,
        rereadFactor,
        minBlock,
        traceLength);
  }
}
