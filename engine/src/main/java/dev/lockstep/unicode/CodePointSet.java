package dev.lockstep.unicode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable set of code points. Each operation is linear in the ranges of its operands. */
public final class CodePointSet {
  private static final int LIMIT = Character.MAX_CODE_POINT + 1;

  public static final CodePointSet EMPTY = new CodePointSet(new int[0]);
  public static final CodePointSet ALL = range(0, Character.MAX_CODE_POINT);

  // Ascending points where membership flips: the set holds [bounds[0], bounds[1]), and so on.
  private final int[] bounds;
  private final long below64;
  private final long below128;
  private int hash;

  private CodePointSet(int[] bounds) {
    this.bounds = bounds;
    long low = 0;
    long high = 0;
    for (int i = 0; i < bounds.length && bounds[i] < 128; i++) {
      low ^= bitsFrom(bounds[i]);
      high ^= bitsFrom(bounds[i] - 64);
    }
    this.below64 = low;
    this.below128 = high;
  }

  private CodePointSet(int[] bounds, long below64, long below128) {
    this.bounds = bounds;
    this.below64 = below64;
    this.below128 = below128;
  }

  private static long bitsFrom(int bit) {
    return bit >= 64 ? 0 : -1L << Math.max(bit, 0);
  }

  /** Takes over an array of strictly ascending points where membership flips. */
  static CodePointSet ofBounds(int[] bounds) {
    return new CodePointSet(bounds);
  }

  public static CodePointSet of(int codePoint) {
    return range(codePoint, codePoint);
  }

  /** The code points from {@code first} to {@code last}, both included. */
  public static CodePointSet range(int first, int last) {
    return new CodePointSet(new int[] {first, last + 1});
  }

  /** The ASCII characters of two bitmaps, as {@link #asciiBits} gives them. */
  public static CodePointSet ofAscii(long below64, long from64) {
    long lowFlips = below64 ^ (below64 << 1);
    long highFlips = from64 ^ (from64 << 1 | below64 >>> 63);
    int[] bounds = new int[(Long.bitCount(lowFlips) + Long.bitCount(highFlips) + 1) & ~1];
    int count = 0;
    for (; lowFlips != 0; lowFlips &= lowFlips - 1) {
      bounds[count++] = Long.numberOfTrailingZeros(lowFlips);
    }
    for (; highFlips != 0; highFlips &= highFlips - 1) {
      bounds[count++] = 64 + Long.numberOfTrailingZeros(highFlips);
    }
    if (count < bounds.length) {
      bounds[count] = 128;
    }
    return new CodePointSet(bounds, below64, from64);
  }

  /** The ranges whose first and last characters a string lists. They ascend and do not touch. */
  public static CodePointSet ofRanges(String ends) {
    int[] bounds = new int[ends.length()];
    for (int i = 0; i < bounds.length; i++) {
      bounds[i] = ends.charAt(i) + i % 2;
    }
    return new CodePointSet(bounds);
  }

  /** The code points of a string. */
  public static CodePointSet anyOf(String members) {
    Builder builder = new Builder();
    for (int i = 0; i < members.length(); i = members.offsetByCodePoints(i, 1)) {
      builder.add(members.codePointAt(i));
    }
    return builder.build();
  }

  public boolean contains(int codePoint) {
    if (codePoint < 128) {
      return ((codePoint < 64 ? below64 : below128) >>> codePoint & 1) != 0;
    }
    int found = Arrays.binarySearch(bounds, codePoint);
    return ((found >= 0 ? found + 1 : ~found) & 1) != 0;
  }

  /** The members among the 64 code points from {@code 64 * half}, as bits; half is 0 or 1. */
  public long asciiBits(int half) {
    return half == 0 ? below64 : below128;
  }

  /** Whether every member is below U+0080. */
  public boolean isAscii() {
    return isEmpty() || bounds[bounds.length - 1] <= 128;
  }

  public boolean isEmpty() {
    return bounds.length == 0;
  }

