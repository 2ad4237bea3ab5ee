package dev.lockstep.dfa;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * The states and transitions that one lazy DFA has built so far. A state is known by the offset of
 * its row in one flat table. The cache starts tiny, and is emptied when it reaches its limit.
 */
final class StateCache {
  /** Read by the scanning loops, and again after anything is built. */
  long[] table = new long[0];

  private final int columns;
  private final LongPredicate fits;
  private Interner keys = new Interner();
  private Interner records = new Interner();
  private IntArrayList offsets = new IntArrayList();
  private int used;
  private long sideBytes;
  private int generation;

  StateCache(int columns, LongPredicate fits) {
    this.columns = columns;
    this.fits = fits;
  }

  /** Changes whenever offsets and record numbers lose their meaning. */
  int generation() {
    return generation;
  }

  int stateCount() {
    return keys.size();
  }

  /** The state for a key: a header, then states of the NFA. */
  int state(int[] key) {
    int number = keys.intern(key);
    if (number == offsets.size()) {
      int offset = allocate(stride());
      offsets.add(offset);
      table[offset + columns] = number;
    }
    return offsets.getInt(number);
  }

  int[] key(int state) {
    return keys.get((int) table[state + columns]);
  }

  /** The index of a cell that the DFA may use for counting, at first zero. */
  int counter(int state) {
    return state + columns + 1;
  }

  /** The index of a cell for what is known of the exits of a state's loop, at first zero. */
  int exits(int state) {
    return state + columns + 2;
  }

  int recordNumber(int[] record) {
    return records.intern(record);
  }

  int[] record(int number) {
    return records.get(number);
  }

  /** Reserves unbuilt cells, never at offset 0. */
  int allocate(int cells) {
    int offset = used + 1;
    used += cells;
    if (used >= table.length) {
      table = Arrays.copyOf(table, grownLength(used));
    }
    return offset;
  }

  /** Whether one more state could pass the limit. */
  boolean isFull() {
    int needed = used + stride();
    int length = needed < table.length ? table.length : grownLength(needed);
    return keys.size() > 1 && (length > Entry.MAX_OFFSET / 2 || !fits.test(bytes(length)));
  }

  /** Counts memory that the DFA holds beside the table, and drops with it. */
  void addSideBytes(long bytes) {
    sideBytes += bytes;
  }

  long bytes() {
    return bytes(table.length);
  }

  void clear() {
    table = new long[0];
    keys = new Interner();
    records = new Interner();
    offsets = new IntArrayList();
    used = 0;
    sideBytes = 0;
    generation++;
  }

  int stride() {
    return columns + 3;
  }

  private int grownLength(int cells) {
    return cells + cells / 2 + 2 * stride();
  }

  private long bytes(int tableLength) {
    return (long) Long.BYTES * tableLength + keys.bytes() + records.bytes() + sideBytes;
  }
}
