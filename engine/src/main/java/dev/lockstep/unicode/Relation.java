package dev.lockstep.unicode;

import java.util.Arrays;

/** Pairs of a code point and a number, ordered by the code point, which may have several. */
final class Relation {
  private final int[] keys;
  private final int[] values;

  Relation(PropertyTable table, String name) {
    this(table.numbers(name + ".keys"), table.numbers(name + ".values"));
  }

  Relation(int[] keys, int[] values) {
    this.keys = keys;
    this.values = values;
  }

  /** The values of one key. */
  int[] get(int key) {
    return Arrays.copyOfRange(values, firstAtLeast(key), firstAtLeast(key + 1));
  }

  boolean contains(int key, int value) {
    for (int i = firstAtLeast(key); i < keys.length && keys[i] == key; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }

  /** The set together with the values of its members. It visits only the pairs of those members. */
  CodePointSet widen(CodePointSet set) {
    CodePointSet.Builder added = new CodePointSet.Builder();
    for (int range = 0; range < set.rangeCount(); range++) {
      int first = set.first(range);
      int last = set.last(range);
      for (int i = firstAtLeast(first); i < keys.length && keys[i] <= last; i++) {
        if (values[i] < first || values[i] > last) {
          added.add(values[i]);
        }
      }
    }
    return set.union(added.build());
  }

  private int firstAtLeast(int key) {
    int low = 0;
    int high = keys.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
