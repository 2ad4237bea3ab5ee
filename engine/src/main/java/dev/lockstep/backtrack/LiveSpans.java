package dev.lockstep.backtrack;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Node;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * For each state, the groups whose spans can still decide whether a path from it matches: those
 * that a backreference may read before they are set again.
 */
final class LiveSpans {
  /** Groups from this index on share one pair of bits, and are never taken to be set again. */
  private static final int SHARED_INDEX = Integer.SIZE - 1;

  /** The groups that are read anywhere. */
  final int[] groups;

  // By state, two bits for each index of those groups: its span, and the start of its open copy.
  private final long[] live;

  LiveSpans(Program program) {
    int[] indexes = new int[program.tree().groupCount() + 1];
    Arrays.fill(indexes, -1);
    IntArrayList read = new IntArrayList();
    live = new long[program.size()];
    for (int state = 0; state < live.length; state++) {
      if (program.op(state) == Op.BACKREFERENCE) {
        for (int group : ((Node.Backreference) program.node(state)).groups()) {
          if (group < indexes.length) {
            if (indexes[group] < 0) {
              indexes[group] = read.size();
              read.add(group);
            }
            live[state] |= spanBit(indexes[group]);
          }
        }
      }
    }
    groups = read.toIntArray();
    // Most moves lead to a later state, so it takes about one round for each level of loops.
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int state = live.length - 1; state >= 0; state--) {
        long bits = live[state] | before(program, state, indexes);
        changed |= bits != live[state];
        live[state] = bits;
      }
    }
  }

  private long before(Program program, int state, int[] indexes) {
    byte op = program.op(state);
    long after = op == Op.MATCH ? 0 : live[program.next(state)];
    if (op == Op.SPLIT || op == Op.LOOK || op == Op.BACKREFERENCE) {
      return after | live[program.alt(state)];
    }
    int index = op == Op.SAVE || op == Op.CLEAR ? indexes[program.slot(state) / 2] : -1;
    if (index < 0) {
      return after;
    }
    long span = spanBit(index);
    long kept = index >= SHARED_INDEX ? after : 0;
    if (op == Op.CLEAR) {
      return kept | (after & ~span);
    }
    boolean opens = (program.slot(state) % 2 == 0) != program.isBackward(state);
    return kept | (opens ? after & ~(span << 1) : (after & ~span) | (after & span) << 1);
  }

  private static long spanBit(int index) {
    return 1L << (2 * Math.min(index, SHARED_INDEX));
  }

  boolean needsSpan(int state, int index) {
    return (live[state] & spanBit(index)) != 0;
  }

  /** Whether the group is open at a state, and will be read once it has closed. */
  boolean needsOpenStart(int state, int index) {
    return (live[state] & spanBit(index) << 1) != 0;
  }
}
