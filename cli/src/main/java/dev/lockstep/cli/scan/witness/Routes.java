package dev.lockstep.cli.scan.witness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** The states that some sources lead to, each with a shortest way there. */
final class Routes {
  private static final int SOURCE = -1;

  private final Automaton automaton;
  private final int[] previous;
  private final BitSet reached;

  private Routes(Automaton automaton, BitSet sources, IntFunction<int[]> moves, Effort effort) {
    this.automaton = automaton;
    this.previous = new int[automaton.size()];
    this.reached = (BitSet) sources.clone();
    effort.spend(automaton.size() / 8);
    Arrays.fill(previous, SOURCE);
    int[] queue = Arrays.copyOf(sources.stream().toArray(), automaton.size());
    for (int head = 0, tail = sources.cardinality(); head < tail; head++) {
      int[] targets = moves.apply(queue[head]);
      effort.spend(1 + targets.length / 4);
      for (int next : targets) {
        if (!reached.get(next)) {
          reached.set(next);
          previous[next] = queue[head];
          queue[tail++] = next;
        }
      }
    }
  }

  static Routes from(BitSet sources, Automaton automaton, Effort effort) {
    return new Routes(automaton, sources, automaton::successors, effort);
  }

  /** The states that lead to a state, and that state. */
  static BitSet leadingTo(int state, Automaton automaton, Effort effort) {
    return new Routes(automaton, Automaton.only(state), automaton::predecessors, effort).reached;
  }

  BitSet reached() {
    return reached;
  }

  /** The letters that each step allows, on the way to a state that is reached. */
  List<BitSet> wordTo(int state) {
    List<BitSet> word = new ArrayList<>();
    for (int at = state; previous[at] != SOURCE; at = previous[at]) {
      word.add(automaton.letters(at));
    }
    Collections.reverse(word);
    return word;
  }
}
