package dev.lockstep.pike;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.nfa.SparseSet;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Finds the starts from which an attempt can read as far as the end of the region. It runs the
 * program backward from there, from all states at once and as if every condition held, until no
 * state is left. Mostly that is a few characters back. One instance serves one thread.
 */
public final class EndReach {
  /** In place of a position: it could not tell. */
  public static final int UNKNOWN = -1;

  private static final int MAX_UNITS_PER_CHARACTER = 4;

  private final Program program;
  private final Graph graph;
  private final int[] lookaheads;

  /** From how far off an attempt may see the end without moving. */
  private final long sight;

  private SparseSet current;
  private SparseSet earlier;

  public EndReach(Program program) {
    this.program = program;
    this.graph = program.graph();
    this.current = new SparseSet(program.size());
    this.earlier = new SparseSet(program.size());
    IntArrayList ahead = new IntArrayList();
    long furthest = program.facts().has(Facts.HAS_CODE_UNIT) ? Node.UNBOUNDED : 0;
    for (int state = 0; state < program.size(); state++) {
      if (program.op(state) == Op.LOOK && program.look(state).behind()) {
        // Its body is tried from nearer starts too, and then reads past the position.
        Facts body = program.look(state).body().facts();
        furthest = Math.max(furthest, body.has(Facts.HAS_LOOK) ? Node.UNBOUNDED : body.maxLength());
      } else if (program.op(state) == Op.LOOK) {
        ahead.add(state);
      }
    }
    this.lookaheads = ahead.toIntArray();
    this.sight = Anchors.SIGHT + MAX_UNITS_PER_CHARACTER * furthest;
  }

  /** A position before which no attempt can meet the end, or UNKNOWN if that takes too long. */
  public int firstStart(Search search, long maxSteps) {
    Text text = search.text();
    int floor = search.regionStart();
    if (search.regionEnd() - floor <= sight) {
      return floor;
    }
    int at = text.characterStart((int) (search.regionEnd() - sight));
    int first = at;
    current.clear();
    for (int state = 0; state < program.size(); state++) {
      if (graph.routine(state) >= 0) {
        current.add(state);
      }
    }
    for (long steps = 0; current.size() > 0 && at > floor; ) {
      if (steps > maxSteps) {
        return UNKNOWN;
      }
      int decoded = text.decodeBefore(at, floor);
      at -= Text.width(decoded);
      long visits = current.size() + stepBack(Text.codePoint(decoded));
      first = earlier.contains(program.entry()) ? at : first;
      search.budget().spend(visits);
      steps += visits;
      SparseSet done = current;
      current = earlier;
      earlier = done;
    }
    return first;
  }

  /** Collects the states that lead to the current ones over a character; returns the extra work. */
  private long stepBack(int c) {
    earlier.clear();
    for (int i = 0; i < current.size(); i++) {
      addSources(current.get(i), c);
    }
    long work = 0;
    for (int i = 0; i < earlier.size(); i++) {
      int state = earlier.get(i);
      addSources(state, -1);
      if (graph.routine(state) != Graph.MAIN && graph.entry(graph.routine(state)) == state) {
        work += lookaheads.length;
        for (int look : lookaheads) {
          if (program.alt(look) == state && graph.routine(look) >= 0) {
            earlier.add(look);
          }
        }
      }
    }
    return work;
  }

  /** Adds the states that lead to one over a character, or by an empty move if that is negative. */
  private void addSources(int state, int c) {
    for (int edge = graph.firstEdgeInto(state); edge < graph.firstEdgeInto(state + 1); edge++) {
      int source = graph.source(edge);
      boolean reads = program.op(source) == Op.CHAR;
      if (graph.routine(source) >= 0 && (c < 0 ? !reads : reads && program.accepts(source, c))) {
        earlier.add(source);
      }
    }
  }

  /** The memory that it holds. */
  public long bytes() {
    return Heap.OBJECT + 2 * current.bytes() + Heap.ints(lookaheads.length);
  }
}
