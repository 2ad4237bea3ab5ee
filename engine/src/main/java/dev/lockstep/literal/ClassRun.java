package dev.lockstep.literal;

import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import dev.lockstep.nfa.Shortcut;
import dev.lockstep.syntax.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a pattern that is one class with a greedy count, such as {@code \s+} or {@code
 * [^a-z]}, when the match is near. Splitting and masking find one every few characters, and there
 * starting an automaton costs more than running it. Needs no scratch, and is safe to share.
 */
public final class ClassRun extends Shortcut {
  private static final int ASCII = 0x80;

  /** Past this many units without a match, a scanner is faster. */
  private static final int MAX_GAP = 32;

  /** Beyond ASCII a set is searched range by range, and a DFA's table soon beats that. */
  private static final int MAX_RANGES = 16;

  private static final double MIN_SETTLED = 0.75;

  private final CodePointSet set;
  private final boolean[] ascii = new boolean[ASCII];
  private final boolean isAscii;
  private final int min;
  private final int max;

  private ClassRun(CodePointSet set, int min, int max) {
    super(MIN_SETTLED);
    this.set = set;
    this.isAscii = set.isAscii();
    this.min = min;
    this.max = max;
    for (int c = 0; c < ascii.length; c++) {
      ascii[c] = set.contains(c);
    }
  }

  /** Null if the pattern is anything more. */
  public static @Nullable ClassRun of(Node root) {
    if (root instanceof Node.Repeat repeat
        && repeat.greed() != Node.Greed.LAZY
        && repeat.body() instanceof Node.Chars chars) {
      return new ClassRun(chars.set(), repeat.min(), repeat.max());
    }
    // One character is a literal, for which indexOf is faster.
    return root instanceof Node.Chars chars && chars.set().size() > 1
        ? new ClassRun(chars.set(), 1, 1)
        : null;
  }

  /** Gives up on a distant or very long match. */
  @Override
  protected Result attempt(Search s) {
    Text text = s.text();
    int from = s.from();
    int stop = from + Math.min(s.regionEnd() - from, Budget.STRIDE);
    boolean anchored = s.mode() != Search.Mode.FIND || min == 0;
    int lastStart = anchored ? from : from + Math.min(stop - from, MAX_GAP);
    int start = skip(text, from, lastStart, false);
    int at = start;
    int count = 0;
    while (true) {
      int end = skip(text, at, at + Math.min(stop - at, max - count), true);
      count += end - at;
      at = end;
      if (at == stop || count == max) {
        break;
      }
      int width = 1;
      if (!isAscii && text.unit(at) >= ASCII) {
        int decoded = text.decode(at);
        width = Text.width(decoded);
        if (set.rangeCount() > MAX_RANGES || width > stop - at || text.splitsCharacter(at)) {
          return giveUp(s, at);
        } else if (set.contains(Text.codePoint(decoded))) {
          at += width;
          count++;
          continue;
        }
      }
      if (count >= min || anchored) {
        break;
      } else if (at >= lastStart) {
        return giveUp(s, at);
      }
      start = skip(text, at + width, lastStart, false);
      at = start;
      count = 0;
    }
    if (at == stop && stop < s.regionEnd()) {
      return giveUp(s, at);
    }
    s.budget().spend(at - from);
    if (count < min || (s.mode() == Search.Mode.WHOLE && at < stop)) {
      return Result.NO_MATCH;
    }
    s.setMatch(start, at);
    return Result.MATCH;
  }

  /** Passes over ASCII that is in the class, or over ASCII that is not. */
  private int skip(Text text, int from, int stop, boolean members) {
    int at = from;
    String string = text.string();
    if (string != null) {
      for (char unit; at < stop && (unit = string.charAt(at)) < ASCII; at++) {
        if (ascii[unit] != members) {
          break;
        }
      }
    } else {
      for (int unit; at < stop && (unit = text.unit(at)) < ASCII; at++) {
        if (ascii[unit] != members) {
          break;
        }
      }
    }
    return at;
  }

  private static Result giveUp(Search s, int at) {
    s.budget().spend(at - s.from());
    return Result.GAVE_UP;
  }
}
