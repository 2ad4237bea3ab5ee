package dev.lockstep.release;

/** Writes any string on one line of ASCII, in the escapes that a properties file has. */
final class Ascii {
  private Ascii() {}

  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      boolean outerSpace = next == ' ' && (i == 0 || i == text.length() - 1);
      if (next < ' ' || next > '~' || outerSpace) {
        escaped.append("\\u%04X".formatted((int) next));
      } else {
        escaped.append(next == '\\' ? "\\\\" : String.valueOf(next));
      }
    }
    return escaped.toString();
  }
}
