package dev.lockstep.agent.report;

/** Makes a pattern or a text, which a stranger may have written, fit for one line of a log. */
public final class LogText {
  private static final int MAX_LENGTH = 200;

  private LogText() {}

  /** A long pattern is cut short, and ends in a hash that tells it from others that start alike. */
  public static String ofPattern(String source, int flags) {
    String hash = source.length() > MAX_LENGTH ? Long.toHexString(hash(source)) : "";
    String pattern = "/" + of(source, 0, source.length()) + hash + "/";
    return flags == 0 ? pattern : pattern + " with flags 0x" + Integer.toHexString(flags);
  }

  /** FNV-1a, over chars. */
  static long hash(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    return hash;
  }

  /** The start of a part of a text. */
  public static String of(CharSequence text, int from, int to) {
    int shown = Math.min(to - from, MAX_LENGTH);
    return printable(text.subSequence(from, from + shown)) + (shown < to - from ? "..." : "");
  }

  /** The text with an escape for each char that is not printable ASCII. */
  static String printable(CharSequence text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c <= '~') {
        out.append(c);
      } else {
        out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      }
    }
    return out.toString();
  }
}