  /** The number of code points. */
  public int size() {
    int size = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  public int rangeCount() {
    return bounds.length / 2;
  }

  public int first(int range) {
    return bounds[2 * range];
  }

  /** The last code point that a range includes. */
  public int last(int range) {
    return bounds[2 * range + 1] - 1;
  }

  public CodePointSet union(CodePointSet other) {
    return isEmpty() ? other : other.isEmpty() ? this : combine(other, 0b1110);
  }

  public CodePointSet intersect(CodePointSet other) {
    return combine(other, 0b1000);
  }

  public CodePointSet minus(CodePointSet other) {
    return combine(other, 0b0010);
  }

  public CodePointSet complement() {
    if (isEmpty()) {
      return ALL;
    }
    // The same flips, but for those at the two ends of the code space.
    int from = bounds[0] == 0 ? 1 : 0;
    int to = bounds[bounds.length - 1] == LIMIT ? bounds.length - 1 : bounds.length;
    int[] flipped = new int[(to - 2 * from + 2) & ~1];
    System.arraycopy(bounds, from, flipped, 1 - from, to - from);
    if (to == bounds.length) {
      flipped[flipped.length - 1] = LIMIT;
    }
    return new CodePointSet(flipped, ~below64, ~below128);
  }

  /** Bit {@code inThis + 2 * inOther} of the truth table says whether a code point is kept. */
  private CodePointSet combine(CodePointSet other, int truthTable) {
    int[] theirs = other.bounds;
    int[] merged = new int[bounds.length + theirs.length];
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < bounds.length && j < theirs.length) {
      int mine = bounds[i];
      int others = theirs[j];
      i += mine <= others ? 1 : 0;
      j += others <= mine ? 1 : 0;
      if ((truthTable >> ((i & 1) + 2 * (j & 1)) & 1) != (count & 1)) {
        merged[count++] = Math.min(mine, others);
      }
    }
    // What is left of one set lies outside the other, so it is kept or dropped as a whole.
    if (i < bounds.length && (truthTable & 0b0010) != 0) {
      System.arraycopy(bounds, i, merged, count, bounds.length - i);
      count += bounds.length - i;
    } else if (j < theirs.length && (truthTable & 0b0100) != 0) {
      System.arraycopy(theirs, j, merged, count, theirs.length - j);
      count += theirs.length - j;
    }
    return new CodePointSet(count == merged.length ? merged : Arrays.copyOf(merged, count));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof CodePointSet set && Arrays.equals(bounds, set.bounds));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = Arrays.hashCode(bounds);
    }
    return hash;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("[");
    for (int range = 0; range < rangeCount(); range++) {
      text.append(String.format("\\x{%X}", first(range)));
      if (last(range) > first(range)) {
        text.append(String.format("-\\x{%X}", last(range)));
      }
    }
    return text.append(']').toString();
  }

  /** Collects ranges in any order, overlapping or not. */
  public static final class Builder {
    private static final int FEW_RANGES = 64;

    private long[] ranges = new long[8];
    private int count;

    public void add(int codePoint) {
      add(codePoint, codePoint);
    }

    public void add(int first, int last) {
      if (count == ranges.length) {
        ranges = Arrays.copyOf(ranges, 2 * count);
      }
      ranges[count++] = (long) first << 32 | (last + 1);
    }

    public void add(CodePointSet set) {
      for (int range = 0; range < set.rangeCount(); range++) {
        add(set.first(range), set.last(range));
      }
    }

    public CodePointSet build() {
      sort();
      int[] bounds = new int[2 * count];
      int length = 0;
      for (int i = 0; i < count; i++) {
        int first = (int) (ranges[i] >>> 32);
        int end = (int) ranges[i];
        if (length > 0 && first <= bounds[length - 1]) {
          bounds[length - 1] = Math.max(bounds[length - 1], end);
        } else {
          bounds[length++] = first;
          bounds[length++] = end;
        }
      }
      return new CodePointSet(length == bounds.length ? bounds : Arrays.copyOf(bounds, length));
    }

    /** The first {@code Arrays.sort} costs a new JVM milliseconds, so a few ranges go without. */
    private void sort() {
      if (count > FEW_RANGES) {
        Arrays.sort(ranges, 0, count);
        return;
      }
      for (int i = 1; i < count; i++) {
        long range = ranges[i];
        int to = i;
        for (; to > 0 && ranges[to - 1] > range; to--) {
          ranges[to] = ranges[to - 1];
        }
        ranges[to] = range;
      }
    }
  }
}
