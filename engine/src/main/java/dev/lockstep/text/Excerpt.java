package dev.lockstep.text;

/** Fits a pattern, which may be huge or hostile, into a message. */
public final class Excerpt {
  /** The chars shown on each side of the index. */
  private static final int RADIUS = 36;

  private static final int MAX_DESCRIPTION = 400;

  private Excerpt() {}

  /** Cuts the middle out of a long description: that is where it quotes the pattern. */
  public static String abridged(String description) {
    if (description.length() <= MAX_DESCRIPTION) {
      return visible(description);
    }
    int headEnd = boundary(description, MAX_DESCRIPTION / 2);
    int tailStart = boundary(description, description.length() - MAX_DESCRIPTION / 2);
    return visible(description.substring(0, headEnd) + "..." + description.substring(tailStart));
  }

  /** The part of a pattern around an index, on one line, and a line with a caret under it. */
  public static String withCaret(String pattern, int index) {
    int at = boundary(pattern, Math.min(Math.max(index, 0), pattern.length()));
    int start = boundary(pattern, Math.max(Math.min(at, pattern.length() - RADIUS) - RADIUS, 0));
    int end = boundary(pattern, start + Math.min(2 * RADIUS + 1, pattern.length() - start));
    String before = (start > 0 ? "..." : "") + visible(pattern.substring(start, at));
    String after = visible(pattern.substring(at, end)) + (end < pattern.length() ? "..." : "");
    String caret = " ".repeat(before.codePoints().map(Excerpt::columns).sum()) + "^";
    return index < 0 ? before + after : before + after + System.lineSeparator() + caret;
  }

  /** Steps back out of a surrogate pair. */
  private static int boundary(String text, int at) {
    return at > 0 && Character.isSupplementaryCodePoint(text.codePointAt(at - 1)) ? at - 1 : at;
  }

  /** Escapes what would break the line, forge a log entry or steer a terminal. */
  private static String visible(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints().forEach(c -> shown.append(visible(c)));
    return shown.toString();
  }

  private static String visible(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          escape(c);
      default -> Character.toString(c);
    };
  }

  private static String escape(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> "\\x{" + Integer.toHexString(c) + "}";
    };
  }

  /** How wide a terminal draws a character, near enough: marks add nothing, CJK and emoji two. */
  private static int columns(int c) {
    if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean wide =
        (c >= 0x2E80 && c <= 0xA4CF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF)
            || Character.isIdeographic(c);
    return wide ? 2 : 1;
  }
}
