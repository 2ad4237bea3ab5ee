package dev.lockstep.cli.scan.witness;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds a shortest word that takes up to three walks through an automaton at the same time. */
final class WordSearch {
  /** Three states and a flag fit a long. The budget keeps automata far smaller than this. */
  private static final int STATE_BITS = 20;

  /** One of the walks, which keeps within some states. */
  record Walk(int from, int to, BitSet within) {}

  /** Where the walks are after a word, and whether the first two have been apart. */
  private record Visit(long states, boolean parted, BitSet letters, @Nullable Visit previous) {}

  private final Automaton automaton;
  private final Effort effort;
  private final List<Walk> walks;
  private final boolean mustPart;
  private final Deque<Visit> queue = new ArrayDeque<>();
  private final Set<Long> seen = new HashSet<>();

  private WordSearch(Automaton automaton, Effort effort, List<Walk> walks, boolean mustPart) {
    this.automaton = automaton;
    this.effort = effort;
    this.walks = walks;
    this.mustPart = mustPart;
  }

  /** The letters that each place of the word allows; empty if there is no such word. */
  static List<BitSet> along(Automaton automaton, Effort effort, Walk... walks) {
    return new WordSearch(automaton, effort, List.of(walks), false).search();
  }

  /** A word that takes a walk by two different paths; empty if there is none. */
  static List<BitSet> inTwoWays(Automaton automaton, Effort effort, Walk walk) {
    return new WordSearch(automaton, effort, List.of(walk, walk), true).search();
  }

  private List<BitSet> search() {
    long start = 0;
    long goal = 0;
    for (int i = 0; i < walks.size(); i++) {
      start |= (long) walks.get(i).from() << (i * STATE_BITS);
      goal |= (long) walks.get(i).to() << (i * STATE_BITS);
    }
    BitSet any = new BitSet();
    any.set(0, automaton.alphabet.size());
    advance(new Visit(start, false, any, null), 0, 0, any);
    while (!queue.isEmpty()) {
      Visit visit = queue.remove();
      if (visit.states() == goal && visit.parted() == mustPart) {
        return wordOf(visit);
      }
      advance(visit, 0, 0, any);
    }
    return List.of();
  }

  /** Moves the walks from one index on, in each way that leaves them a letter in common. */
  private void advance(Visit from, int index, long moved, BitSet letters) {
    if (index == walks.size()) {
      boolean parted = mustPart && (from.parted() || state(moved, 0) != state(moved, 1));
      // Multiplying by an odd number keeps keys distinct, and spreads their hash codes.
      if (seen.add((moved << 1 | (parted ? 1 : 0)) * 0x9E3779B97F4A7C15L)) {
        effort.spend(4);
        queue.add(new Visit(moved, parted, letters, from));
      }
      return;
    }
    int[] successors = automaton.successors(state(from.states(), index));
    effort.spend(1 + successors.length);
    for (int next : successors) {
      if (walks.get(index).within().get(next) && automaton.letters(next).intersects(letters)) {
        BitSet common = new BitSet(automaton.alphabet.size());
        common.or(letters);
        common.and(automaton.letters(next));
        advance(from, index + 1, moved | (long) next << (index * STATE_BITS), common);
      }
    }
  }

  private static int state(long states, int index) {
    return (int) (states >>> (index * STATE_BITS)) & ((1 << STATE_BITS) - 1);
  }

  private static List<BitSet> wordOf(Visit last) {
    List<BitSet> word = new ArrayList<>();
    for (Visit at = last; at.previous() != null; at = at.previous()) {
      word.add(at.letters());
    }
    Collections.reverse(word);
    return word;
  }
}
