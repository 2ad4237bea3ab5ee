package dev.lockstep.pike;

import dev.lockstep.text.Heap;
import java.util.Arrays;

/** Threads in order of priority, each a state, the position it resumes at, its start and slots. */
final class Threads {
  private static final int HEADER = 3;

  private final int slotCount;
  private int[] cells = new int[0];
  private int size;

  Threads(int slotCount) {
    this.slotCount = slotCount;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void add(int state, int resumeAt, int start, int[] slots) {
    int base = base(size++);
    if (base == cells.length) {
      cells = Arrays.copyOf(cells, base(2 * size));
    }
    cells[base] = state;
    cells[base + 1] = resumeAt;
    cells[base + 2] = start;
    if (slotCount > 0) {
      System.arraycopy(slots, 0, cells, base + HEADER, slotCount);
    }
  }

  int state(int thread) {
    return cells[base(thread)];
  }

  int resumeAt(int thread) {
    return cells[base(thread) + 1];
  }

  int start(int thread) {
    return cells[base(thread) + 2];
  }

  void copySlots(int thread, int[] slots) {
    if (slotCount > 0) {
      System.arraycopy(cells, base(thread) + HEADER, slots, 0, slotCount);
    }
  }

  private int base(int thread) {
    return thread * (HEADER + slotCount);
  }

  /** The memory that it holds. */
  long bytes() {
    return Heap.OBJECT + Heap.ints(cells.length);
  }
}
