package dev.lockstep.dfa;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.search.Result;
import dev.lockstep.search.Scan;
import dev.lockstep.search.Search;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.Arrays;
import java.util.function.LongPredicate;

/**
 * Scans backward with a lazy DFA, along the program's edges reversed, to find where a match with a
 * known end can start. A state is a context and the set of states that lead to that end.
 */
public abstract class ReverseDfa extends LazyDfa {
  private final Graph graph;
  // By routine, then by the column after the end.
  private int[][] starts;

  private ReverseDfa(Blueprint blueprint, Conditions conditions, LongPredicate fits) {
    super(blueprint, conditions, fits);
    this.graph = program.graph();
    this.starts = new int[graph.routineCount()][];
  }

  public static ReverseDfa create(Blueprint blueprint, Conditions conditions, LongPredicate fits) {
    return new ReverseDfa(blueprint, conditions, fits) {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  /**
   * The first start, from {@code low} on, of a path that matches up to {@code end}; or a value of
   * {@link Scan}.
   */
  public int findStart(Search search, int low, int end) {
    return scan(search, Graph.MAIN, low, end, false);
  }

  /** Whether the lookbehind of a LOOK state holds at a position. */
  Result holdsBehind(Search search, int look, int end) {
    int entry = program.alt(look);
    int start = scan(search, graph.routine(entry), search.floor(program.scope(entry)), end, true);
    return start == Scan.GAVE_UP
        ? Result.GAVE_UP
        : Result.of(program.look(look).negated() != (start >= 0));
  }

  private int scan(Search search, int routine, int low, int end, boolean nearest) {
    Text text = search.text();
    int scope = program.scope(graph.entry(routine));
    int floor = search.floor(scope);
    int state = start(search, routine, columnAfter(text, end, search.ceiling(scope)));
    int start = Scan.NO_MATCH;
    int at = end;
    int paidTo = end;
    scanStart = end;
    while (true) {
      int decoded = at > floor ? text.decodeBefore(at, floor) : 0;
      int column =
          at > floor ? alphabet.column(Text.codePoint(decoded)) : columnBefore(text, at, floor);
      long entry = transition(search, state, column, at);
      if (entry == Entry.GAVE_UP) {
        return Scan.GAVE_UP;
      } else if (entry == Entry.START_AGAIN) {
        return scan(search, routine, low, end, nearest);
      }
      start = Entry.has(entry, Entry.MATCH) ? at : start;
      state = Entry.target(entry);
      if (state == Entry.DEAD || at <= low || (nearest && start >= 0)) {
        break;
      }
      at -= Text.width(decoded);
      if (paidTo - at >= Budget.STRIDE) {
        search.budget().spend(paidTo - at);
        paidTo = at;
      }
    }
    scanned += scanStart - at;
    search.budget().spend(1L + paidTo - at);
    return start;
  }

  private int start(Search search, int routine, int after) {
    if (starts[routine] != null && starts[routine][after] != Entry.DEAD) {
      return starts[routine][after];
    }
    int state =
        startState(search, neighbours.contextAfter(after, search.budget()), graph.exit(routine));
    if (starts[routine] == null) {
      starts[routine] = new int[alphabet.columnCount()];
      cache.addSideBytes(Heap.ints(alphabet.columnCount()));
    }
    starts[routine][after] = state;
    return state;
  }

  @Override
  void forgetOffsets() {
    starts = new int[starts.length][];
  }

  @Override
  long successor(Search search, int from, int column, int at) {
    int[] key = cache.key(from);
    int entry = graph.entry(graph.routine(key[1]));
    boolean matched = false;
    for (int i = 1; i < key.length; i++) {
      seen.add(key[i]);
    }
    for (int i = 0; i < seen.size(); i++) {
      int state = seen.get(i);
      matched |= state == entry;
      for (int edge = graph.firstEdgeInto(state); edge < graph.firstEdgeInto(state + 1); edge++) {
        int source = graph.source(edge);
        if (program.op(source) == Op.CHAR) {
          if (alphabet.isCharacter(column)
              && program.set(source).contains(alphabet.example(column))) {
            targets.add(source);
          }
        } else if (!program.isCondition(source)
            || leadsTo(source, holds(search, source, column, key[0], at), state)) {
          seen.add(source);
        }
      }
    }
    int target = Entry.DEAD;
    if (targets.size() > 0) {
      int[] targetKey = targetKey(neighbours.contextAfter(column, search.budget()));
      Arrays.sort(targetKey, 1, targetKey.length);
      target = cache.state(targetKey);
    }
    return Entry.of(target, matched ? Entry.MATCH : 0, 0);
  }

  private boolean leadsTo(int condition, boolean holds, int state) {
    return holds
        ? program.next(condition) == state
        : program.op(condition) == Op.SPLIT && program.alt(condition) == state;
  }

  @Override
  public long bytes() {
    return super.bytes() + Heap.references(starts.length);
  }
}
