package dev.lockstep.dfa;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Settled;
import dev.lockstep.text.Heap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A row of the outcome table when at most the next character is known: for each state, the best and
 * the worst outcome that any text could give. It is the table's own sweep, on intervals.
 *
 * <p>This is why most possessives and lookaheads cost a DFA nothing. In {@code [a-z]++} a letter
 * surely leads to the COMMIT and anything else surely does not, so no choice is left open.
 */
final class Prospects {
  /** In place of a code point: the text ends here. */
  static final int NO_CHARACTER = -1;

  private static final int SUCCESS = -1;
  private static final int MAX_ROUNDS = 4;

  private final Program program;
  private final byte[] best;
  private final byte[] worst;
  // By atomic group: the worst outcome of its COMMIT, wherever in the text that is reached.
  private final Int2IntMap afterCommit;

  /** The prospects when nothing is known. */
  static Prospects blind(Program program) {
    Prospects prospects = new Prospects(program, Int2IntMaps.EMPTY_MAP, null, NO_CHARACTER);
    // Each round carries what follows a group into the group, one level deeper.
    for (int round = 0; round < Math.min(program.facts().commitDepth(), MAX_ROUNDS); round++) {
      prospects = new Prospects(program, prospects.worstCommits(), null, NO_CHARACTER);
    }
    return prospects;
  }

  private Int2IntMap worstCommits() {
    Int2IntMap outcomes = new Int2IntOpenHashMap();
    for (int state = 0; state < program.size(); state++) {
      if (program.op(state) == Op.COMMIT) {
        outcomes.mergeInt(program.atomicGroup(state), worst[state], Math::max);
      }
    }
    return outcomes;
  }

  /** The prospects before a character, where these are the blind ones. */
  Prospects before(int codePoint) {
    return new Prospects(program, afterCommit, this, codePoint);
  }

  private Prospects(Program program, Int2IntMap afterCommit, @Nullable Prospects later, int c) {
    this.program = program;
    this.afterCommit = afterCommit;
    this.best = new byte[program.size()];
    this.worst = new byte[program.size()];
    Graph graph = program.graph();
    for (int routine = graph.routineCount() - 1; routine >= 0; routine--) {
      for (int state : graph.order(routine)) {
        estimate(state, later, c);
      }
    }
  }

  /** Whether a state reaches the end of its innermost atomic group, or else of its routine. */
  Settled succeeds(int state) {
    int depth = program.depth(state);
    return worst[state] < depth ? Settled.YES : best[state] < depth ? Settled.OPEN : Settled.NO;
  }

  /** Whether a state reaches the end of its routine, whatever follows. */
  boolean surelyMatches(int state) {
    return worst[state] == SUCCESS;
  }

  /** The verdict on a condition, as far as it looks ahead. */
  Settled condition(int state) {
    if (program.op(state) == Op.SPLIT) {
      return succeeds(program.next(state));
    } else if (program.op(state) == Op.ASSERT || program.look(state).behind()) {
      return Settled.OPEN;
    }
    return succeeds(program.alt(state)).negatedIf(program.look(state).negated());
  }

  private void estimate(int state, @Nullable Prospects later, int c) {
    int depth = program.depth(state);
    int next = program.next(state);
    switch (program.op(state)) {
      case Op.MATCH -> set(state, SUCCESS, SUCCESS);
      case Op.CHAR -> {
        if (later == null) {
          set(state, SUCCESS, depth);
        } else if (c != NO_CHARACTER && program.set(state).contains(c)) {
          set(state, later.best[next], later.worst[next]);
        } else {
          set(state, depth, depth);
        }
      }
      case Op.CHAR_BEFORE -> set(state, SUCCESS, depth);
      case Op.SPLIT -> {
        int alt = program.alt(state);
        switch (succeeds(next)) {
          case YES -> set(state, best[next], worst[next]);
          case NO -> set(state, best[alt], worst[alt]);
          case OPEN -> {
            int committed =
                depth == 0
                    ? SUCCESS
                    : afterCommit.getOrDefault(program.atomicGroup(state), depth - 1);
            set(state, Math.min(best[next], best[alt]), Math.max(committed, worst[alt]));
          }
        }
      }
      case Op.ASSERT, Op.LOOK -> {
        Settled holds = condition(state);
        set(
            state,
            holds == Settled.NO ? depth : best[next],
            holds == Settled.YES ? worst[next] : depth);
      }
      default -> set(state, Math.min(depth, best[next]), Math.min(depth, worst[next]));
    }
  }

  private void set(int state, int bestOutcome, int worstOutcome) {
    best[state] = (byte) bestOutcome;
    worst[state] = (byte) worstOutcome;
  }

  /** The memory of what it knows about atomic groups. */
  long commitBytes() {
    return Heap.hashTable(afterCommit.size(), 2 * Integer.BYTES);
  }
}
