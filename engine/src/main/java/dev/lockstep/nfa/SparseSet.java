package dev.lockstep.nfa;

import dev.lockstep.text.Heap;

/** A set of states that keeps the order of insertion, and is cleared in constant time. */
public final class SparseSet {
  private final int[] members;
  private final int[] places;
  private int size;

  public SparseSet(int capacity) {
    members = new int[capacity];
    places = new int[capacity];
  }

  /** Adds a state, and says whether it was new. */
  public boolean add(int state) {
    int place = places[state];
    if (place < size && members[place] == state) {
      return false;
    }
    places[state] = size;
    members[size++] = state;
    return true;
  }

  public boolean contains(int state) {
    return places[state] < size && members[places[state]] == state;
  }

  public int get(int index) {
    return members[index];
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  /** The memory that it holds. */
  public long bytes() {
    return Heap.OBJECT + 2 * Heap.ints(members.length);
  }
}
