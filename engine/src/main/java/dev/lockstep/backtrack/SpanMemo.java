package dev.lockstep.backtrack;

import dev.lockstep.nfa.Program;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;

/**
 * The failures of one attempt that depended on what groups hold. Two arrivals at one state and
 * position have the same future if the groups that may still be read have the same spans, so those
 * are part of the key. They mostly stay the same for a long stretch, so an entry has a bit for each
 * of 32 positions.
 *
 * <p>It is one open hash table. A failure that does not fit is forgotten, which changes no answer.
 */
final class SpanMemo {
  // An entry: the attempt that it belongs to, its bits, and the key. The key is a SPLIT, the high
  // bits of a position, where a lookbehind must end, and three registers for each group.
  private static final int ATTEMPT = 0;
  private static final int BITS = 1;
  private static final int KEY = 2;
  private static final int FIXED_KEY = 3;
  private static final int FIRST_CAPACITY = 16;

  private final LiveSpans live;
  private final Registers registers;
  private final RunBudget budget;
  private final int[] key;
  private final int width;
  private int[] entries = RunBudget.NO_INTS;
  private int capacity;
  private int count;
  private int attempt;

  SpanMemo(Program program, Registers registers, RunBudget budget) {
    this.live = new LiveSpans(program);
    this.registers = registers;
    this.budget = budget;
    this.key = new int[FIXED_KEY + 3 * live.groups.length];
    this.width = KEY + key.length;
  }

  /** Forgets all, in constant time. */
  void beginAttempt() {
    count = 0;
    if (++attempt == 0) {
      Arrays.fill(entries, 0);
      attempt = 1;
    }
  }

  void trim() {
    entries = budget.trim(entries);
    capacity = entries.length / width;
  }

  boolean hasFailed(int split, int at, int lookEnd) {
    if (count == 0) {
      return false;
    }
    int entry = find(split, at, lookEnd);
    return entries[entry + ATTEMPT] == attempt && (entries[entry + BITS] >>> at & 1) != 0;
  }

  void add(int split, int at, int lookEnd) {
    if (count >= capacity / 2 && !grow()) {
      return;
    }
    int entry = find(split, at, lookEnd);
    if (entries[entry + ATTEMPT] != attempt) {
      entries[entry + ATTEMPT] = attempt;
      entries[entry + BITS] = 0;
      System.arraycopy(key, 0, entries, entry + KEY, key.length);
      count++;
    }
    entries[entry + BITS] |= 1 << at;
  }

  /** The entry that has this key, or the free one where it belongs. */
  private int find(int split, int at, int lookEnd) {
    key[0] = split;
    key[1] = at >>> 5;
    key[2] = lookEnd;
    for (int index = 0, i = FIXED_KEY; index < live.groups.length; index++, i += 3) {
      int group = live.groups[index];
      boolean needsSpan = live.needsSpan(split, index);
      key[i] = needsSpan ? registers.get(2 * group) : 0;
      key[i + 1] = needsSpan ? registers.get(2 * group + 1) : 0;
      key[i + 2] = live.needsOpenStart(split, index) ? registers.openStart(group) : 0;
    }
    // A key of a few groups costs no more than the step that asks for it.
    budget.spend(key.length / Long.SIZE);
    return find(key, 0);
  }

  private int find(int[] keys, int from) {
    int hash = 0;
    for (int i = from; i < from + key.length; i++) {
      hash = HashCommon.mix(hash + keys[i]);
    }
    for (int slot = hash & (capacity - 1); ; slot = (slot + 1) & (capacity - 1)) {
      int entry = slot * width;
      if (entries[entry + ATTEMPT] != attempt
          || Arrays.equals(entries, entry + KEY, entry + width, keys, from, from + key.length)) {
        return entry;
      }
    }
  }

  private boolean grow() {
    int larger = Math.max(FIRST_CAPACITY, 2 * capacity);
    if (!budget.canSpare(RunBudget.NO_INTS, (long) larger * width)) {
      return false;
    }
    int[] old = entries;
    entries = budget.resize(RunBudget.NO_INTS, larger * width);
    capacity = larger;
    for (int entry = 0; entry < old.length; entry += width) {
      if (old[entry + ATTEMPT] == attempt) {
        System.arraycopy(old, entry, entries, find(old, entry + KEY), width);
      }
    }
    budget.resize(old, 0);
    return true;
  }
}
