package dev.lockstep.search;

import dev.lockstep.text.Text;

/** The kinds of input, as the direct form tells them apart. The first three have plain bounds. */
public final class InputKind {
  public static final byte STRING = 0;
  public static final byte CHARS = 1;
  public static final byte UTF8 = 2;

  /** Text outside the region matters. */
  public static final byte OPEN_BOUNDS = 3;

  /** An end of the region is inside a character, or a position plus a count may overflow. */
  public static final byte AWKWARD = 4;

  /** The longest text that is not awkward. */
  public static final int MAX_LENGTH = 1 << 30;

  private InputKind() {}

  static byte ofChars(CharSequence input, int length) {
    return length > MAX_LENGTH ? AWKWARD : input instanceof String ? STRING : CHARS;
  }

  static byte of(Text text, int regionStart, int regionEnd, boolean hasOpenBounds) {
    boolean isPart = regionEnd - regionStart != text.length();
    if (text.length() > MAX_LENGTH
        || (isPart && (text.splitsCharacter(regionStart) || text.splitsCharacter(regionEnd)))) {
      return AWKWARD;
    } else if (isPart && hasOpenBounds) {
      return OPEN_BOUNDS;
    }
    return text.isUtf8() ? UTF8 : text.string() != null ? STRING : CHARS;
  }
}
