package dev.lockstep.nfa;

import dev.lockstep.syntax.tree.Node;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The groups that a program's backreferences read, each under an index, and the states at which a
 * group is live: those from which a path reads it before it is set again.
 */
final class ReadGroups {
  static final int NOT_READ = -1;

  private final ProgramBuffer code;
  private final Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();
  private final List<BitSet> live = new ArrayList<>();
  private final BitSet backward = new BitSet();

  // The moves into a state, as a list: move 2s is the next of state s, and 2s + 1 its alt.
  private final int[] firstMoveInto;
  private final int[] followingMove;

  private final int[] exits;

  ReadGroups(ProgramBuffer code) {
    this.code = code;
    this.firstMoveInto = new int[code.size()];
    this.followingMove = new int[2 * code.size()];
    this.exits = new int[code.size()];
    Arrays.fill(firstMoveInto, Program.NONE);
    Arrays.fill(exits, Program.NONE);
    indexes.defaultReturnValue(NOT_READ);
    for (int state = 0; state < code.size(); state++) {
      byte op = code.ops[state];
      if (op != Op.MATCH) {
        addMove(2 * state, code.nexts[state]);
      }
      if (op == Op.SPLIT || op == Op.LOOK || op == Op.BACKREFERENCE) {
        addMove(2 * state + 1, code.alts[state]);
      }
      if (op == Op.BACKREFERENCE) {
        addReader(state);
      }
    }
    for (int index = 0; index < count(); index++) {
      spread(index);
    }
    for (int state = 0; state < code.size(); state++) {
      if (writtenBy(state) != NOT_READ && code.isBackward(state)) {
        backward.set(writtenBy(state));
      } else if (code.ops[state] == Op.MATCH) {
        spreadExit(state);
      }
    }
  }

  int count() {
    return live.size();
  }

  int indexOf(int group) {
    return indexes.get(group);
  }

  boolean isLive(int index, int state) {
    return live.get(index).get(state);
  }

  /** The MATCH state of the routine that holds a state. */
  int exitFrom(int state) {
    return exits[state];
  }

  /** Whether a group is matched from right to left. */
  boolean isBackward(int index) {
    return backward.get(index);
  }

  /** The index of the group that a state opens, closes or clears, or {@link #NOT_READ}. */
  int writtenBy(int state) {
    byte op = code.ops[state];
    return op == Op.SAVE || op == Op.CLEAR ? indexOf(code.alts[state] / 2) : NOT_READ;
  }

  /** Whether a state is the first SAVE that a path through its group meets. */
  boolean opens(int state) {
    return code.ops[state] == Op.SAVE && (code.alts[state] % 2 == 0) != code.isBackward(state);
  }

  private void addMove(int move, int target) {
    followingMove[move] = firstMoveInto[target];
    firstMoveInto[target] = move;
  }

  private void addReader(int state) {
    for (int group : ((Node.Backreference) code.operands[state]).groups()) {
      if (indexes.putIfAbsent(group, count()) == NOT_READ) {
        live.add(new BitSet());
      }
      live.get(indexOf(group)).set(state);
    }
  }

  private void spreadExit(int exit) {
    IntArrayList pending = IntArrayList.of(exit);
    while (!pending.isEmpty()) {
      for (int move = firstMoveInto[pending.popInt()];
          move != Program.NONE;
          move = followingMove[move]) {
        int source = move / 2;
        boolean entersBody = code.ops[source] == Op.LOOK && move % 2 == 1;
        if (!entersBody && exits[source] == Program.NONE) {
          exits[source] = exit;
          pending.push(source);
        }
      }
    }
  }

  private void spread(int index) {
    BitSet reached = live.get(index);
    IntArrayList pending = IntArrayList.wrap(reached.stream().toArray());
    while (!pending.isEmpty()) {
      for (int move = firstMoveInto[pending.popInt()];
          move != Program.NONE;
          move = followingMove[move]) {
        int source = move / 2;
        if (!reached.get(source) && (writtenBy(source) != index || opens(source))) {
          reached.set(source);
          pending.push(source);
        }
      }
    }
  }
}
