package dev.lockstep.stream;

import dev.lockstep.direct.Opening;
import dev.lockstep.search.Anchors;
import dev.lockstep.text.CutCharacter;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.UnicodeSets;
import java.io.IOException;
import java.nio.CharBuffer;

/**
 * The part of a stream that is still needed, in an array of chars or of UTF-8. An <em>index</em>
 * counts from the first unit that is held, and an <em>offset</em> from the start of the stream.
 */
final class StreamBuffer {
  /** Most streams are short, so the first read is small and each full one widens the next. */
  private static final int FIRST_READ = 1 << 10;

  private static final int READ_GROWTH = 8;

  /** A String is searched faster than an array, but a long one would double the memory. */
  private static final int MAX_COPIED = 1 << 18;

  /** The array has room beyond what it holds, so that moving that is paid for by new input. */
  private static final int SLACK_DIVISOR = 8;

  private final boolean utf8;
  private final int maxRead;
  private final int maxHeld;
  private char[] chars = {};
  private byte[] bytes = {};
  private int head;
  private int fill;
  private long base;
  private int nextRead;

  /** The units at the end that start a character whose rest has not arrived. */
  private int cut;

  private final Text text = new Text();

  StreamBuffer(boolean utf8, int maxRead, int maxHeld) {
    this.utf8 = utf8;
    this.maxRead = maxRead;
    this.maxHeld = maxHeld;
    this.nextRead = Math.min(FIRST_READ, maxRead);
    point(text);
  }

  boolean isUtf8() {
    return utf8;
  }

  /** The offset of index 0. */
  long base() {
    return base;
  }

  /** The offset after the last whole character. */
  long end() {
    return base + text.length();
  }

  /** The whole characters that are held, read by code point. It follows the buffer. */
  Text text() {
    return text;
  }

  /** Points a text at the same characters, until the buffer next changes. */
  void point(Text view) {
    if (utf8) {
      view.set(bytes, head, fill - cut - head);
    } else {
      view.set(CharBuffer.wrap(chars, head, fill - cut - head));
    }
  }

  /** Points a text at a copy of one character, followed by the units between two indexes. */
  void pointAtCopy(Text view, int character, int width, int from, int to) {
    int length = width + to - from;
    Object held = utf8 ? bytes : chars;
    Object copy = utf8 ? new byte[length] : new char[length];
    System.arraycopy(held, head + character, copy, 0, width);
    System.arraycopy(held, head + from, copy, width, to - from);
    if (utf8) {
      view.set((byte[]) copy, 0, length);
    } else {
      view.set(CharBuffer.wrap((char[]) copy));
    }
  }

  /** The same characters, in the form that the engines search fastest. */
  Text searchable() {
    return utf8 || text.length() > MAX_COPIED
        ? text
        : Text.of(new String(chars, head, text.length()));
  }

  /** Adds what one read gives, and returns the number of units, or -1 at the end. */
  int readFrom(Source source) throws IOException {
    makeRoom();
    int count = source.read(utf8 ? bytes : chars, fill, nextRead);
    fill += Math.max(count, 0);
    nextRead = count == nextRead ? Math.min(READ_GROWTH * nextRead, maxRead) : nextRead;
    cut = 0;
    point(text);
    if (count >= 0) {
      cut = CutCharacter.lengthAtEnd(text);
      point(text);
    }
    return count;
  }

  private void makeRoom() {
    int capacity = utf8 ? bytes.length : chars.length;
    if (capacity - fill >= nextRead) {
      return;
    }
    int held = fill - head;
    int needed = held + held / SLACK_DIVISOR + nextRead;
    Object old = utf8 ? bytes : chars;
    if (needed > capacity || needed < capacity / 4) {
      int size = Math.max(needed + nextRead / 4, Math.min(needed + held / 2, maxHeld));
      bytes = utf8 ? new byte[size] : bytes;
      chars = utf8 ? chars : new char[size];
    }
    System.arraycopy(old, head, utf8 ? bytes : chars, 0, held);
    head = 0;
    fill = held;
    point(text);
  }

  /** Lets go of the characters that end at or before an index. */
  void dropBefore(int index, boolean keepsBaseOfMarks) {
    int keep = text.characterStart(Math.max(index, 0));
    if (keepsBaseOfMarks && keep < text.length() && isMark(text.decode(keep))) {
      keep = moveBaseBefore(keep);
    }
    head += keep;
    base += keep;
    point(text);
  }

  /**
   * A word boundary looks through any number of marks to the character that bears them. So that
   * character takes the place of the marks before an index. Returns where it now starts.
   */
  private int moveBaseBefore(int index) {
    for (int at = index; at > 0; ) {
      int decoded = text.decodeBefore(at, 0);
      int width = Text.width(decoded);
      at -= width;
      if (!isMark(decoded)) {
        Object array = utf8 ? bytes : chars;
        System.arraycopy(array, head + at, array, head + index - width, width);
        return index - width;
      }
    }
    return index;
  }

  static boolean isMark(int decoded) {
    int c = Text.codePoint(decoded);
    return c >= Anchors.FIRST_MARK
        && Character.isBmpCodePoint(c)
        && UnicodeSets.nonSpacingMarks().contains(c);
  }

  boolean hasLowSurrogateAt(int index) {
    return !utf8 && head + index < fill && Character.isLowSurrogate(chars[head + index]);
  }

  /** Goes back from an index over the members of an ASCII set, to the floor at most. */
  int skipBack(int index, int floor, long low, long high) {
    int at = head + index;
    for (int stop = head + floor; at > stop; at--) {
      int unit = utf8 ? bytes[at - 1] & 0xFF : chars[at - 1];
      if (unit >= 0x80 || !Opening.hasAscii(low, high, unit)) {
        break;
      }
    }
    return at - head;
  }

  /** Writes the units between two offsets. */
  void copyTo(Sink sink, long from, long to) throws IOException {
    if (to > from) {
      sink.write(utf8 ? bytes : chars, head + (int) (from - base), (int) (to - from));
    }
  }
}
