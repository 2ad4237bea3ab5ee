package dev.lockstep.nfa;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.unicode.CodePointSet;

/**
 * For each state, the next units with which it may do anything but fail: one bit for each ASCII
 * character, where that of NUL also stands for everything beyond ASCII.
 *
 * <p>One sweep from the last state builds it, since a cold pattern cannot afford a fixed point. A
 * state that the sweep has not reached yet allows every unit.
 */
public final class FirstUnits {
  /** The key that every state allows. */
  public static final int ANY = -1;

  // Two words a state. They hold the units that are ruled out, so that zero is the safe default.
  private final long[] excluded;

  FirstUnits(Program program) {
    excluded = new long[2 * program.size()];
    // A verb inside a lookaround can end the whole search before the next unit is looked at.
    boolean looksArePure = !program.facts().has(Facts.HAS_VERB);
    for (int state = program.size() - 1; state >= 0; state--) {
      int next = program.next(state);
      switch (program.op(state)) {
        case Op.CHAR -> exclude(state, program.set(state));
        case Op.SPLIT -> {
          if (next < state && program.op(next) == Op.CHAR) {
            exclude(next, program.set(next));
          }
          excludeCommon(state, next, program.alt(state));
        }
        case Op.SAVE, Op.CLEAR, Op.ASSERT, Op.ENTER -> excludeCommon(state, next, next);
        case Op.LOOK -> {
          if (looksArePure) {
            excludeCommon(state, next, next);
          }
        }
        // A path that commits and then fails is not the same as one that is never tried.
        default -> {}
      }
    }
  }

  public static int key(int unit) {
    return unit < 0x80 ? unit : 0;
  }

  public boolean allows(int state, int key) {
    return key == ANY || (excluded[2 * state + (key >> 6)] >>> key & 1) == 0;
  }

  private void exclude(int state, CodePointSet set) {
    excluded[2 * state] = ~(set.asciiBits(0) | (set.isAscii() ? 0 : 1));
    excluded[2 * state + 1] = ~set.asciiBits(1);
  }

  private void excludeCommon(int state, int one, int other) {
    excluded[2 * state] = excluded[2 * one] & excluded[2 * other];
    excluded[2 * state + 1] = excluded[2 * one + 1] & excluded[2 * other + 1];
  }
}
