package dev.lockstep.stream;

import static dev.lockstep.stream.Outlook.OPEN;
import static dev.lockstep.stream.Outlook.SUCCESS;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Settled;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes each {@link Outlook} from the one after it, by the rules of the outcome table with one
 * more outcome: a backtracker would reach the end of the input before it had an answer. Rows and
 * the moves between them are cached, which makes a sweep a lazy DFA.
 */
final class Outlooks {
  private static final int CODE_POINT_BITS = 21;
  private static final int ROW_OVERHEAD = 4 * Heap.OBJECT;
  private static final int MOVE_BYTES = 32;

  private final Program program;
  private final Graph graph;
  private final int[] order;
  private final Surroundings surroundings;

  /** By routine: whether it is a lookahead of which only the success matters, and not the path. */
  private final boolean[] isTest;

  private Map<Outlook, Outlook> rows = new HashMap<>();
  private Long2ObjectOpenHashMap<Outlook> moves = new Long2ObjectOpenHashMap<>();
  private long room;

  Outlooks(Program program, int[] order, Surroundings surroundings) {
    this.program = program;
    this.graph = program.graph();
    this.order = order;
    this.surroundings = surroundings;
    this.isTest = new boolean[graph.routineCount()];
    for (int state : order) {
      if (program.op(state) == Op.LOOK) {
        Node.Look look = program.look(state);
        isTest[graph.routine(program.alt(state))] =
            look.negated() || !look.facts().has(Facts.HAS_GROUP);
      }
    }
  }

  /** The states outside lookbehinds, each after those that its outcome needs. */
  static int[] orderOf(Program program) {
    Graph graph = program.graph();
    IntArrayList order = new IntArrayList();
    for (int routine = graph.routineCount() - 1; routine >= 0; routine--) {
      if (!Sight.isInLookbehind(program, graph.entry(routine))) {
        order.addElements(order.size(), graph.order(routine));
      }
    }
    return order.toIntArray();
  }

  /** Sets how many bytes the cache may hold. */
  void setRoom(long bytes) {
    room = bytes;
  }

  long bytes() {
    return rows.size() * ((long) program.size() + ROW_OVERHEAD) + (long) MOVE_BYTES * moves.size();
  }

  /**
   * The row before a character, or with no row after it the row at the end, under the verdicts of
   * the surroundings. The given row must be the last or last but one that this returned.
   */
  Outlook before(@Nullable Outlook after, int c, Budget budget) {
    int conditions = surroundings.key();
    Outlook row = conditions == Surroundings.NO_KEY ? null : moves.get(key(after, c, conditions));
    if (row != null) {
      return row;
    }
    budget.spend(order.length);
    if (bytes() > room) {
      rows = new HashMap<>();
      moves = new Long2ObjectOpenHashMap<>();
      if (after != null) {
        intern(after);
      }
    }
    row = intern(compute(after, c));
    if (conditions != Surroundings.NO_KEY) {
      moves.put(key(after, c, conditions), row);
    }
    if (after != null && c < 0x80 && surroundings.isEmpty() && row.equals(after)) {
      row.loopsLow |= c < 64 ? 1L << c : 0;
      row.loopsHigh |= c < 64 ? 0 : 1L << c;
    }
    return row;
  }

  private static long key(@Nullable Outlook after, int c, int conditions) {
    long id = after == null ? 0 : after.id;
    return (id << CODE_POINT_BITS | c) << Surroundings.KEY_BITS | conditions;
  }

  private Outlook intern(Outlook row) {
    Outlook known = rows.putIfAbsent(row, row);
    if (known != null) {
      return known;
    }
    row.id = rows.size();
    return row;
  }

  private Outlook compute(@Nullable Outlook after, int c) {
    byte[] cells = new byte[program.size()];
    boolean hasOpenCell = false;
    for (int state : order) {
      int outcome =
          switch (program.op(state)) {
            case Op.MATCH -> SUCCESS;
            case Op.CHAR -> character(state, after, c);
            case Op.SPLIT -> choice(state, cells);
            case Op.ASSERT, Op.LOOK -> condition(state, cells);
            default -> Math.min(program.depth(state), cells[program.next(state)]);
          };
      cells[state] = (byte) outcome;
      hasOpenCell |= outcome == OPEN;
    }
    return new Outlook(cells, hasOpenCell);
  }

  private int character(int state, @Nullable Outlook after, int c) {
    if (after == null) {
      return program.set(state).isEmpty() ? program.depth(state) : OPEN;
    }
    return program.accepts(state, c) ? after.cells[program.next(state)] : program.depth(state);
  }

  private int choice(int state, byte[] cells) {
    int first = cells[program.next(state)];
    int second = cells[program.alt(state)];
    int depth = program.depth(state);
    boolean eitherWillDo = second == SUCCESS && depth == 0 && isTest[graph.routine(state)];
    return first < depth && !eitherWillDo ? first : second;
  }

  private int condition(int state, byte[] cells) {
    Settled verdict;
    if (program.op(state) == Op.LOOK && !program.look(state).behind()) {
      int body = cells[program.alt(state)];
      verdict = body == OPEN ? Settled.OPEN : Settled.of(body == SUCCESS);
      verdict = verdict.negatedIf(program.look(state).negated());
    } else {
      verdict = surroundings.verdict(state);
    }
    int failure = program.depth(state);
    int rest = cells[program.next(state)];
    // Where the rest fails in the same way, the condition makes no difference.
    return verdict == Settled.NO || rest == failure
        ? failure
        : verdict == Settled.YES ? rest : OPEN;
  }
}
