package dev.lockstep.literal.needle;

import org.jspecify.annotations.Nullable;

/**
 * Every match holds this many characters in a row from one class, with no more than {@code before}
 * in front of them. A class too common for a needle, as in {@code \w{12,}}, is rare in a long run.
 *
 * @param cost the estimated nanoseconds per character of text, the engine's work on hits included
 */
public record ClassRun(Extent members, int length, Extent before, double cost) {
  public static final int MAX_LENGTH = 32;

  /** What looking for a run costs for each character. */
  public static final double SCAN_NANOS = 0.45;

  private static final double HIT_NANOS = 40;

  /**
   * In prose, the share of characters that start a word, and the chance that a long one goes on.
   */
  private static final double WORD_STARTS = 0.2;

  private static final double WORD_GOES_ON = 0.68;

  /** The run that a whole subtree makes, or null if such runs are everywhere. */
  public static @Nullable ClassRun of(Extent members, int minLength) {
    if (minLength < 2 || members.allows(' ')) {
      return null;
    }
    int length = Math.min(minLength, MAX_LENGTH);
    double rate = WORD_STARTS * Math.pow(WORD_GOES_ON, length - 1);
    return new ClassRun(members, length, Extent.NOTHING, SCAN_NANOS + rate * HIT_NANOS);
  }

  static @Nullable ClassRun better(@Nullable ClassRun one, @Nullable ClassRun other) {
    return one == null || (other != null && other.cost < one.cost) ? other : one;
  }

  ClassRun after(Extent earlier) {
    return new ClassRun(members, length, earlier.then(before), cost);
  }
}
