package dev.lockstep.nfa;

import dev.lockstep.text.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The shape of a regular program: its routines, the order of their empty moves, and its edges
 * reversed. A routine is the pattern itself, or the body of one lookaround without the bodies
 * nested in it.
 */
public final class Graph {
  /** The routine of the pattern itself. A nested routine has a higher number than its parent. */
  public static final int MAIN = 0;

  private final Program program;
  private final List<int[]> orders = new ArrayList<>();
  private final IntArrayList entries = new IntArrayList();
  private final IntArrayList exits = new IntArrayList();
  private final int[] routines;
  private final int[] ranks;
  private final int[] firstPredecessor;
  private final int[] predecessors;

  Graph(Program program) {
    this.program = program;
    this.routines = new int[program.size()];
    this.ranks = new int[program.size()];
    this.firstPredecessor = new int[program.size() + 1];
    Arrays.fill(routines, -1);
    Arrays.fill(ranks, -1);
    addRoutine(program.entry());
    for (int routine = 0; routine < entries.size(); routine++) {
      orders.add(sort(routine));
    }
    this.predecessors = reverseEdges();
  }

  public int routineCount() {
    return entries.size();
  }

  public int routine(int state) {
    return routines[state];
  }

  public int entry(int routine) {
    return entries.getInt(routine);
  }

  /** The MATCH state of a routine. */
  public int exit(int routine) {
    return exits.getInt(routine);
  }

  /** The MATCH state of the routine that holds a state. */
  public int exitFrom(int state) {
    return exit(routine(state));
  }

  /** The states of a routine, each after all that it reaches by empty moves. Do not modify. */
  public int[] order(int routine) {
    return orders.get(routine);
  }

  /** The index of a state in its routine's order. */
  public int rank(int state) {
    return ranks[state];
  }

  /** The edges into a state are those from this index up to that of the next state. */
  public int firstEdgeInto(int state) {
    return firstPredecessor[state];
  }

  public int source(int edge) {
    return predecessors[edge];
  }

  private void addRoutine(int entry) {
    if (routines[entry] < 0) {
      routines[entry] = entries.size();
      entries.add(entry);
      exits.add(Program.NONE);
    }
  }

  /** Depth-first over empty moves, finishing a state once its successors are finished. */
  private int[] sort(int routine) {
    IntArrayList order = new IntArrayList();
    IntArrayList roots = IntArrayList.of(entry(routine));
    IntArrayList path = new IntArrayList();
    while (!roots.isEmpty()) {
      int root = roots.popInt();
      if (ranks[root] < 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int state = path.topInt();
        int unfinished = unfinishedSuccessor(state);
        if (unfinished != Program.NONE) {
          path.push(unfinished);
          continue;
        }
        ranks[state] = order.size();
        routines[state] = routine;
        order.add(path.popInt());
        switch (program.op(state)) {
          case Op.CHAR, Op.CHAR_BEFORE, Op.UNIT -> roots.push(program.next(state));
          case Op.LOOK -> addRoutine(program.alt(state));
          case Op.MATCH -> exits.set(routine, state);
          default -> {}
        }
      }
    }
    return order.toIntArray();
  }

  private int unfinishedSuccessor(int state) {
    byte op = program.op(state);
    if (op == Op.CHAR || op == Op.CHAR_BEFORE || op == Op.UNIT || op == Op.MATCH) {
      return Program.NONE;
    } else if (ranks[program.next(state)] < 0) {
      return program.next(state);
    }
    return op == Op.SPLIT && ranks[program.alt(state)] < 0 ? program.alt(state) : Program.NONE;
  }

  private int[] reverseEdges() {
    int size = program.size();
    for (int state = 0; state < size; state++) {
      for (int branch = 0; branch < branches(state); branch++) {
        firstPredecessor[target(state, branch)]++;
      }
    }
    for (int state = 1; state <= size; state++) {
      firstPredecessor[state] += firstPredecessor[state - 1];
    }
    int[] sources = new int[firstPredecessor[size]];
    for (int state = 0; state < size; state++) {
      for (int branch = 0; branch < branches(state); branch++) {
        sources[--firstPredecessor[target(state, branch)]] = state;
      }
    }
    return sources;
  }

  private int branches(int state) {
    return program.op(state) == Op.MATCH ? 0 : program.op(state) == Op.SPLIT ? 2 : 1;
  }

  private int target(int state, int branch) {
    return branch == 0 ? program.next(state) : program.alt(state);
  }

  /** The memory that it holds. */
  long bytes() {
    return 8 * Heap.OBJECT
        + 4 * Heap.ints(ranks.length + 1L)
        + Heap.ints(predecessors.length)
        + (long) Heap.OBJECT * routineCount();
  }
}
