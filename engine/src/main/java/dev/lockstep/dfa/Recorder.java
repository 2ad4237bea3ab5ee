package dev.lockstep.dfa;

import dev.lockstep.nfa.Program;
import dev.lockstep.text.Heap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Writes the {@link SlotLog} record of the transition being built. A save is known by its state.
 */
final class Recorder {
  private final Program program;
  private final int[] saveBefore;
  private final IntArrayList record = new IntArrayList();
  private boolean changesThreads;

  Recorder(Program program, boolean recordsGroups) {
    this.program = program;
    this.saveBefore = new int[recordsGroups ? program.size() : 0];
  }

  void begin() {
    record.clear();
    record.add(SlotLog.NEW_THREAD);
    record.add(Program.NONE);
    changesThreads = false;
  }

  /** Notes that a path passes a SAVE, and returns the path's last save from now on. */
  int save(int state, int lastSave) {
    if (saveBefore.length == 0) {
      return Program.NONE;
    }
    saveBefore[state] = lastSave;
    return state;
  }

  void match(int parent, int lastSave) {
    record.set(0, parent);
    record.set(1, lastSave);
  }

  /** Adds the next thread of the target. */
  void thread(int parent, int lastSave) {
    changesThreads |= lastSave != Program.NONE || parent != record.size() / 2 - 1;
    record.add(parent);
    record.add(lastSave);
  }

  /** Whether any thread starts, saves, or changes its place in the list. */
  boolean changesThreads() {
    return changesThreads;
  }

  /**
   * Whether the transition taken many times in a row leaves the threads as the last time alone
   * would: every parent stays in its place and saves nothing.
   */
  boolean isIdempotent() {
    for (int pair = 2; pair < record.size(); pair += 2) {
      int parent = record.getInt(pair);
      if (parent != SlotLog.NEW_THREAD
          && (record.getInt(2 + 2 * parent) != parent
              || record.getInt(3 + 2 * parent) != Program.NONE)) {
        return false;
      }
    }
    return true;
  }

  /** The record. Paths that share saves share them in it too, so its size is O(m). */
  int[] finish() {
    Int2IntOpenHashMap written = new Int2IntOpenHashMap();
    int pairsEnd = record.size();
    for (int first = 1; first < pairsEnd; first += 2) {
      int link = first;
      int save = record.getInt(link);
      for (; save != Program.NONE && !written.containsKey(save); save = saveBefore[save]) {
        written.put(save, record.size());
        record.set(link, record.size());
        record.add(program.slot(save));
        link = record.size();
        record.add(SlotLog.NO_SAVE);
      }
      record.set(link, save == Program.NONE ? SlotLog.NO_SAVE : written.get(save));
    }
    return record.toIntArray();
  }

  /** The memory that it holds. */
  long bytes() {
    return 2 * Heap.OBJECT + Heap.ints(saveBefore.length) + Heap.ints(record.elements().length);
  }
}
