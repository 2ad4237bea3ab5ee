package dev.lockstep.plan;

import dev.lockstep.direct.Batch;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The planner's switches and thresholds. Tests shrink them, so that every change of engine happens
 * on a short text. Only a fresh copy is ever written to.
 */
@SuppressWarnings("EnumOrdinal") // A bit set, which never leaves this class.
public final class Tuning implements Cloneable {
  public static final Tuning DEFAULT = new Tuning();

  private int disabled;
  private long cacheBytes = 16 << 20;
  private long dfaBytes = Long.MAX_VALUE;
  private int patience = 1 << 10;
  // About the cost of setting up the automata.
  private int rent = 100_000;
  // About the cost of generating and compiling a class.
  private int hotWork = 1_000_000;
  // A smaller batch does not pay for its memory.
  private int findsBeforeBatch = 8;
  private int maxBatch = 128;
  private int largeCount = 256;
  // About the cost of a table's sweep.
  private int rereadFactor = 8;
  private int minBlock = 256;
  private int traceLength = 1 << 12;

  private Tuning() {}

  public boolean allows(Optimization optimization) {
    return (disabled >> optimization.ordinal() & 1) == 0;
  }

  /** The most that a pattern keeps between calls, over all threads. */
  public long cacheBytes() {
    return cacheBytes;
  }

  /** The most that the DFAs of one call hold, however much room there is. */
  public long dfaBytes() {
    return dfaBytes;
  }

  /** The fuel that the direct form may burn on one text beyond what it earns. */
  public int patience() {
    return patience;
  }

  /** What it may borrow, over all texts, before the automata are worth building. */
  public int rent() {
    return rent;
  }

  /** The work that a small form is interpreted for before code is worth generating. */
  public int hotWork() {
    return hotWork;
  }

  /** How many finds in a row must come easily before a loop looks ahead. */
  public int findsBeforeBatch() {
    return findsBeforeBatch;
  }

  /** Null if there are none. A loop that stops early wastes no more matches than it has used. */
  public @Nullable Batch newBatch(int expectedMatches) {
    int first = findsBeforeBatch == 0 ? maxBatch : Math.max(findsBeforeBatch, expectedMatches);
    return allows(Optimization.BATCHES) ? new Batch(Math.min(first, maxBatch), maxBatch) : null;
  }

  /** The count from which windows are tried before the DFA, and not only after it. */
  public int largeCount() {
    return largeCount;
  }

  /**
   * How many times a text may be read again before tables are built over it. At 0, the first search
   * already walks a table.
   */
  public int rereadFactor() {
    return rereadFactor;
  }

  /** The fewest positions between two checkpoints of a table. */
  public int minBlock() {
    return minBlock;
  }

  /** The most events that a DFA's trace keeps; a power of two. */
  public int traceLength() {
    return traceLength;
  }

  public Tuning withEnabled(Set<Optimization> enabled) {
    Tuning copy = copy();
    copy.disabled = -1;
    for (Optimization optimization : enabled) {
      copy.disabled &= ~(1 << optimization.ordinal());
    }
    return copy;
  }

  public Tuning without(Optimization optimization) {
    Tuning copy = copy();
    copy.disabled |= 1 << optimization.ordinal();
    return copy;
  }

  public Tuning withCacheBytes(long cacheBytes) {
    Tuning copy = copy();
    copy.cacheBytes = cacheBytes;
    return copy;
  }

  public Tuning withDfaBytes(long dfaBytes) {
    Tuning copy = copy();
    copy.dfaBytes = dfaBytes;
    return copy;
  }

  public Tuning withDirect(int patience, int rent, int hotWork) {
    Tuning copy = copy();
    copy.patience = patience;
    copy.rent = rent;
    copy.hotWork = hotWork;
    return copy;
  }

  /** Every batch is of this size, from the second match of a loop on. */
  public Tuning withBatches(int size) {
    Tuning copy = copy();
    copy.findsBeforeBatch = 0;
    copy.maxBatch = size;
    return copy;
  }

  public Tuning withLargeCount(int largeCount) {
    Tuning copy = copy();
    copy.largeCount = largeCount;
    return copy;
  }

  public Tuning withRereadFactor(int rereadFactor) {
    Tuning copy = copy();
    copy.rereadFactor = rereadFactor;
    return copy;
  }

  public Tuning withBuffers(int minBlock, int traceLength) {
    Tuning copy = copy();
    copy.minBlock = minBlock;
    copy.traceLength = traceLength;
    return copy;
  }

  private Tuning copy() {
    try {
      return (Tuning) clone();
    } catch (CloneNotSupportedException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
