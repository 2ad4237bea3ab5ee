package dev.lockstep.literal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads only samples of the text. A window of w units holds w - q + 1 grams of q units, so one gram
 * in every w - q + 1 positions of the text meets every needle. A {@link GramTable} gives the
 * offsets at which a gram occurs in some needle; for nearly all samples there are none.
 *
 * <p>The next sample's position never depends on this one's value, as it does in Boyer-Moore, so
 * the processor overlaps many. The work is the same for one needle and for thousands.
 */
abstract class GramSieve<A> implements Sieve<A> {
  final char[] table;
  final long kept;
  final int size;
  final int stride;
  private final int aside;

  private GramSieve(GramTable grams) {
    this.table = grams.offsets();
    this.kept = grams.keptBits();
    this.size = grams.size();
    this.stride = grams.stride();
    this.aside = Math.min(size, stride / 2);
  }

  /**
   * Of a sample's offsets, those that the grams on either side of it bear out. One that puts such a
   * gram outside the window is let through.
   */
  final int confirmed(int offsets, int before, int after) {
    return offsets
        & (before << aside | ((1 << aside) - 1))
        & (after >>> aside | -1 << (stride - aside));
  }

  static int highest(int offsets) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(offsets);
  }

  static final class OfBytes extends GramSieve<byte[]> {
    private static final VarHandle LONGS =
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    OfBytes(GramTable grams) {
      super(grams);
    }

    @Override
    public int next(byte[] units, int from, int last) {
      int end = last + stride;
      for (int at = from + stride - 1; ; at += stride) {
        at =
            stride == GramTable.MAX_STRIDE
                ? skipBy16(units, at, end, kept, table)
                : skip(units, at, end, stride, kept, table);
        if (at >= end) {
          return last + 1;
        }
        int aside = super.aside;
        int offsets =
            confirmed(lookUp(units, at), lookUp(units, at - aside), lookUp(units, at + aside));
        if (offsets != 0) {
          return at - highest(offsets);
        }
      }
    }

    private int lookUp(byte[] units, int at) {
      return GramTable.ofBytes(table, (long) LONGS.get(units, at) & kept);
    }

    private static int skipBy16(byte[] units, int from, int end, long kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofBytes(table, (long) LONGS.get(units, at) & kept) == 0) {
        at += GramTable.MAX_STRIDE;
      }
      return at;
    }

    private static int skip(byte[] units, int from, int end, int stride, long kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofBytes(table, (long) LONGS.get(units, at) & kept) == 0) {
        at += stride;
      }
      return at;
    }
  }

  static final class OfChars extends GramSieve<char[]> {
    OfChars(GramTable grams) {
      super(grams);
    }

    @Override
    public int next(char[] units, int from, int last) {
      int end = last + stride;
      for (int at = from + stride - 1; ; at += stride) {
        at = skip(units, at, end);
        if (at >= end) {
          return last + 1;
        }
        int aside = super.aside;
        int offsets =
            confirmed(lookUp(units, at), lookUp(units, at - aside), lookUp(units, at + aside));
        if (offsets != 0) {
          return at - highest(offsets);
        }
      }
    }

    private int lookUp(char[] units, int at) {
      return switch (size) {
        case 1 -> GramTable.ofUnit(table, units[at]);
        case 2 -> GramTable.ofChars(table, two(units, at) & (int) kept);
        case 3 -> GramTable.ofChars(table, three(units, at) & (int) kept);
        default -> GramTable.ofChars(table, four(units, at) & (int) kept);
      };
    }

    // Each size has a loop of its own, so that each is compiled on its own profile.
    private int skip(char[] units, int from, int end) {
      int mask = (int) kept;
      if (size == 1) {
        return stride == 1
            ? skipEach(units, from, end, table)
            : skip1(units, from, end, stride, table);
      } else if (size == 2) {
        return skip2(units, from, end, stride, mask, table);
      } else if (size == 4) {
        return stride == GramTable.FAST_STRIDE
            ? skip4By8(units, from, end, mask, table)
            : skip4(units, from, end, stride, mask, table);
      }
      return switch (stride) {
        case GramTable.FAST_STRIDE -> skip3By8(units, from, end, mask, table);
        case GramTable.LONG_FAST_STRIDE -> skip3By12(units, from, end, mask, table);
        default -> skip3(units, from, end, stride, mask, table);
      };
    }

    // Only with a constant stride does the JIT unroll a loop and drop its range checks.
    private static int skip3By8(char[] units, int from, int end, int kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofChars(table, three(units, at) & kept) == 0) {
        at += GramTable.FAST_STRIDE;
      }
      return at;
    }

    private static int skip3By12(char[] units, int from, int end, int kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofChars(table, three(units, at) & kept) == 0) {
        at += GramTable.LONG_FAST_STRIDE;
      }
      return at;
    }

    private static int skip4By8(char[] units, int from, int end, int kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofChars(table, four(units, at) & kept) == 0) {
        at += GramTable.FAST_STRIDE;
      }
      return at;
    }

    private static int skipEach(char[] units, int from, int end, char[] table) {
      int at = from;
      while (at < end && GramTable.ofUnit(table, units[at]) == 0) {
        at++;
      }
      return at;
    }

    private static int skip1(char[] units, int from, int end, int stride, char[] table) {
      int at = from;
      while (at < end && GramTable.ofUnit(table, units[at]) == 0) {
        at += stride;
      }
      return at;
    }

    private static int skip2(char[] units, int from, int end, int stride, int kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofChars(table, two(units, at) & kept) == 0) {
        at += stride;
      }
      return at;
    }

    private static int skip3(char[] units, int from, int end, int stride, int kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofChars(table, three(units, at) & kept) == 0) {
        at += stride;
      }
      return at;
    }

    private static int skip4(char[] units, int from, int end, int stride, int kept, char[] table) {
      int at = from;
      while (at < end && GramTable.ofChars(table, four(units, at) & kept) == 0) {
        at += stride;
      }
      return at;
    }

    private static int two(char[] units, int at) {
      return units[at] ^ units[at + 1] << 8;
    }

    private static int three(char[] units, int at) {
      return two(units, at) ^ units[at + 2] << 16;
    }

    private static int four(char[] units, int at) {
      return two(units, at) ^ two(units, at + 2) << 16;
    }
  }
}
