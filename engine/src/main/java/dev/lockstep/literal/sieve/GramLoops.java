package dev.lockstep.literal.sieve;

/**
 * The inner loops of a {@link GramSieve}. Only with a constant stride does the JIT unroll a loop
 * and drop its range checks, which saves a third of the time on the literal benchmarks. So the
 * common strides have loops of their own, each compiled on its own profile.
 */
final class GramLoops {
  /** Goes from sample to sample, to the first that is in the table or is not before the end. */
  interface Loop<A> {
    int skip(A units, int from, int end, int stride, long kept, char[] table);
  }

  private GramLoops() {}

  /** The estimated nanoseconds per sample. */
  static double nanos(boolean utf8, int size, int stride) {
    if (utf8) {
      return stride == 8 || stride == 12 || stride == 16 ? 0.5 : 0.8;
    } else if (size == 1 && stride == 1) {
      return 0.2;
    }
    boolean unrolled = (size >= 3 && stride == 8) || (size == 3 && stride == 12);
    return (0.35 + 0.22 * size) * (unrolled ? 0.67 : 1);
  }

  static Loop<byte[]> forBytes(int stride) {
    return switch (stride) {
      case 8 -> GramLoops::bytesBy8;
      case 12 -> GramLoops::bytesBy12;
      case 16 -> GramLoops::bytesBy16;
      default -> GramLoops::bytes;
    };
  }

  static Loop<char[]> forChars(int size, int stride) {
    return switch (size) {
      case 1 -> stride == 1 ? GramLoops::oneBy1 : GramLoops::one;
      case 2 -> GramLoops::two;
      case 3 ->
          stride == 8
              ? GramLoops::threeBy8
              : stride == 12 ? GramLoops::threeBy12 : GramLoops::three;
      default -> stride == 8 ? GramLoops::fourBy8 : GramLoops::four;
    };
  }

  static int lookUp(byte[] units, int at, long kept, char[] table) {
    return GramTable.ofBytes(table, Swar.read(units, at) & kept);
  }

  static int lookUp(char[] units, int at, int size, long kept, char[] table) {
    return switch (size) {
      case 1 -> GramTable.ofUnit(table, units[at]);
      case 2 -> lookUpTwo(units, at, kept, table);
      case 3 -> lookUpThree(units, at, kept, table);
      default -> lookUpFour(units, at, kept, table);
    };
  }

  private static int lookUpTwo(char[] units, int at, long kept, char[] table) {
    return GramTable.ofChars(table, pair(units, at) & (int) kept);
  }

  private static int lookUpThree(char[] units, int at, long kept, char[] table) {
    return GramTable.ofChars(table, (pair(units, at) ^ units[at + 2] << 16) & (int) kept);
  }

  private static int lookUpFour(char[] units, int at, long kept, char[] table) {
    return GramTable.ofChars(table, (pair(units, at) ^ pair(units, at + 2) << 16) & (int) kept);
  }

  private static int pair(char[] units, int at) {
    return units[at] ^ units[at + 1] << 8;
  }

  private static int bytes(byte[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUp(units, at, kept, table) == 0) {
      at += stride;
    }
    return at;
  }

  private static int bytesBy8(
      byte[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUp(units, at, kept, table) == 0) {
      at += 8;
    }
    return at;
  }

  private static int bytesBy12(
      byte[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUp(units, at, kept, table) == 0) {
      at += 12;
    }
    return at;
  }

  private static int bytesBy16(
      byte[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUp(units, at, kept, table) == 0) {
      at += 16;
    }
    return at;
  }

  private static int one(char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && GramTable.ofUnit(table, units[at]) == 0) {
      at += stride;
    }
    return at;
  }

  private static int oneBy1(char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && GramTable.ofUnit(table, units[at]) == 0) {
      at++;
    }
    return at;
  }

  private static int two(char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUpTwo(units, at, kept, table) == 0) {
      at += stride;
    }
    return at;
  }

  private static int three(char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUpThree(units, at, kept, table) == 0) {
      at += stride;
    }
    return at;
  }

  private static int threeBy8(
      char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUpThree(units, at, kept, table) == 0) {
      at += 8;
    }
    return at;
  }

  private static int threeBy12(
      char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUpThree(units, at, kept, table) == 0) {
      at += 12;
    }
    return at;
  }

  private static int four(char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUpFour(units, at, kept, table) == 0) {
      at += stride;
    }
    return at;
  }

  private static int fourBy8(char[] units, int from, int end, int stride, long kept, char[] table) {
    int at = from;
    while (at < end && lookUpFour(units, at, kept, table) == 0) {
      at += 8;
    }
    return at;
  }
}
