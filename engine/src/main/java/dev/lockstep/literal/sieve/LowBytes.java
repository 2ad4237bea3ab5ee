package dev.lockstep.literal.sieve;

import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;

/** Copies the low byte of each unit in a stretch of a String or an array, with vector code. */
final class LowBytes {
  /** The encoder, its charset with all of its names, and the two buffers. */
  private static final int ENCODER_BYTES = 34 * Heap.OBJECT;

  /** From this length on, a copy saves more than it costs to ask how a String is stored. */
  private static final int MIN_UNITS_TO_ASK = 1 << 10;

  private static final Class<?> OF_TWO_BYTES = storage("\u0100");

  // Its intrinsic is the only vector code that narrows chars to bytes.
  private final CharsetEncoder narrower = StandardCharsets.ISO_8859_1.newEncoder();
  private CharBuffer wide = CharBuffer.allocate(0);
  private ByteBuffer narrow = ByteBuffer.allocate(0);

  private boolean hasAsked;
  private boolean isStoredAsBytes;

  void reserve(int units) {
    narrow = ByteBuffer.allocate(units);
  }

  byte[] array() {
    return narrow.array();
  }

  /**
   * Copies so many units to the start of the array.
   *
   * @param isSameText true only if the last copy was from this text
   */
  @SuppressWarnings("deprecation") // Dropping the high bytes is what is wanted.
  void copy(Text text, int from, int count, boolean isSameText) {
    String string = text.string();
    if (string == null) {
      System.arraycopy(text.bytes(), text.offset() + from, array(), 0, count);
      return;
    }
    hasAsked &= isSameText;
    if (!hasAsked && count >= MIN_UNITS_TO_ASK) {
      hasAsked = true;
      isStoredAsBytes = storage(string) != OF_TWO_BYTES;
    }
    if (hasAsked && isStoredAsBytes) {
      // This is a plain copy for such a String, and eight times slower than the encoder for others.
      string.getBytes(from, from + count, array(), 0);
    } else {
      encode(string, from, count);
    }
  }

  /**
   * The one thing by which a String shows how it is stored. A JDK that hides that loses only speed.
   */
  private static Class<?> storage(String string) {
    return string.chars().spliterator().getClass();
  }

  private void encode(String string, int from, int count) {
    wide = wide.capacity() < count ? CharBuffer.allocate(narrow.capacity()) : wide;
    char[] chars = wide.array();
    string.getChars(from, from + count, chars, 0);
    narrower.encode(wide.clear().limit(count), narrow.clear(), false);
    if (wide.hasRemaining()) {
      for (int i = wide.position(); i < count; i++) {
        chars[i] = (char) (chars[i] & 0xFF);
      }
      narrower.encode(wide, narrow, false);
    }
  }

  long bytes() {
    return ENCODER_BYTES
        + Heap.array(wide.capacity(), Character.BYTES)
        + Heap.array(narrow.capacity(), 1);
  }
}
