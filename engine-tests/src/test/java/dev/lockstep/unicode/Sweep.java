package dev.lockstep.unicode;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Compares sets with the running JDK: on a seeded slice of the code points, or on all of them under
 * {@code -Dunicode.sweep}.
 */
public final class Sweep {
  public static final boolean FULL = System.getProperty("unicode.sweep") != null;

  private static final int LIMIT = Character.MAX_CODE_POINT + 1;
  private static final String[] TEXTS = new String[LIMIT];

  private Sweep() {}

  /** Every code point in a full sweep; else Latin-1 and this many others, most of them low. */
  public static IntStream codePoints(long seed, int count) {
    if (FULL) {
      return IntStream.range(0, LIMIT);
    }
    Random random = new Random(seed);
    return IntStream.concat(
        IntStream.range(0, 0x100),
        IntStream.range(0, count).map(i -> random.nextInt(i % 8 == 0 ? LIMIT : 0x20000)));
  }

  /** The code points on either side of each end of each range. */
  public static IntStream edges(CodePointSet set) {
    return IntStream.range(0, set.rangeCount())
        .flatMap(r -> IntStream.of(set.first(r) - 1, set.first(r), set.last(r), set.last(r) + 1))
        .filter(Character::isValidCodePoint);
  }

  /** The first few of these code points on which a one-character pattern and a set disagree. */
  static int[] disagreements(Pattern pattern, CodePointSet set, IntStream codePoints) {
    Matcher matcher = pattern.matcher("");
    return codePoints
        .filter(c -> matcher.reset(text(c)).matches() != set.contains(c))
        .limit(8)
        .toArray();
  }

  private static String text(int codePoint) {
    if (TEXTS[codePoint] == null) {
      TEXTS[codePoint] = Character.toString(codePoint);
    }
    return TEXTS[codePoint];
  }
}
