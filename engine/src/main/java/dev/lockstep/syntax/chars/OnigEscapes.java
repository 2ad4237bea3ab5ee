package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.text.Ascii;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads Oniguruma's escapes for one character. A letter with no meaning stands for itself. */
final class OnigEscapes {
  private static final int DELETE = 0x7F;
  private static final int CONTROL_BITS = 0x1F;
  private static final int LAST_BYTE = 0xFF;

  private OnigEscapes() {}

  /** Reads the rest of an escape whose first character was just taken. */
  static int character(PatternReader in, int c, int start, boolean inClass) {
    if (c == 'x' && in.accept('{')) {
      return scalar(in, CharEscapes.braced(in, 16, start), start);
    } else if (c == 'x' || Ascii.digit(c, 8) >= 0) {
      in.moveTo(start);
      return ofBytes(in, inClass);
    }
    return switch (c) {
      case 'a' -> 0x07;
      case 'b' -> '\b';
      case 'e' -> 0x1B;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> 0x0B;
      case 'c' -> control(in, true, start);
      case 'C' -> control(in, in.accept('-'), start);
      case 'u' -> scalar(in, CharEscapes.utf16(in, start), start);
      case 'M' ->
          throw in.unsupported(start, "The meta escape \\M is not supported; write \\x{...}");
      default -> c;
    };
  }

  private static int scalar(PatternReader in, int value, int start) {
    if (value >= Character.MIN_SURROGATE && value <= Character.MAX_SURROGATE) {
      throw in.malformed(
          start, in.excerpt(start) + " is a surrogate; write the code point of the whole pair");
    }
    return value;
  }

  private static int control(PatternReader in, boolean isOpened, int start) {
    int c = in.take();
    if (!isOpened || c == PatternReader.END) {
      throw in.malformed(start, "Write a control character as in \\cA or \\C-A");
    } else if (c == '\\' || c > DELETE) {
      throw in.unsupported(
          start,
          "A control escape of an escape, or beyond ASCII, is not supported; write \\x{...}");
    }
    return c == '?' ? DELETE : c & CONTROL_BITS;
  }

  /** Short hex and octal escapes are bytes of UTF-8. In a class, a lone one is a code point. */
  private static int ofBytes(PatternReader in, boolean inClass) {
    int start = in.position();
    int lead = nextByte(in);
    if (lead < 0 || lead > LAST_BYTE) {
      throw in.malformed(
          start, "Write a byte as in \\x41 or \\101, up to \\377, or a code point as in \\x{41}");
    } else if (lead <= DELETE) {
      return lead;
    }
    int afterLead = in.position();
    byte[] bytes = new byte[lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2];
    bytes[0] = (byte) lead;
    for (int i = 1; i < bytes.length; i++) {
      int next = nextByte(in);
      bytes[i] = (byte) (next < 0 || next > LAST_BYTE ? 0 : next);
    }
    String decoded = new String(bytes, StandardCharsets.UTF_8);
    if (Arrays.equals(decoded.getBytes(StandardCharsets.UTF_8), bytes)) {
      return decoded.codePointAt(0);
    }
    in.moveTo(afterLead);
    if (!inClass) {
      throw in.malformed(
          start,
          in.excerpt(start)
              + " is a byte, and no whole character of UTF-8; write \\x{...} for a code point");
    }
    return lead;
  }

  /** Reads a hex or an octal escape, or returns -1 and leaves the position anywhere. */
  private static int nextByte(PatternReader in) {
    if (!in.accept('\\')) {
      return -1;
    }
    int radix = in.accept('x') ? 16 : 8;
    int value = -1;
    for (int left = radix == 16 ? 2 : 3; left > 0 && Ascii.digit(in.peek(), radix) >= 0; left--) {
      value = radix * Math.max(value, 0) + Ascii.digit(in.take(), radix);
    }
    return value;
  }
}
