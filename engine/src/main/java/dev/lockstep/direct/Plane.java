package dev.lockstep.direct;

import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/** A set of many ranges, which gets a bitmap of the BMP once searching it has cost as much. */
final class Plane {
  static final int MIN_RANGES = 16;
  static final int BYTES = 2 * Heap.OBJECT + (1 << 13);

  private static final int LOOKUPS_PER_BITMAP = 1 << 12;

  final CodePointSet set;
  private int lookups;
  private volatile long @Nullable [] bits;

  Plane(CodePointSet set) {
    this.set = set;
  }

  boolean contains(int codePoint) {
    long[] known = bits;
    if (known != null && codePoint <= Character.MAX_VALUE) {
      return (known[codePoint >> 6] >>> codePoint & 1) != 0;
    } else if (known == null && codePoint >= 0x80 && ++lookups > LOOKUPS_PER_BITMAP) {
      bits = bitmap();
    }
    return set.contains(codePoint);
  }

  long @Nullable [] bits() {
    return bits;
  }

  private long[] bitmap() {
    long[] made = new long[1 << 10];
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= Math.min(set.last(range), Character.MAX_VALUE); c++) {
        made[c >> 6] |= 1L << c;
      }
    }
    return made;
  }
}
