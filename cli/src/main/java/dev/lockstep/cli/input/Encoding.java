package dev.lockstep.cli.input;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a file is encoded, and whether it starts with a byte-order mark. */
record Encoding(Charset charset, boolean marked) {
  private static final int SAMPLE_SIZE = 1024;

  /** UTF-32LE comes first, since its mark starts with that of UTF-16LE. */
  private static final List<Charset> MARKED =
      List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_8, UTF_16LE, UTF_16BE);

  /**
   * Reads past the byte-order mark, if there is one. A mark decides; then what the user declared;
   * then the look of the first bytes. It waits for no more of a pipe than it must.
   */
  static Encoding detect(PeekableStream in, @Nullable Charset declared) throws IOException {
    boolean more = true;
    while (more && isPartOfMark(in.peeked(SAMPLE_SIZE))) {
      more = in.peekMore();
    }
    Encoding encoding = of(in.peeked(SAMPLE_SIZE), declared);
    in.dropPeeked(encoding.mark().length);
    return encoding;
  }

  /** The byte-order mark; empty if there is none. */
  byte[] mark() {
    return marked ? markOf(charset) : new byte[0];
  }

  boolean isUtf8() {
    return charset.equals(UTF_8);
  }

  /** Whether the user named this encoding. A name such as UTF-16 stands for both byte orders. */
  boolean isNamedBy(@Nullable Charset declared) {
    if (declared == null) {
      return false;
    }
    // Without a mark, what was declared has decided. With one, the two may only happen to agree.
    return !marked || charset.name().startsWith(declared.name());
  }

  private static Encoding of(byte[] sample, @Nullable Charset declared) {
    for (Charset charset : MARKED) {
      byte[] mark = markOf(charset);
      if (sample.length >= mark.length && startAlike(sample, mark, mark.length)) {
        return new Encoding(charset, true);
      }
    }
    return new Encoding(unmarked(sample, declared), false);
  }

  private static Charset unmarked(byte[] sample, @Nullable Charset declared) {
    if (declared == null) {
      return looksLikeUtf16(sample, 1) ? UTF_16LE : looksLikeUtf16(sample, 0) ? UTF_16BE : UTF_8;
    } else if (declared.equals(UTF_16)) {
      return looksLikeUtf16(sample, 1) ? UTF_16LE : UTF_16BE;
    }
    return declared;
  }

  /**
   * Whether the bytes read as UTF-16 text in a script below U+0900. Its high bytes are controls
   * that other text does not hold, and unlike a table of small numbers it has no control
   * characters.
   */
  private static boolean looksLikeUtf16(byte[] sample, int highByte) {
    int units = sample.length / 2;
    int alphabetic = 0;
    int spaces = 0;
    for (int i = 0; i < units; i++) {
      int unit = (sample[2 * i + highByte] & 0xFF) << 8 | (sample[2 * i + 1 - highByte] & 0xFF);
      if (unit == ' ' || (unit >= '\t' && unit <= '\r')) {
        spaces++;
      } else if (unit < ' ' && unit != '\033') {
        return false;
      }
      alphabetic += unit < 0x900 ? 1 : 0;
    }
    return 4 * alphabetic >= 3 * units && (spaces > 0 || units >= 8);
  }

  private static boolean isPartOfMark(byte[] sample) {
    for (Charset charset : MARKED) {
      byte[] mark = markOf(charset);
      if (sample.length < mark.length && startAlike(sample, mark, sample.length)) {
        return true;
      }
    }
    return false;
  }

  private static boolean startAlike(byte[] first, byte[] second, int length) {
    return Arrays.equals(first, 0, length, second, 0, length);
  }

  private static byte[] markOf(Charset charset) {
    return "\uFEFF".getBytes(charset);
  }
}
