package dev.lockstep.literal.needle;

import dev.lockstep.unicode.CodePointSet;

/**
 * Guesses how often a character occurs in a blend of prose, logs and source code. A wrong guess
 * costs time and never changes an answer.
 */
public final class Rarity {
  // Occurrences in 1,000 letters of English, from a to z.
  private static final int[] LETTERS = {
    80, 15, 30, 40, 120, 21, 20, 50, 72, 3, 9, 42, 26, 68, 76, 21, 2, 62, 65, 90, 29, 10, 19, 4, 19,
    2
  };

  private static final double[] ASCII = new double[128];

  static {
    for (int c = 0; c < ASCII.length; c++) {
      ASCII[c] = ofAscii(c);
    }
  }

  private Rarity() {}

  private static double ofAscii(int c) {
    if (c >= 'a' && c <= 'z') {
      return LETTERS[c - 'a'] * 0.00065;
    }
    if (c >= 'A' && c <= 'Z') {
      return 0.0005 + LETTERS[c - 'A'] * 0.00004;
    }
    return switch (c) {
      case ' ' -> 0.13;
      case '.', '\n', '0', '1' -> 0.015;
      case ',', '-', '/', ':', '2' -> 0.01;
      case '3', '4', '5', '6', '7', '8', '9' -> 0.006;
      case '"', '\'', '(', ')', '_', '=', ';', '\t', '\r' -> 0.004;
      case '[', ']', '{', '}', '<', '>', '?', '!', '*' -> 0.0015;
      default -> c < ' ' ? 0.0001 : 0.0005;
    };
  }

  /** A pattern that names a script is taken to run on text in that script. */
  public static double of(int codePoint) {
    if (codePoint < ASCII.length) {
      return ASCII[codePoint];
    }
    if (codePoint <= 0xFF) {
      // Each language uses a few of these, and classes tend to list them all.
      return 0.0005;
    }
    boolean inSmallAlphabet = codePoint >= 0x370 && codePoint < 0x1100;
    return inSmallAlphabet && !Character.isUpperCase(codePoint) ? 0.025 : 0.002;
  }

  /** The share of characters that are in a set. It visits every member. */
  static double of(CodePointSet set) {
    double sum = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        sum += of(c);
      }
    }
    return Math.min(sum, 1);
  }

  /** The share of code units that have a value. */
  public static double ofUnit(int unit, boolean utf8) {
    if (unit < ASCII.length) {
      return ASCII[unit];
    }
    if (utf8) {
      // Every letter of another alphabet has a lead byte, but few letters of a Latin one do.
      return unit >= 0xE0 ? 0.1 : unit >= 0xCE ? 0.4 : 0.015;
    }
    return Character.isHighSurrogate((char) unit) ? 0.01 : of(unit);
  }

  /** The chance that a class such as the digits goes on, as identifiers and numbers do. */
  public static final double RUN_GOES_ON = 0.8;

  /** The chance of a character right after others that were as expected: text is not random. */
  public static double following(double share) {
    return Math.min(1, 2 * share + 0.02);
  }
}
