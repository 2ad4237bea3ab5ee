package dev.lockstep.backtrack;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;

/**
 * Finds out what more input could do to the result of a run.
 *
 * <p>A <em>touch</em> is a test whose answer more input could change. Without one, the same run
 * happens on any longer text. A path is <em>fragile</em> if more input could block it, and a match
 * whose path is not fragile can be outranked but not lost.
 */
final class EndWatch {
  private static final int BOTH = Backtracker.HIT_END | Backtracker.REQUIRE_END;

  private final Program program;
  private final ReadHead head;
  private final Registers registers;
  private final RunBudget budget;
  private boolean on;
  private int bits;
  private int touches;

  EndWatch(Program program, ReadHead head, Registers registers, RunBudget budget) {
    this.program = program;
    this.head = head;
    this.registers = registers;
    this.budget = budget;
  }

  void begin(boolean on) {
    this.on = on;
    bits = 0;
  }

  boolean isOn() {
    return on;
  }

  /** A counter that differs from an earlier reading if there has been a touch since. */
  int touches() {
    return touches;
  }

  /** The answer, while the registers are still those of the accepted path, if there is one. */
  int bits() {
    return registers.get(registers.fragile()) == Registers.UNSET ? bits : BOTH;
  }

  void touch() {
    touches++;
    bits |= Backtracker.HIT_END;
    // A path that goes on could run into a verb, and so cut off every other.
    if (program.facts().has(Facts.HAS_VERB)) {
      touchAndRequire();
    }
  }

  /** Ends the run, since nothing is left to learn: giving up answers with both bits. */
  private static void touchAndRequire() {
    throw new GiveUp();
  }

  /** A character is about to be read, and looked up in a set. */
  void read(int at, CodePointSet set) {
    Text text = head.text();
    if (at >= head.limit || at + Text.width(text.decode(at)) > head.limit) {
      touch();
    } else if (!set.isEmpty() && set.last(set.rangeCount() - 1) >= Character.MIN_SURROGATE) {
      passed(at);
    }
  }

  /** The result rests on what the unit at a position is, and its second half may be yet to come. */
  void passed(int at) {
    Text text = head.text();
    if (at == text.length() - 1
        && !text.isByUnit()
        && Character.isHighSurrogate((char) text.unit(at))) {
      touchAndRequire();
    }
  }

  /** A remembered failure was not run again, and may have had a touch in it. */
  void skipped() {
    touches += bits & Backtracker.HIT_END;
  }

  void tested(Anchor anchor, boolean holds, int at) {
    Search search = head.search();
    int end = search.hasAnchoringBounds() ? search.ceiling(head.scope) : search.text().length();
    switch (anchor) {
      case TEXT_START, PREVIOUS_END, LINE_START_RE2, LINE_START_ECMASCRIPT -> {}
      case REPEATS -> read(at, CodePointSet.ALL);
      case LINE_START, LINE_START_UNIX, LINE_START_PERL -> {
        if (at >= end && !holds) {
          touch();
        }
      }
      case TEXT_END -> {
        if (holds) {
          touch();
          makeFragile();
        }
      }
      case FINAL_LINE_END, FINAL_LINE_END_UNIX -> {
        if (holds) {
          touchAndRequire();
        }
      }
      case LINE_END, LINE_END_UNIX, LINE_END_ECMASCRIPT -> {
        if (at >= end) {
          touchAndRequire();
        }
      }
      default -> testedWordBoundary(at);
    }
  }

  private void testedWordBoundary(int at) {
    if (at >= head.search().ceiling(Program.IN_LOOKAHEAD)) {
      touchAndRequire();
    }
    passed(at);
  }

  /** The body of an atomic group has matched, and with more input might end somewhere else. */
  void committed(int commit, int touchesBefore) {
    // It might also leave another string in a group, and so go on in another copy of the states.
    if (touches != touchesBefore
        && (program.facts().has(Facts.HAS_BACKREFERENCE) || !alwaysMatches(commit))) {
      makeFragile();
    }
  }

  /** The path goes on after a lookaround, whose body has matched or failed. */
  void looked(boolean matched, int touchesBefore) {
    // A body that matched still will, but may leave other groups for a backreference to see.
    if (touches != touchesBefore && (!matched || program.facts().has(Facts.IRREGULAR))) {
      makeFragile();
    }
  }

  private void makeFragile() {
    registers.set(registers.fragile(), 1);
  }

  /** Whether a state reaches the end of its routine on any text. It may say no when unsure. */
  private boolean alwaysMatches(int state) {
    while (true) {
      budget.spend(1);
      switch (program.op(state)) {
        case Op.COMMIT, Op.ENTER, Op.SAVE, Op.CLEAR -> state = program.next(state);
        case Op.SPLIT -> {
          // Inside an atomic group, the first branch could commit and so cut off the second.
          if (program.depth(state) > 0 && program.op(program.alt(state)) != Op.COMMIT) {
            return false;
          }
          state = program.alt(state);
        }
        default -> {
          return program.op(state) == Op.MATCH && (head.scope & Program.IN_LOOKBEHIND) == 0;
        }
      }
    }
  }
}
