package dev.lockstep.cli.input;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.nio.ByteBuffer;

/** Scans byte arrays eight bytes at a time. Ranges exclude their end. */
final class ByteScans {
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteScans() {}

  /** The first index of a byte, or {@code to}. */
  static int indexOf(byte[] bytes, int from, int to, char ascii) {
    ByteBuffer words = words(bytes);
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long hits = equalBytes(words.getLong(at), ascii);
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
    ByteBuffer words = words(bytes);
    int count = 0;
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      count += Long.bitCount(equalBytes(words.getLong(at), ascii));
    }
    for (; at < to; at++) {
      count += bytes[at] == ascii ? 1 : 0;
    }
    return count;
  }

  /** The first index of a byte that is not ASCII, or {@code to}. */
  static int skipAscii(byte[] bytes, int from, int to) {
    ByteBuffer words = words(bytes);
    int at = from;
    while (at <= to - Long.BYTES && (words.getLong(at) & HIGH_BITS) == 0) {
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

  private static ByteBuffer words(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
  }
}
