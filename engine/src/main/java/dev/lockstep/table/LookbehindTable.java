package dev.lockstep.table;

import dev.lockstep.nfa.Op;
import dev.lockstep.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * The states of a lookbehind that are reached at each position, from any start at or before it. One
 * sweep from the left answers a lookbehind of any length.
 */
final class LookbehindTable extends PositionTable {
  private final int entryRank;
  private final int exitRank;

  LookbehindTable(Conditions conditions, Search search, int routine, int scope) {
    super(
        conditions,
        search,
        routine,
        new Span(search.floor(scope), search.ceiling(scope), false),
        true);
    this.entryRank = graph.rank(graph.entry(routine));
    this.exitRank = graph.rank(graph.exit(routine));
  }

  boolean endsAt(Conditions conditions, int at) {
    return row(conditions, at).cells[exitRank] != 0;
  }

  @Override
  byte[] cells(int at, int c, @Nullable Row neighbour, @Nullable Row adjacent) {
    byte[] cells = new byte[order.length];
    cells[entryRank] = 1;
    for (int rank = 0; neighbour != null && rank < order.length; rank++) {
      int state = order[rank];
      if (neighbour.cells[rank] != 0 && program.op(state) == Op.CHAR && program.accepts(state, c)) {
        reach(cells, program.next(state));
      }
    }
    for (int rank = order.length - 1; rank >= 0; rank--) {
      int state = order[rank];
      byte op = program.op(state);
      if (cells[rank] == 0 || op == Op.CHAR || op == Op.MATCH) {
        continue;
      }
      boolean conditional = program.isCondition(state);
      if (!conditional || holds(rank)) {
        reach(cells, program.next(state));
      }
      if (op == Op.SPLIT && !(conditional && holds(rank))) {
        reach(cells, program.alt(state));
      }
    }
    return cells;
  }

  private void reach(byte[] cells, int state) {
    cells[graph.rank(state)] = 1;
  }
}
