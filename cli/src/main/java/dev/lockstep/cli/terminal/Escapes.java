package dev.lockstep.cli.terminal;

import java.util.Locale;

/** Keeps patterns, texts and file names from acting on a terminal. */
public final class Escapes {
  private static final int ZERO_WIDTH_NON_JOINER = 0x200C;
  private static final int ZERO_WIDTH_JOINER = 0x200D;

  private Escapes() {}

  /** The text on one line, with each unsafe character spelled as a pattern would spell it. */
  public static String forTerminal(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      safe.append(forTerminal(text.codePointAt(i)));
    }
    return safe.toString();
  }

  /** A file's text, with tabs, line feeds and the marks that its script needs left as they are. */
  public static String keepingLayout(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char unit = text.charAt(i);
      if (Character.isISOControl(unit) ? unit != '\t' && unit != '\n' : overridesDirection(unit)) {
        safe.append(forTerminal(unit));
      } else {
        safe.append(unit);
      }
    }
    return safe.toString();
  }

  private static boolean overridesDirection(char unit) {
    return (unit >= 0x202A && unit <= 0x202E) || (unit >= 0x2066 && unit <= 0x2069);
  }

  public static String forTerminal(int codePoint) {
    return switch (codePoint) {
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> isUnsafe(codePoint) ? inHex(codePoint) : Character.toString(codePoint);
    };
  }

  public static String inHex(int codePoint) {
    return "\\x{" + Integer.toHexString(codePoint).toUpperCase(Locale.ROOT) + "}";
  }

  /** Whether a character can move the cursor, reorder or hide text, or is half of a pair. */
  static boolean isUnsafe(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      case Character.FORMAT -> codePoint != ZERO_WIDTH_JOINER && codePoint != ZERO_WIDTH_NON_JOINER;
      default -> false;
    };
  }

  /** About how many terminal columns an escaped text takes. */
  public static int columns(String text) {
    return text.codePoints().map(Escapes::columns).sum();
  }

  private static int columns(int codePoint) {
    int type = Character.getType(codePoint);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        Character.isIdeographic(codePoint)
            || (codePoint >= 0x3000 && codePoint <= 0x33FF) // Kana and CJK punctuation
            || (codePoint >= 0xAC00 && codePoint <= 0xD7A3) // Hangul
            || (codePoint >= 0xFF01 && codePoint <= 0xFF60) // Full-width forms
            || (codePoint >= 0x1F300 && codePoint <= 0x1FAFF); // Emoji
    return wide ? 2 : 1;
  }
}
