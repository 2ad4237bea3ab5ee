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
    int room = text.length() - at;
    int second = room < 2 ? -1 : payload(text, at + 1);
    if (lead < 0xE0) {
      return lead < 0xC2 || second < 0 ? MALFORMED : Text.decoded((lead & 0x1F) << 6 | second, 2);
    }
    // A missing or wrong byte makes the bits negative.
    int bits = second << 6 | (room < 3 ? -1 : payload(text, at + 2));
    if (lead < 0xF0) {
      int c = (lead & 0x0F) << 12 | bits;
      return c < 0x800 || Character.isSurrogate((char) c) ? MALFORMED : Text.decoded(c, 3);
    }
    int c = (lead & 0x0F) << 18 | bits << 6 | (room < 4 ? -1 : payload(text, at + 3));
    return Character.isSupplementaryCodePoint(c) ? Text.decoded(c, 4) : MALFORMED;
  }

  /** The six bits of a continuation byte, or -1. */
  private static int payload(Text text, int at) {
    int unit = text.unit(at);
    return isContinuation(unit) ? unit & 0x3F : -1;
  }
}
