package dev.lockstep.cli.scan.witness;

import dev.lockstep.cli.scan.witness.Lead.Kind;
import dev.lockstep.cli.scan.witness.WordSearch.Walk;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Searches the loops of an automaton, alone and in pairs, for the words that are ambiguous. */
final class Leads {
  /** Further words between the same two loops seldom behave differently. */
  private static final int WORDS_PER_LINK = 8;

  /** States that all lead to each other, with those that lead to them and that they lead to. */
  private record Loop(BitSet states, BitSet before, BitSet after) {
    int id() {
      return states.nextSetBit(0);
    }
  }

  private final Automaton automaton;
  private final Effort effort;
  private final Set<Lead> found = new LinkedHashSet<>();
  private boolean complete;

  /** Searches until the budget runs out, the cheaper kinds first. */
  Leads(Automaton automaton, BitSet reachable, Effort effort) {
    this.automaton = automaton;
    this.effort = effort;
    try {
      List<Loop> loops = loops(reachable);
      List<Loop> ofGroups = loops.stream().filter(this::repeatsAGroup).toList();
      ofGroups.forEach(this::addRounds);
      loops.stream().filter(this::skips).forEach(skipping -> addLinks(skipping, loops));
      ofGroups.forEach(this::addForks);
      loops.stream().filter(loop -> !skips(loop)).forEach(first -> addLinks(first, loops));
      complete = true;
    } catch (Effort.Exhausted outOfBudget) {
      complete = false;
    }
  }

  List<Lead> all() {
    return List.copyOf(found);
  }

  boolean isComplete() {
    return complete;
  }

  private List<Loop> loops(BitSet reachable) {
    BitSet heads = new BitSet();
    automaton.turns.forEach(turn -> heads.set(turn.to()));
    reachable.stream().filter(automaton::skips).forEach(heads::set);
    heads.and(reachable);
    List<Loop> loops = new ArrayList<>();
    for (int head = heads.nextSetBit(0); head >= 0; head = heads.nextSetBit(head + 1)) {
      BitSet after = Routes.from(Automaton.only(head), automaton, effort).reached();
      BitSet before = Routes.leadingTo(head, automaton, effort);
      BitSet states = (BitSet) after.clone();
      states.and(before);
      heads.andNot(states);
      loops.add(new Loop(states, before, after));
    }
    return loops;
  }

  private boolean skips(Loop loop) {
    return automaton.skips(loop.id());
  }

  private boolean repeatsAGroup(Loop loop) {
    effort.spend(automaton.turns.size() / 4);
    return automaton.turns.stream()
        .anyMatch(
            turn -> loop.states().get(turn.to()) && !(turn.repeat().body() instanceof Node.Chars));
  }

  private void addRounds(Loop loop) {
    for (int state : loop.states().stream().toArray()) {
      Walk round = new Walk(state, state, loop.states());
      add(Kind.ROUND, state, loop, WordSearch.along(automaton, effort, round));
    }
  }

  private void addForks(Loop loop) {
    for (int state : loop.states().stream().toArray()) {
      Walk round = new Walk(state, state, loop.states());
      if (!add(Kind.FORK, state, loop, WordSearch.inTwoWays(automaton, effort, round))) {
        return; // A fork anywhere in the loop could have been reached from this state.
      }
    }
  }

  private void addLinks(Loop first, List<Loop> loops) {
    for (Loop second : loops) {
      // Inside one loop, a link is a fork that the JDK's memo may have tamed to a polynomial.
      boolean same = first.id() == second.id();
      if (first.after().get(second.id()) && !(same && !hasFork(first))) {
        addLinks(first, second);
      }
    }
  }

  private boolean hasFork(Loop loop) {
    return found.stream().anyMatch(lead -> lead.kind() == Kind.FORK && lead.loop() == loop.id());
  }

  private void addLinks(Loop first, Loop second) {
    int words = 0;
    for (int p : first.states().stream().toArray()) {
      for (int q : second.states().stream().toArray()) {
        effort.spend(1);
        // The word's last letter enters both states.
        if (p != q && automaton.letters(p).intersects(automaton.letters(q))) {
          List<BitSet> word =
              WordSearch.along(
                  automaton,
                  effort,
                  new Walk(p, p, first.states()),
                  new Walk(q, q, second.states()),
                  new Walk(p, q, second.before()));
          if (add(Kind.LINK, p, second, word) && ++words == WORDS_PER_LINK) {
            return;
          }
        }
      }
    }
  }

  /** Returns whether there is a word. */
  private boolean add(Kind kind, int state, Loop loop, List<BitSet> word) {
    if (!word.isEmpty()) {
      found.add(new Lead(kind, state, loop.id(), word));
    }
    return !word.isEmpty();
  }
}
