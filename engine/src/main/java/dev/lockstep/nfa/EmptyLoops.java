package dev.lockstep.nfa;

import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Map;

/**
 * Removes the cycles of empty moves, by making "this iteration has consumed nothing" part of the
 * state.
 *
 * <p>A new state is an old one plus {@code empty}, the number of innermost checked loops whose
 * current iteration has consumed nothing. ITERATE adds one, a character resets it, and CHECK_EMPTY
 * leaves its loop if it is positive. Both are resolved here, so no engine sees them, and every
 * engine may drop a state that it has already seen at a position.
 *
 * <p>Where empty iterations fail, no path leaves such a loop without consuming, so only the
 * innermost counts. {@code empty} is then one more than its ITERATE_NONEMPTY, which its
 * REJECT_EMPTY names. The first iteration of a plus enters the same body past that state, and so
 * may be empty.
 */
final class EmptyLoops {
  private final ProgramBuffer from;
  private final ProgramBuffer to;
  // New state plus one: in an array for the common case of no empty loop, else in the map.
  private final int[] plain;
  private final Long2IntOpenHashMap variants = new Long2IntOpenHashMap();
  private final LongArrayList origins = new LongArrayList();

  EmptyLoops(ProgramBuffer from) {
    this.from = from;
    this.to = from.blank();
    this.plain = new int[from.size()];
  }

  /** Renumbers the entries of the callees in place. That of the pattern stays 0. */
  ProgramBuffer expand(Map<Integer, Integer> calleeEntries) {
    state(0, 0);
    for (Map.Entry<Integer, Integer> callee : calleeEntries.entrySet()) {
      callee.setValue(state(callee.getValue(), 0));
    }
    for (int state = 0; state < origins.size(); state++) {
      long origin = origins.getLong(state);
      copy((int) origin, (int) (origin >>> 32), state);
    }
    to.resize(origins.size());
    return to;
  }

  private void copy(int old, int empty, int state) {
    byte op = from.ops[old];
    to.copyState(state, from, old);
    if (op == Op.REJECT_EMPTY) {
      // It never goes on, but the end of every routine must stay in its graph.
      to.consume(state, CodePointSet.EMPTY, state(from.nexts[old], 0));
      return;
    }
    to.nexts[state] =
        switch (op) {
          case Op.MATCH, Op.RETURN -> Program.NONE;
          case Op.BACKREFERENCE, Op.CALL -> state(from.nexts[old], 0);
          default -> state(from.nexts[old], empty);
        };
    to.alts[state] =
        switch (op) {
          case Op.SPLIT, Op.IF, Op.BACKREFERENCE, Op.CALL -> state(from.alts[old], empty);
          case Op.LOOK -> state(from.alts[old], 0);
          default -> from.alts[old];
        };
  }

  private int state(int old, int empty) {
    while (from.ops[old] >= Op.ITERATE) {
      byte op = from.ops[old];
      if (op == Op.REJECT_EMPTY && empty == from.alts[old] + 1) {
        break;
      }
      boolean leaves = op == Op.CHECK_EMPTY && empty > 0;
      empty =
          op == Op.ITERATE_NONEMPTY
              ? old + 1
              : op == Op.ITERATE ? empty + 1 : leaves ? empty - 1 : empty;
      old = leaves ? from.alts[old] : from.nexts[old];
    }
    if (from.ops[old] == Op.CHAR || from.ops[old] == Op.CHAR_BEFORE || from.ops[old] == Op.UNIT) {
      empty = 0;
    }
    long origin = (long) empty << 32 | old;
    int known = empty == 0 ? plain[old] : variants.get(origin);
    if (known != 0) {
      return known - 1;
    }
    origins.add(origin);
    if (empty == 0) {
      plain[old] = origins.size();
    } else {
      variants.put(origin, origins.size());
    }
    return origins.size() - 1;
  }
}
