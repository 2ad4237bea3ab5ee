package dev.lockstep.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The input of a search, as UTF-16 or UTF-8 code units. It is one final class, so that an engine is
 * written once and reads a unit without a virtual call.
 *
 * <p>A lone surrogate is a code point of its own, and each malformed UTF-8 byte is one U+FFFD.
 * Decoding returns a code point and its width in one int: see {@link #codePoint} and {@link
 * #width}.
 */
public final class Text {
  /** Added to the high surrogate of a pair that is cut, which puts it beyond all code points. */
  public static final int HALF_PAIR = Character.MAX_CODE_POINT + 1;

  /** From this length on, a String compares its own parts faster than a loop does. */
  private static final int BLOCK = 16;

  private static final int WIDTH_SHIFT = 24;

  private @Nullable String string;
  private byte @Nullable [] bytes;
  // Every other input, a buffer of UTF-8 included.
  private CharSequence other = "";
  private int offset;
  private int length;
  private boolean utf8;
  private boolean byUnit;

  public static Text of(CharSequence chars) {
    Text text = new Text();
    text.set(chars);
    return text;
  }

  /** For input whose length was read earlier, and may have changed since. */
  public static Text of(CharSequence chars, int length, boolean byUnit) {
    Text text = new Text();
    text.string = chars instanceof String s ? s : null;
    text.other = chars;
    text.length = length;
    text.byUnit = byUnit;
    return text;
  }

  public static Text of(byte[] bytes, int offset, int length) {
    Text text = new Text();
    text.set(bytes, offset, length);
    return text;
  }

  /** Points this text at UTF-16 input, and reads its length. */
  public void set(CharSequence chars) {
    string = chars instanceof String s ? s : null;
    length = string != null ? string.length() : chars.length();
    bytes = null;
    other = chars;
    offset = 0;
    utf8 = false;
  }

  /** Points this text at a slice of UTF-8, which the caller has checked to lie in the array. */
  public void set(byte[] bytes, int offset, int length) {
    this.string = null;
    this.bytes = bytes;
    this.other = "";
    this.offset = offset;
    this.length = length;
    this.utf8 = true;
  }

  /** Points this text at the UTF-8 between a buffer's position and limit, which it leaves alone. */
  public void set(ByteBuffer buffer) {
    if (buffer.hasArray()) {
      set(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining());
    } else {
      set(new BufferUnits(buffer.slice()));
      utf8 = true;
    }
  }

  /** Sets whether each char is a character, even half of a pair. UTF-8 is decoded either way. */
  public void setByUnit(boolean byUnit) {
    this.byUnit = byUnit;
  }

  public boolean isByUnit() {
    return byUnit;
  }

  public int length() {
    return length;
  }

  public boolean isUtf8() {
    return utf8;
  }

  /** The input, if it is a String. */
  public @Nullable String string() {
    return string;
  }

  /** The input's array, if it is UTF-8 on the heap. Unit 0 is at {@link #offset}. */
  public byte @Nullable [] bytes() {
    return bytes;
  }

  public int offset() {
    return offset;
  }

  /** The input, if it is UTF-8 with no accessible array. Unit 0 is at index 0. */
  public @Nullable ByteBuffer buffer() {
    return other instanceof BufferUnits units ? units.buffer() : null;
  }

  /** The input, if it is UTF-16. */
  public CharSequence chars() {
    return other;
  }

  /** A copy of part of a UTF-8 text. */
  public byte[] slice(int start, int end) {
    byte[] slice = new byte[end - start];
    copyBytes(start, slice, 0, slice.length);
    return slice;
  }

  public void copyBytes(int start, byte[] target, int at, int count) {
    if (bytes != null) {
      System.arraycopy(bytes, offset + start, target, at, count);
    } else {
      Objects.requireNonNull(buffer()).get(start, target, at, count);
    }
  }

  /** The char, or the unsigned byte, at an index. */
  public int unit(int at) {
    String s = string;
    if (s != null) {
      return s.charAt(at);
    }
    byte[] b = bytes;
    return b != null ? b[offset + at] & 0xFF : other.charAt(at);
  }

  /** Decodes the character that starts at an index below the length. */
  public int decode(int at) {
    int unit = unit(at);
    return unit < 0x80 ? decoded(unit, 1) : decodeWide(at, unit);
  }

  /**
   * Decodes the character at an index below {@code end}, a region's end. A pair that this cuts is
   * one unit wide, and marked with {@link #HALF_PAIR}. No region ends inside a UTF-8 character.
   */
  public int decodeUpTo(int at, int end) {
    int decoded = decode(at);
    return width(decoded) <= end - at ? decoded : decoded(HALF_PAIR + unit(at), 1);
  }

  private int decodeWide(int at, int unit) {
    if (utf8) {
      return Utf8.decode(this, at, unit);
    }
    if (Character.isHighSurrogate((char) unit) && at + 1 < length && !byUnit) {
      char low = (char) unit(at + 1);
      if (Character.isLowSurrogate(low)) {
        return decoded(Character.toCodePoint((char) unit, low), 2);
      }
    }
    return decoded(unit, 1);
  }

  /** Decodes the character that ends at an index above {@code floor}, reading nothing below it. */
  public int decodeBefore(int at, int floor) {
    int unit = unit(at - 1);
    if (unit < 0x80) {
      return decoded(unit, 1);
    }
    int start = characterStart(at - 1, floor);
    int whole = decode(start);
    if (start + width(whole) == at) {
      return whole;
    }
    return decoded(utf8 ? Utf8.REPLACEMENT : unit, 1);
  }

  /** How many of the units from one position equal those from another, up to a number. */
  public int commonLength(int one, int other, int most) {
    int same = 0;
    String whole = most >= BLOCK && unit(one) == unit(other) ? string() : null;
    while (whole != null
        && most - same >= BLOCK
        && whole.regionMatches(
            one + same, whole, other + same, Math.min(most - same, Math.max(BLOCK, same)))) {
      same += Math.min(most - same, Math.max(BLOCK, same));
    }
    while (same < most && unit(one + same) == unit(other + same)) {
      same++;
    }
    return same;
  }

  /** Where the character that holds the unit at an index starts; the length maps to itself. */
  public int characterStart(int at) {
    return at == length ? at : characterStart(at, 0);
  }

  private int characterStart(int at, int floor) {
    if (!isTrailing(unit(at))) {
      return at;
    }
    int lowest = Math.max(floor, at - (utf8 ? 3 : 1));
    int start = at;
    while (start > lowest && isTrailing(unit(start))) {
      start--;
    }
    return start + width(decode(start)) > at ? start : at;
  }

  private boolean isTrailing(int unit) {
    return utf8 ? Utf8.isContinuation(unit) : Character.isLowSurrogate((char) unit) && !byUnit;
  }

  /** Whether an index falls between the units of one character. */
  public boolean splitsCharacter(int at) {
    return at > 0 && at < length && isTrailing(unit(at)) && characterStart(at, 0) != at;
  }

  /** True only if each unit of a range is a whole character. For Latin-1 it takes no time. */
  public boolean isNarrow(int from, int to) {
    String s = string;
    if (byUnit) {
      return !utf8;
    }
    return s != null
        && s.codePointCount(Math.max(from - 1, 0), Math.min(to + 1, length))
            == Math.min(to + 1, length) - Math.max(from - 1, 0);
  }

  public static int codePoint(int decoded) {
    return decoded & ((1 << WIDTH_SHIFT) - 1);
  }

  /** The number of units that a decoded character takes. */
  public static int width(int decoded) {
    return decoded >>> WIDTH_SHIFT;
  }

  static int decoded(int codePoint, int width) {
    return width << WIDTH_SHIFT | codePoint;
  }

  /** Presents each byte of a buffer as one char. */
  private record BufferUnits(ByteBuffer buffer) implements CharSequence {
    @Override
    public int length() {
      return buffer.limit();
    }

    @Override
    public char charAt(int index) {
      return (char) (buffer.get(index) & 0xFF);
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new BufferUnits(buffer.slice(start, end - start));
    }

    @Override
    public String toString() {
      return StandardCharsets.ISO_8859_1.decode(buffer.duplicate()).toString();
    }
  }
}
