package dev.lockstep.direct;

import dev.lockstep.search.Exits;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;
import java.util.Objects;

/** Reads characters of any width. Generated code reads the narrow ones itself, and calls this. */
public final class Runs {
  private Runs() {}

  static int less(int max, int taken) {
    return max == Node.UNBOUNDED ? max : max - taken;
  }

  /** The most ints that a search may stack up. */
  public static int maxStack(Search search) {
    return search.limits().maxStack();
  }

  /** The width of the character at a position before the end, or 0 if it is not in the set. */
  public static int width(Step step, Text text, int at) {
    int decoded = text.decode(at);
    return step.contains(Text.codePoint(decoded)) ? Text.width(decoded) : 0;
  }

  /** Where a run ends. If it is too short, that is less than its minimum away. */
  static int end(Step run, Text text, int from, int end) {
    int stop = Math.min(end, from + run.nearRoom());
    int at = passAscii(run.set.asciiBits(0), run.set.asciiBits(1), text, from, stop);
    boolean goesOn = at < stop ? text.unit(at) >= 0x80 : run.exits != null;
    return goesOn ? resume(run, text, from, at, end) : at;
  }

  /** The first position, up to {@code stop}, whose unit is not among these bits of ASCII. */
  static int passAscii(long low, long high, Text text, int from, int stop) {
    String string = text.string();
    for (int at = from; at < stop; at++) {
      int unit = string != null ? string.charAt(at) : text.unit(at);
      if (unit >= 0x80 || !Opening.hasAscii(low, high, unit)) {
        return at;
      }
    }
    return stop;
  }

  /** The same, for a run that has read characters of one unit each up to {@code reached}. */
  public static int resume(Step run, Text text, int from, int reached, int end) {
    int room = run.room;
    int at = reached;
    int count = at - from;
    // Without a maximum the room is in units, so that what is skipped need not be counted.
    boolean isOpen = run.max == Node.UNBOUNDED;
    Exits exits = run.exits;
    if (exits != null && count >= exits.worthwhileRun()) {
      int far = exits.skip(text, at, Math.min(end, from + room));
      at = (isOpen && count >= run.min) || text.isUtf8() || text.isNarrow(at, far) ? far : at;
      count = at - from;
    }
    for (; (isOpen && count >= run.min ? at - from : count) < room && at < end; count++) {
      int width = width(run, text, at);
      if (width == 0) {
        break;
      }
      at += width;
    }
    return count < run.min ? from + count : at;
  }

  /** The next shorter end of a run at which what follows may open, or less than the least. */
  static int giveBack(Step run, Text text, int least, int last) {
    Opening guard = run.guard;
    int at = last - 1;
    for (; at >= least; at--) {
      int unit = text.unit(at);
      if (guard.allows(unit) && (unit < 0x80 || mayEndAt(run, text, least, at))) {
        break;
      }
    }
    return at;
  }

  /** A run ends between characters, unless it began inside one and takes nothing. */
  public static boolean mayEndAt(Step run, Text text, int least, int at) {
    return (at == least && run.min == 0) || !text.splitsCharacter(at);
  }

  /** Whether the character that ends at a position above the floor is in the set. */
  public static boolean follows(Step step, Text text, int at, int floor) {
    return step.contains(Text.codePoint(text.decodeBefore(at, floor))) && !text.splitsCharacter(at);
  }

  /** The position that many characters back, or -1 if that is below the floor. */
  public static int back(Text text, int from, int count, int floor) {
    if (from - floor < count) {
      return -1;
    } else if (count > 1 && text.isNarrow(from - count, from)) {
      return from - count;
    }
    int at = from;
    for (int left = count; left > 0; left--) {
      if (at == floor) {
        return -1;
      }
      at -= Text.width(text.decodeBefore(at, floor));
    }
    return at;
  }

  /** The position that many characters on, or -1 if that is past the end. */
  static int ahead(Text text, int from, int count, int end) {
    if (end - from < count) {
      return -1;
    } else if (count > 1 && text.isNarrow(from, from + count)) {
      return from + count;
    }
    int at = from;
    for (int left = count; left > 0; left--) {
      if (at >= end) {
        return -1;
      }
      at += Text.width(text.decode(at));
    }
    return at;
  }

  /** Where a copy of a group's text that starts at a position ends; or, complemented, fails. */
  public static int copy(Step step, Text text, int groupStart, int groupEnd, int from, int end) {
    Node.Backreference reference = Objects.requireNonNull(step.reference);
    if (groupStart < 0) {
      return reference.matchesUnset() ? from : ~from;
    }
    int at = from;
    if (reference.folding() == Node.Folding.EXACT && !text.isUtf8()) {
      int length = groupEnd - groupStart;
      int same = length > end - from ? 0 : text.commonLength(groupStart, from, length);
      return same == length ? from + same : ~(from + same);
    }
    for (int i = groupStart; i < groupEnd; ) {
      if (at >= end) {
        return ~at;
      }
      int expected = text.decode(i);
      int found = text.decode(at);
      if (expected != found
          && !reference.folding().equates(Text.codePoint(expected), Text.codePoint(found))) {
        return ~at;
      }
      i += Text.width(expected);
      at += Text.width(found);
    }
    return at;
  }

  /** The characters from one position to another; negative if that is backward. */
  static int distance(Text text, int from, int to) {
    if (text.isNarrow(Math.min(from, to), Math.max(from, to))) {
      return to - from;
    }
    int count = 0;
    for (int at = Math.min(from, to); at < Math.max(from, to); count++) {
      at += Text.width(text.decode(at));
    }
    return from <= to ? count : -count;
  }

  /** How many units of a literal are at a position that has room for all of them. */
  public static int common(Text text, int at, String literal) {
    int same = 0;
    while (same < literal.length() && text.unit(at + same) == literal.charAt(same)) {
      same++;
    }
    return same;
  }
}
