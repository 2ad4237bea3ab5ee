package dev.lockstep.dfa;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import java.util.Arrays;

/** Numbers distinct int arrays from 0. */
final class Interner {
  // An array's header, and its share of the map and the lists when all have just doubled.
  private static final int OVERHEAD = 80;

  private final Object2IntOpenCustomHashMap<int[]> numbers =
      new Object2IntOpenCustomHashMap<>(4, IntArrays.HASH_STRATEGY);
  private int[][] values = new int[4][];
  private long bytes;

  int intern(int[] value) {
    int number = numbers.getOrDefault(value, -1);
    if (number < 0) {
      number = numbers.size();
      if (number == values.length) {
        values = Arrays.copyOf(values, 2 * number);
      }
      values[number] = value;
      numbers.put(value, number);
      bytes += OVERHEAD + (long) Integer.BYTES * value.length;
    }
    return number;
  }

  int[] get(int number) {
    return values[number];
  }

  int size() {
    return numbers.size();
  }

  long bytes() {
    return bytes;
  }
}
