package dev.lockstep.unicode;

import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** The relations behind {@code (?iu)}, as the running JDK's {@link Character} gives them. */
final class JavaCases {
  /** Only ideographs, tags and private use lie above the first two planes. */
  private static final int LAST_CASED = 0x1FFFF;

  private JavaCases() {}

  /** Relates each character to the others that have the same {@link #key}. */
  static Relation equalities() {
    SortedSet<Long> byKey = new TreeSet<>();
    for (int c = 0; c <= LAST_CASED; c++) {
      int key = key(c);
      if (key != c) {
        byKey.add(pair(key, key));
        byKey.add(pair(key, c));
      }
    }
    SortedSet<Long> pairs = new TreeSet<>();
    for (long member : byKey) {
      int key = first(member);
      for (long other : byKey.subSet(pair(key, 0), pair(key + 1, 0))) {
        relate(pairs, (int) member, (int) other);
      }
    }
    return relation(pairs);
  }

  /** Relates each character to those that a range matches because it holds that character. */
  static Relation ranges() {
    SortedSet<Long> pairs = new TreeSet<>();
    for (int c = 0; c <= LAST_CASED; c++) {
      relate(pairs, Character.toUpperCase(c), c);
      relate(pairs, key(c), c);
    }
    return relation(pairs);
  }

  private static int key(int c) {
    return Character.toLowerCase(Character.toUpperCase(c));
  }

  private static void relate(Set<Long> pairs, int from, int to) {
    if (from != to) {
      pairs.add(pair(from, to));
    }
  }

  private static long pair(int first, int second) {
    return (long) first << Integer.SIZE | second;
  }

  private static int first(long pair) {
    return (int) (pair >>> Integer.SIZE);
  }

  private static Relation relation(SortedSet<Long> pairs) {
    int[] keys = new int[pairs.size()];
    int[] values = new int[pairs.size()];
    int count = 0;
    for (long pair : pairs) {
      keys[count] = first(pair);
      values[count++] = (int) pair;
    }
    return new Relation(keys, values);
  }
}
