package dev.lockstep.direct;

import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A set of many ranges, which gets a bitmap of the BMP at the first character beyond ASCII. */
final class ClassBitmap {
  static final int MIN_RANGES = 16;
  static final int BYTES = 2 * Heap.OBJECT + (1 << 13);

  final CodePointSet set;
  private volatile long @Nullable [] bits;

  ClassBitmap(CodePointSet set) {
    this.set = set;
  }

  boolean contains(int codePoint) {
    long[] known = bits;
    if (known != null && codePoint <= Character.MAX_VALUE) {
      return (known[codePoint >> 6] >>> codePoint & 1) != 0;
    } else if (known == null && codePoint >= 0x80) {
      bits = bitmap();
    }
    return set.contains(codePoint);
  }

  long @Nullable [] bits() {
    return bits;
  }

  private long[] bitmap() {
    BitSet members = new BitSet(1 << 16);
    for (int range = 0; range < set.rangeCount() && set.first(range) < 1 << 16; range++) {
      members.set(set.first(range), Math.min(set.last(range) + 1, 1 << 16));
    }
    return Arrays.copyOf(members.toLongArray(), 1 << 10);
  }
}
