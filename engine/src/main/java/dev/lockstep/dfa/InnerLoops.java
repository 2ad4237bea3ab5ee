package dev.lockstep.dfa;

import dev.lockstep.text.Padded;
import dev.lockstep.text.Text;

/**
 * The innermost loops of a forward scan, which take ordinary transitions until they meet anything
 * else.
 *
 * <p>Each is written out for Strings and for byte arrays. One loop for both runs at half the speed
 * in a JVM that has seen both, and bytes need a step of their own for two-byte characters.
 */
abstract class InnerLoops extends Padded {
  /** The state reached. */
  int state;

  /** The events logged. */
  int count;

  /** The special transition met, over one unit; or UNBUILT if the caller must look it up. */
  long entry;

  private InnerLoops() {}

  static InnerLoops create() {
    return new InnerLoops() {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  /** Goes on from {@link #state}, and returns where it stopped. */
  int run(Text text, int from, int stop, long[] table, char[] columns, long[] events) {
    String string = text.string();
    if (string != null) {
      return run(string, from, stop, table, columns, events);
    }
    byte[] bytes = text.bytes();
    return bytes != null
        ? run(bytes, text.offset(), from, stop, table, columns, events)
        : runAny(text, from, stop, table, columns, events);
  }

  private int run(String text, int at, int stop, long[] table, char[] columns, long[] events) {
    int current = state;
    int logged = count;
    for (; at < stop; at++) {
      char unit = text.charAt(at);
      long next = unit < columns.length ? table[current + columns[unit]] : Entry.UNBUILT;
      if ((int) next <= 0) {
        return stopAt(at, current, logged, next);
      }
      logged = SlotLog.log(events, logged, next, at);
      current = (int) next;
    }
    return stopAt(at, current, logged, Entry.UNBUILT);
  }

  private int run(
      byte[] bytes, int offset, int at, int stop, long[] table, char[] columns, long[] events) {
    int current = state;
    int logged = count;
    while (at < stop) {
      int c = bytes[offset + at];
      int width = 1;
      if (c < 0) {
        c = at + 1 < stop ? twoBytes(c, bytes[offset + at + 1]) : Integer.MAX_VALUE;
        width = 2;
      }
      long next = c < columns.length ? table[current + columns[c]] : Entry.UNBUILT;
      if ((int) next <= 0) {
        return stopAt(at, current, logged, width == 1 ? next : Entry.UNBUILT);
      }
      logged = SlotLog.log(events, logged, next, at);
      current = (int) next;
      at += width;
    }
    return stopAt(at, current, logged, Entry.UNBUILT);
  }

  /** The code point of a well-formed two-byte sequence, else more than any code point. */
  private static int twoBytes(int lead, int second) {
    boolean wellFormed = lead >= (byte) 0xC2 && lead < (byte) 0xE0 && second < (byte) 0xC0;
    return wellFormed ? (lead & 0x1F) << 6 | (second & 0x3F) : Integer.MAX_VALUE;
  }

  private int runAny(Text text, int at, int stop, long[] table, char[] columns, long[] events) {
    int limit = wholeUnits(text, columns);
    for (; at < stop; at++) {
      int unit = text.unit(at);
      long next = unit < limit ? table[state + columns[unit]] : Entry.UNBUILT;
      if ((int) next <= 0) {
        return stopAt(at, state, count, next);
      }
      count = SlotLog.log(events, count, next, at);
      state = (int) next;
    }
    return stopAt(at, state, count, Entry.UNBUILT);
  }

  private int stopAt(int at, int reached, int logged, long met) {
    state = reached;
    count = logged;
    entry = met;
    return at;
  }

  /**
   * Takes one transition of a state to itself for as long as it applies. No step waits for the one
   * before it, so this is three times as fast as {@link #run}.
   */
  static int skip(Text text, int at, int stop, long[] table, char[] columns, int state, long loop) {
    String string = text.string();
    byte[] bytes = text.bytes();
    if (string != null) {
      for (char unit; at < stop && (unit = string.charAt(at)) < columns.length; at++) {
        if (table[state + columns[unit]] != loop) {
          break;
        }
      }
    } else if (bytes != null) {
      int offset = text.offset();
      for (byte unit; at < stop && (unit = bytes[offset + at]) >= 0; at++) {
        if (table[state + columns[unit]] != loop) {
          break;
        }
      }
    } else {
      int limit = wholeUnits(text, columns);
      for (int unit; at < stop && (unit = text.unit(at)) < limit; at++) {
        if (table[state + columns[unit]] != loop) {
          break;
        }
      }
    }
    return at;
  }

  /** The units below this are whole characters that have a place in the array of columns. */
  private static int wholeUnits(Text text, char[] columns) {
    return text.isUtf8() ? 0x80 : columns.length;
  }
}
