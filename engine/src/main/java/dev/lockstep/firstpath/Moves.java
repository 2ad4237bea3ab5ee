package dev.lockstep.firstpath;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The ways on from a state, in the order in which a backtracker tries them.
 *
 * @param reads those that read a character, and come before any that matches
 * @param isComplete false if a backtracker could try other ways after these
 */
record Moves(List<Move> reads, @Nullable Move match, boolean isComplete) {
  /** A path of empty moves, to a state. */
  record Move(int state, Actions actions) {
    private Move to(int next) {
      return new Move(next, actions);
    }
  }

  static Moves from(Program program, int first) {
    List<Move> reads = new ArrayList<>();
    boolean isComplete = true;
    BitSet seen = new BitSet();
    Deque<Move> stack = new ArrayDeque<>(List.of(new Move(first, Actions.NONE)));
    while (!stack.isEmpty()) {
      Move move = stack.pop();
      if (seen.get(move.state)) {
        // This way would count if an anchor on the first one failed.
        isComplete = false;
        continue;
      }
      seen.set(move.state);
      int next = program.next(move.state);
      switch (program.op(move.state)) {
        case Op.MATCH -> {
          return new Moves(reads, move, isComplete && stack.isEmpty());
        }
        case Op.CHAR -> reads.add(move);
        case Op.SAVE -> stack.push(new Move(next, move.actions.saving(program.slot(move.state))));
        case Op.ASSERT ->
            stack.push(new Move(next, move.actions.requiring(program.anchor(move.state))));
        case Op.SPLIT -> {
          stack.push(move.to(program.alt(move.state)));
          stack.push(move.to(next));
        }
        case Op.COMMIT -> {
          // The commit may rule out the ways that are waiting, so none of them is safe to take.
          isComplete &= stack.isEmpty();
          stack.clear();
          stack.push(move.to(next));
        }
        default -> stack.push(move.to(next));
      }
    }
    return new Moves(reads, null, isComplete);
  }
}
