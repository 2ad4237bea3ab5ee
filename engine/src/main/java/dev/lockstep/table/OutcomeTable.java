package dev.lockstep.table;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * What a backtracker would do from each state and position of a routine: succeed, or fail at some
 * depth of atomic groups. A failure below a choice's own depth has passed a COMMIT, so the choice's
 * other branch is never tried. Row i needs only the row after it, so this is one sweep from the
 * right; or from the left, for a routine that matches backward.
 */
final class OutcomeTable extends PositionTable {
  private static final byte SUCCESS = -1;

  // Whether a match must end at the span's end. An atomic group may have read beyond such a span,
  // so its choices are asked for, and every state counts as being at depth 0.
  private final boolean closed;

  private OutcomeTable(
      Conditions conditions, Search search, int routine, int low, int high, boolean closed) {
    super(conditions, search, routine, span(conditions.program(), routine, low, high), closed);
    this.closed = closed;
  }

  private static Span span(Program program, int routine, int low, int high) {
    return new Span(low, high, !program.isBackward(program.graph().entry(routine)));
  }

  /** The table of a routine over all that it may read. */
  static OutcomeTable open(Conditions conditions, Search search, int routine) {
    Program program = conditions.program();
    int scope = program.scope(program.graph().entry(routine));
    return new OutcomeTable(
        conditions, search, routine, search.floor(scope), search.ceiling(scope), false);
  }

  /** The table of the matches of a routine that end exactly at {@code high}. */
  static OutcomeTable closed(Conditions conditions, Search search, int routine, int low, int high) {
    return new OutcomeTable(conditions, search, routine, low, high, true);
  }

  /** Whether a state reaches the end of its innermost atomic group, or else of its routine. */
  boolean succeeds(Conditions conditions, int state, int at) {
    return row(conditions, at).cells[graph.rank(state)] < depth(state);
  }

  private int depth(int state) {
    return closed ? 0 : program.depth(state);
  }

  @Override
  byte[] cells(int at, int c, @Nullable Row neighbour, @Nullable Row adjacent) {
    byte[] cells = new byte[order.length];
    for (int rank = 0; rank < order.length; rank++) {
      int state = order[rank];
      int depth = depth(state);
      int outcome =
          switch (program.op(state)) {
            case Op.MATCH -> (closed && at != high) ? depth : SUCCESS;
            case Op.CHAR, Op.CHAR_BEFORE ->
                (neighbour != null && program.accepts(state, c))
                    ? afterwards(neighbour.cells, state)
                    : depth;
            case Op.UNIT -> adjacent != null ? afterwards(adjacent.cells, state) : depth;
            case Op.ASSERT, Op.LOOK -> holds(rank) ? afterwards(cells, state) : depth;
            case Op.SPLIT -> {
              int first = afterwards(cells, state);
              boolean takesFirst =
                  (closed && program.depth(state) > 0) ? holds(rank) : first < depth;
              yield takesFirst ? first : cells[graph.rank(program.alt(state))];
            }
            default -> Math.min(depth, afterwards(cells, state));
          };
      cells[rank] = (byte) outcome;
    }
    return cells;
  }

  private int afterwards(byte[] cells, int state) {
    return cells[graph.rank(program.next(state))];
  }
}
