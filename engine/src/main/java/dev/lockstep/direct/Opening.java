package dev.lockstep.direct;

import dev.lockstep.search.Exits;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * The next units with which a path may do anything but fail.
 *
 * @param low the ASCII characters below 64, as bits
 * @param high the other ASCII characters
 * @param wide whether any unit beyond ASCII may come next
 * @param end whether the text may end here
 */
public record Opening(long low, long high, boolean wide, boolean end) {
  /** Stands for the next unit at the end of the text. It is above every real one. */
  public static final int END = 0x10000;

  static final Opening ANY = new Opening(-1, -1, true, true);
  static final Opening NONE = new Opening(0, 0, false, false);
  static final Opening AT_END = new Opening(0, 0, false, true);
  static final Opening AT_LINE_END = new Opening(1L << '\n' | 1L << '\r', 0, true, true);

  static Opening of(CodePointSet set) {
    return new Opening(set.asciiBits(0), set.asciiBits(1), !set.isAscii(), false);
  }

  /** The unit at a position, or {@link #END}. */
  static int peek(Text text, int at, int end) {
    return at < end ? text.unit(at) : END;
  }

  /** Whether an ASCII unit is in a set whose two halves a loop keeps in registers. */
  public static boolean hasAscii(long low, long high, int unit) {
    return ((unit < 64 ? low : high) >>> unit & 1) != 0;
  }

  public boolean allows(int unit) {
    return unit < 0x80 ? hasAscii(low, high, unit) : unit == END ? end : wide;
  }

  /** Whether it allows any of the first chars of a text. */
  public boolean allowsAnyOf(CharSequence text, int count) {
    String string = text instanceof String s ? s : null;
    for (int at = 0; at < count; at++) {
      int unit = string != null ? string.charAt(at) : text.charAt(at);
      if (unit < 0x80 ? hasAscii(low, high, unit) : wide) {
        return true;
      }
    }
    return false;
  }

  /** Its units as something to search for, or null unless they are a few of ASCII. */
  public @Nullable Exits asExits() {
    return wide || Long.bitCount(low) + Long.bitCount(high) > Exits.MAX_COUNT / 2
        ? null
        : Exits.of(CodePointSet.ofAscii(low, high).complement());
  }

  public boolean allowsEveryUnit() {
    return (low & high) == -1 && wide;
  }

  boolean overlaps(Opening other) {
    return ((low & other.low) | (high & other.high)) != 0
        || (wide && other.wide)
        || (end && other.end);
  }

  Opening or(Opening other) {
    return new Opening(low | other.low, high | other.high, wide || other.wide, end || other.end);
  }

  Opening and(Opening other) {
    return new Opening(low & other.low, high & other.high, wide && other.wide, end && other.end);
  }

  /** What is left once these characters are ruled out. */
  Opening without(CodePointSet set) {
    return new Opening(low & ~set.asciiBits(0), high & ~set.asciiBits(1), wide, end);
  }
}
