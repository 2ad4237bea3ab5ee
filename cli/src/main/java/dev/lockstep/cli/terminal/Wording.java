package dev.lockstep.cli.terminal;

/** Fits texts and counts into a line of output. */
public final class Wording {
  private static final int MAX_EXCERPT = 100;

  private Wording() {}

  /** The start of a pattern or a text, escaped. */
  public static String excerpt(String text) {
    return excerpt(text, MAX_EXCERPT);
  }

  public static String excerpt(String text, int codePoints) {
    return text.codePointCount(0, text.length()) <= codePoints
        ? Escapes.forTerminal(text)
        : Escapes.forTerminal(text.substring(0, text.offsetByCodePoints(0, codePoints))) + "...";
  }

  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
