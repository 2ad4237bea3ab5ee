package dev.lockstep.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads UTF-8 as the matcher does: each malformed byte is one U+FFFD. */
public final class LenientUtf8 {
  private LenientUtf8() {}

  public static String decode(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int at = from; ; ) {
      int malformed = firstMalformed(bytes, at, to);
      String valid = new String(bytes, at, malformed - at, UTF_8);
      if (malformed == to) {
        return at == from ? valid : text.append(valid).toString();
      }
      text.append(valid).append('\uFFFD');
      at = malformed + 1;
    }
  }

  /** The number of characters before each offset of a range, its end included. */
  public static int[] characterIndexes(byte[] bytes, int from, int to) {
    int[] indexes = new int[to - from + 1];
    for (int at = from, index = 1; at < to; index++) {
      int next = at + Math.max(1, width(bytes, at, to));
      while (at < next) {
        indexes[++at - from] = index;
      }
    }
    return indexes;
  }

  public static boolean isAscii(byte[] bytes, int from, int to) {
    return ByteScans.skipAscii(bytes, from, to) == to;
  }

  /** The index of the first malformed byte, or {@code to}. */
  static int firstMalformed(byte[] bytes, int from, int to) {
    int at = ByteScans.skipAscii(bytes, from, to);
    while (at < to) {
      int width = width(bytes, at, to);
      if (width == 0) {
        break;
      }
      at = width == 1 ? ByteScans.skipAscii(bytes, at, to) : at + width;
    }
    return at;
  }

  /** The length of the character at an index; 0 if it is malformed. */
  private static int width(byte[] bytes, int at, int to) {
    int lead = bytes[at] & 0xFF;
    if (lead < 0x80) {
      return 1;
    }
    int width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || width > to - at) {
      return 0;
    }
    // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
    int second = bytes[at + 1] & 0xFF;
    int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    boolean valid = second >= lowest && second <= highest;
    for (int i = 2; i < width; i++) {
      valid &= isContinuation(bytes[at + i]);
    }
    return valid ? width : 0;
  }

  static boolean isContinuation(byte unit) {
    return (unit & 0xC0) == 0x80;
  }
}
