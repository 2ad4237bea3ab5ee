package dev.lockstep.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Scans byte arrays eight bytes at a time. Ranges exclude their end. */
final class ByteScans {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, LITTLE_ENDIAN);

  /** A loop that is called often on little is compiled sooner, and once, than one long loop. */
  private static final int STRETCH = 1 << 10;

  private ByteScans() {}

  /** The first index of a byte, or {@code to}. */
  static int indexOf(byte[] bytes, int from, int to, char ascii) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long hits = equalBytes(word(bytes, at), ascii);
      if (hits != 0) {
        return at + Long.numberOfTrailingZeros(hits) / Byte.SIZE;
      }
    }
    while (at < to && bytes[at] != ascii) {
      at++;
    }
    return at;
  }

  /** The index after the last occurrence of a byte, or {@code from}. */
  static int afterLast(byte[] bytes, int from, int to, char ascii) {
    int at = to;
    while (at > from && bytes[at - 1] != ascii) {
      at--;
    }
    return at;
  }

  static int count(byte[] bytes, int from, int to, char ascii) {
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      count += Long.bitCount(equalBytes(word(bytes, at), ascii));
    }
    for (; at < to; at++) {
      count += bytes[at] == ascii ? 1 : 0;
    }
    return count;
  }

  /** The number of line feeds if all is ASCII and nothing is NUL, as in most files; else -1. */
  static int countPlainLines(byte[] bytes, int from, int to) {
    int lines = 0;
    int at = from;
    for (; at <= to - STRETCH; at += STRETCH) {
      int more = countPlainStretch(bytes, at);
      if (more < 0) {
        return -1;
      }
      lines += more;
    }
    for (; at < to; at++) {
      if (bytes[at] <= 0) {
        return -1;
      }
      lines += bytes[at] == '\n' ? 1 : 0;
    }
    return lines;
  }

  private static int countPlainStretch(byte[] bytes, int from) {
    long odd = 0;
    int others = 0;
    for (int i = 0; i < STRETCH; i += Long.BYTES) {
      long word = word(bytes, from + i);
      // Only a NUL borrows, and in ASCII no sum carries from one byte into the next.
      odd |= word | (word - ONES);
      others += Long.bitCount(((word ^ ('\n' * ONES)) + ~HIGH_BITS) & HIGH_BITS);
    }
    return (odd & HIGH_BITS) == 0 ? STRETCH - others : -1;
  }

  /** The first index of a byte that is not ASCII, or {@code to}. */
  static int skipAscii(byte[] bytes, int from, int to) {
    int at = from;
    while (at <= to - Long.BYTES && (word(bytes, at) & HIGH_BITS) == 0) {
      at += Long.BYTES;
    }
    while (at < to && bytes[at] >= 0) {
      at++;
    }
    return at;
  }

  /** Sets the high bit of exactly those bytes of a word that equal the given one. */
  private static long equalBytes(long word, char ascii) {
    long difference = word ^ (ascii * ONES);
    return ~(((difference & ~HIGH_BITS) + ~HIGH_BITS) | difference) & HIGH_BITS;
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }
}
