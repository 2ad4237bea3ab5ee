package dev.lockstep.text;

/** Tests of the characters that patterns are written in. Any int may be passed. */
public final class Ascii {
  private static final long LOW_METACHARACTERS =
      1L << '$' | 1L << '(' | 1L << ')' | 1L << '*' | 1L << '+' | 1L << '.' | 1L << '?';
  private static final long HIGH_METACHARACTERS =
      1L << ('[' - 64) | 1L << ('\\' - 64) | 1L << ('^' - 64) | 1L << ('{' - 64) | 1L << ('|' - 64);

  /** The upper case letters in the high bitmap; the lower case ones lie 32 bits above. */
  private static final long CAPITALS = 0x7FFFFFEL;

  private Ascii() {}

  /** Where the ASCII characters that stand for themselves outside a class end. */
  public static int endOfOrdinary(int[] text, int from) {
    for (int at = from; ; at++) {
      int c = text[at];
      if ((c & ~127) != 0 || ((c < 64 ? LOW_METACHARACTERS : HIGH_METACHARACTERS) >>> c & 1) != 0) {
        return at;
      }
    }
  }

  /** Adds the other case of each letter to a bitmap of the characters from 64 to 127. */
  public static long bothCases(long high) {
    return high | (high & CAPITALS) << 32 | (high >>> 32 & CAPITALS);
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
  }

  public static boolean isLowerCase(int c) {
    return c >= 'a' && c <= 'z';
  }

  public static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }

  /** The value of a digit in a radix up to 16, or -1. */
  public static int digit(int c, int radix) {
    int value = isDigit(c) ? c - '0' : isLetter(c) ? (c | 0x20) - 'a' + 10 : radix;
    return value < radix ? value : -1;
  }
}
