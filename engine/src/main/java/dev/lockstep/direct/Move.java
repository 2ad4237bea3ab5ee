package dev.lockstep.direct;

import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;

/**
 * How the interpreter runs a step that reads more than one unit. The JIT does not inline a call
 * with this many targets, so it compiles each on its own. As one method they take it five times as
 * long, and again with each kind of step that it meets.
 */
abstract class Move {
  /** The slack of a step that is not being retried. */
  static final int FIRST = -1;

  static final long GAVE_UP = Long.MIN_VALUE;

  private static final Move TEST = new Test();
  private static final Move SPELL = new Spell();
  private static final Move GREEDY = new Greedy();
  private static final Move LAZY = new Lazy();
  private static final Move BACK = new Back();

  static Move of(Step step) {
    byte op = step.op;
    if (op == Step.RUN || op == Step.TEXT) {
      return op == Step.RUN ? GREEDY : SPELL;
    } else if (op >= Step.WINDOW) {
      return Windows.SLIDE;
    }
    return op == Step.LAZY_RUN ? LAZY : op == Step.BACK ? BACK : TEST;
  }

  /**
   * Returns how far it got and, above that, its slack: how much further a retry could move it, or a
   * negative number if it failed.
   *
   * @param slack {@link #FIRST}, or what it returned last time, with the position
   */
  abstract long make(Step step, Search search, int at, int end, int slack);

  /** The fuel that a move has burned, given the position and the slack that it began with. */
  static int cost(Step step, int from, int slack, long move) {
    int left = (int) (move >> Integer.SIZE);
    if (step.op == Step.RUN) {
      boolean isFree = slack != FIRST || step.isShortRun();
      return move == GAVE_UP ? step.room : isFree ? 0 : (int) move - from;
    } else if (step.op == Step.LAZY_RUN) {
      return (slack == FIRST ? step.room : slack) - (move == GAVE_UP ? 0 : Math.max(left, ~left));
    } else if (step.op == Step.TEXT) {
      return left == Spell.EARLY_FAILURE ? 0 : step.text.length() / Step.UNITS_PER_COMPARISON;
    }
    return step.op == Step.BACK && slack == FIRST ? step.min / 2 : 0;
  }

  static long reached(int at, int slack) {
    return (long) slack << Integer.SIZE | at;
  }

  private static final class Test extends Move {
    @Override
    long make(Step step, Search search, int at, int end, int slack) {
      if (step.op == Step.ANCHOR) {
        return reached(at, Edges.holds(step, search, at) ? 0 : -1);
      } else if (step.op == Step.BEHIND) {
        int floor = search.floor(step.scope);
        boolean follows = at > floor && Runs.follows(step, search.text(), at, floor);
        return reached(at, follows != step.negated ? 0 : -1);
      }
      int width = at < end ? Runs.width(step, search.text(), at) : 0;
      return reached(step.op == Step.CHAR ? at + width : at, (width > 0) != step.negated ? 0 : -1);
    }
  }

  private static final class Spell extends Move {
    /** Within the first two units. */
    static final int EARLY_FAILURE = -1;

    @Override
    long make(Step step, Search search, int at, int end, int slack) {
      int length = step.text.length();
      int same = end - at < length ? 0 : Runs.common(search.text(), at, step.text);
      return same == length ? reached(at + same, 0) : reached(at, same < 2 ? EARLY_FAILURE : -2);
    }
  }

  private static final class Greedy extends Move {
    @Override
    long make(Step step, Search search, int at, int end, int slack) {
      if (slack != FIRST) {
        int least = at - slack;
        int shorter = Runs.giveBack(step, search.text(), least, at);
        return reached(Math.max(shorter, least), shorter - least);
      }
      int last = Runs.end(step, search.text(), at, end);
      if (step.max == Node.UNBOUNDED && last - at >= step.room && last < end) {
        return GAVE_UP;
      }
      int spare = last - at - step.min;
      return reached(spare < 0 && step.isShortRun() ? at : last, spare);
    }
  }

  /** Its slack is the characters that it may still take, complemented if it has failed. */
  private static final class Lazy extends Move {
    @Override
    long make(Step step, Search search, int from, int end, int slack) {
      Text text = search.text();
      int room = slack == FIRST ? step.room : slack;
      int at = from;
      while ((at == from && slack != FIRST) || !step.guard.allows(Opening.peek(text, at, end))) {
        int width = room > 0 && at < end ? Runs.width(step, text, at) : 0;
        if (width == 0) {
          return room == 0 && step.max == Node.UNBOUNDED ? GAVE_UP : reached(at, ~room);
        }
        room--;
        at += width;
        int passed = passPlainUnits(step, text, at, Math.min(end, at + room));
        room -= passed - at;
        at = passed;
      }
      return reached(at, room);
    }

    /** Takes the ASCII members at which nothing opens. */
    private static int passPlainUnits(Step step, Text text, int from, int stop) {
      long low = step.set.asciiBits(0) & ~step.guard.low();
      long high = step.set.asciiBits(1) & ~step.guard.high();
      return Runs.passAscii(low, high, text, from, stop);
    }
  }

  private static final class Back extends Move {
    @Override
    long make(Step step, Search search, int at, int end, int slack) {
      int count = slack == FIRST ? step.min : 1;
      int start = slack == 0 ? -1 : Runs.back(search.text(), at, count, search.floor(step.scope));
      return start < 0
          ? reached(at, -1)
          : reached(start, (slack == FIRST ? step.max : slack) - count);
    }
  }
}
