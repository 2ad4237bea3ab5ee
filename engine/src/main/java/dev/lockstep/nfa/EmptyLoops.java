package dev.lockstep.nfa;

import dev.lockstep.syntax.Tree;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.HashMap;
import java.util.Map;

/**
 * Removes the cycles of empty moves, by making "this iteration has consumed nothing" part of the
 * state.
 *
 * <p>A new state is an old one plus {@code empty}, the number of innermost checked loops whose
 * current iteration has consumed nothing. ITERATE adds one, a character resets it, and CHECK_EMPTY
 * leaves its loop if it is positive. Both are resolved here, so no engine sees them, and every
 * engine may drop a state that it has already seen at a position.
 */
final class EmptyLoops {
  private final Code from;
  private final Code to;
  // New state plus one: in an array for the common case of no empty loop, else in the map.
  private final int[] plain;
  private final Long2IntOpenHashMap variants = new Long2IntOpenHashMap();
  private final LongArrayList origins = new LongArrayList();

  EmptyLoops(Code from) {
    this.from = from;
    this.to = new Code(from.size(), from.groups.length > 0);
    to.hollowLooks = from.hollowLooks;
    this.plain = new int[from.size()];
  }

  Program expand(Tree tree, Map<Integer, Integer> calleeEntries) {
    int entry = state(0, 0);
    Map<Integer, Integer> newEntries = new HashMap<>();
    calleeEntries.forEach((group, old) -> newEntries.put(group, state(old, 0)));
    for (int state = 0; state < origins.size(); state++) {
      if (state == to.size()) {
        to.resize(2 * state);
      }
      long origin = origins.getLong(state);
      copy((int) origin, (int) (origin >>> 32), state);
    }
    to.resize(origins.size());
    return new Program(tree, to, entry, newEntries);
  }

  private void copy(int old, int empty, int state) {
    byte op = from.ops[old];
    to.ops[state] = op;
    to.depths[state] = from.depths[old];
    to.scopes[state] = from.scopes[old];
    to.operands[state] = from.operands[old];
    if (from.groups.length > 0) {
      to.groups[state] = from.groups[old];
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
    while (from.ops[old] == Op.ITERATE || from.ops[old] == Op.CHECK_EMPTY) {
      boolean leaves = from.ops[old] == Op.CHECK_EMPTY && empty > 0;
      empty += from.ops[old] == Op.ITERATE ? 1 : leaves ? -1 : 0;
      old = leaves ? from.alts[old] : from.nexts[old];
    }
    if (from.ops[old] == Op.CHAR || from.ops[old] == Op.UNIT) {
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
