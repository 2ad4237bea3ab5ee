package dev.lockstep.text;

/** Finds the start of a character whose other units have not arrived yet. */
public final class CutCharacter {
  private static final int LONGEST = 4;

  private CutCharacter() {}

  /** How many units at the end of a text more input could join into one character. */
  public static int lengthAtEnd(Text text) {
    int end = text.length();
    if (!text.isUtf8()) {
      return end > 0 && Character.isHighSurrogate((char) text.unit(end - 1)) ? 1 : 0;
    }
    for (int count = 1; count < LONGEST && count <= end; count++) {
      int lead = text.unit(end - count);
      if (!Utf8.isContinuation(lead)) {
        int needed = lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : LONGEST;
        return count < needed ? count : 0;
      }
    }
    return 0;
  }
}
