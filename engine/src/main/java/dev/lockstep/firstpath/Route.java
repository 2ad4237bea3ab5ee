package dev.lockstep.firstpath;

import dev.lockstep.firstpath.Moves.Move;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first move that a backtracker could take with each ASCII character, at each <em>stop</em>:
 * the entry, and the state after each character. Stops are numbered in pattern order, so most moves
 * stay, or go to the next stop.
 */
final class Route {
  static final int ASCII = 0x80;

  // What a cell of the table says. Any other move is a turn, and has a higher code.
  static final byte NO_MOVE = 0;
  static final byte STAY = 1;
  static final byte NEXT = 2;
  static final byte FIRST_TURN = 3;

  /** By stop and character. */
  final byte[] codes;

  /** By stop and character: where the move leads. Beside the codes, so that both load at once. */
  final byte[] targets;

  /** By stop, and by code from {@link #FIRST_TURN} on. */
  final Actions[][] turns;

  /** By stop: the actions on the way to a match there. */
  final @Nullable Actions[] endings;

  /** By stop: whether a path that fails there may have passed over another way to read on. */
  final boolean[] followsChoice;

  /** By stop: whether it may have passed over a shorter match. */
  final boolean[] followsEnding;

  Route(Program program) {
    IntArrayList states = IntArrayList.of(program.entry());
    for (int state = 0; state < program.size(); state++) {
      if (program.op(state) == Op.CHAR && !states.contains(program.next(state))) {
        states.add(program.next(state));
      }
    }
    int count = states.size();
    codes = new byte[count * ASCII];
    targets = new byte[count * ASCII];
    turns = new Actions[count][];
    endings = new Actions[count];
    followsChoice = new boolean[count];
    followsEnding = new boolean[count];
    for (int stop = 0; stop < count; stop++) {
      fill(stop, Moves.from(program, states.getInt(stop)), program, states);
    }
    spread(followsChoice);
    spread(followsEnding);
  }

  private void fill(int stop, Moves moves, Program program, IntArrayList states) {
    List<Actions> own = new ArrayList<>();
    followsChoice[stop] = !moves.isComplete();
    for (Move read : moves.reads()) {
      int target = states.indexOf(program.next(read.state()));
      int code = FIRST_TURN + own.size();
      if (read.actions().equals(Actions.NONE) && (target == stop || target == stop + 1)) {
        code = target == stop ? STAY : NEXT;
      }
      own.add(read.actions());
      CodePointSet set = program.set(read.state());
      for (int c = 0; c < ASCII; c++) {
        if (set.contains(c) && codes[stop * ASCII + c] == NO_MOVE) {
          codes[stop * ASCII + c] = (byte) code;
          targets[stop * ASCII + c] = (byte) target;
        } else if (set.contains(c)) {
          followsChoice[stop] = true;
        }
      }
    }
    turns[stop] = own.toArray(Actions[]::new);
    Move match = moves.match();
    endings[stop] = match == null ? null : match.actions();
    followsEnding[stop] = match != null && !own.isEmpty();
  }

  /** Marks every stop that can be reached from a marked one. */
  private void spread(boolean[] marked) {
    IntArrayList waiting = new IntArrayList();
    for (int stop = 0; stop < marked.length; stop++) {
      if (marked[stop]) {
        waiting.push(stop);
      }
    }
    while (!waiting.isEmpty()) {
      int row = waiting.popInt() * ASCII;
      for (int cell = row; cell < row + ASCII; cell++) {
        if (codes[cell] != NO_MOVE && !marked[targets[cell]]) {
          marked[targets[cell]] = true;
          waiting.push(targets[cell]);
        }
      }
    }
  }
}
