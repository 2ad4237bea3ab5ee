package dev.lockstep.text;

/** Strict UTF-8 decoding: an overlong form, a surrogate or a cut sequence is malformed. */
final class Utf8 {
  static final int REPLACEMENT = 0xFFFD;

  private static final int MALFORMED = Text.decoded(REPLACEMENT, 1);

  private Utf8() {}

  static boolean isContinuation(int unit) {
    return (unit & 0xC0) == 0x80;
  }

  /** Decodes the sequence at an index, given its first byte, which is not ASCII. */
  static int decode(Text text, int at, int lead) {
    int width = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    if (lead < 0xC2 || lead > 0xF4 || width > text.length() - at) {
      return MALFORMED;
    }
    int codePoint = lead & (0x7F >> width);
    for (int i = 1; i < width; i++) {
      int unit = text.unit(at + i);
      if (!isContinuation(unit)) {
        return MALFORMED;
      }
      codePoint = codePoint << 6 | (unit & 0x3F);
    }
    boolean valid =
        switch (width) {
          case 2 -> true;
          case 3 -> codePoint >= 0x800 && !Character.isSurrogate((char) codePoint);
          default -> codePoint >= 0x10000 && codePoint <= Character.MAX_CODE_POINT;
        };
    return valid ? Text.decoded(codePoint, width) : MALFORMED;
  }
}
