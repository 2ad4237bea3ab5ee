package dev.lockstep.cli.scan.witness;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Proposes endings on which every path fails, since only then does a backtracker try them all. */
final class Suffixes {
  /** Real patterns fail within a few letters, or never. */
  private static final int MAX_VISITS = 24;

  private record Visit(BitSet live, String text) {}

  private final Automaton automaton;
  private final boolean whole;
  private final Effort effort;
  private final Map<BitSet, Set<String>> known = new HashMap<>();

  /** If the match must be {@code whole}, one that ends before the text does is a failure too. */
  Suffixes(Automaton automaton, boolean whole, Effort effort) {
    this.automaton = automaton;
    this.whole = whole;
    this.effort = effort;
  }

  /** The automaton is loose, so its own answer comes with a few that often work. */
  Set<String> after(BitSet states) {
    // A match that starts in the suffix comes after the slow attempts, and does no harm.
    BitSet live = new BitSet();
    states.stream().filter(state -> !automaton.skips(state)).forEach(live::set);
    return known.computeIfAbsent(
        live,
        unused -> {
          String rare = automaton.alphabet.text(0);
          Set<String> suffixes = new LinkedHashSet<>();
          suffixes.add(shortestFailure(live));
          suffixes.add(rare);
          suffixes.add("\n" + rare);
          return suffixes;
        });
  }

  private String shortestFailure(BitSet start) {
    if (!automaton.acceptsAtEnd(start)) {
      return "";
    }
    Deque<Visit> queue = new ArrayDeque<>();
    Set<BitSet> seen = new HashSet<>();
    queue.add(new Visit(start, ""));
    for (int visits = 0; visits < MAX_VISITS && !queue.isEmpty(); visits++) {
      Visit visit = queue.remove();
      for (int letter = 0; letter < automaton.alphabet.size(); letter++) {
        if (whole || !automaton.acceptsBefore(visit.live(), letter)) {
          BitSet next = automaton.step(visit.live(), letter, effort);
          String text = visit.text() + automaton.alphabet.text(letter);
          if (!automaton.acceptsAtEnd(next)) {
            return text;
          } else if (seen.add(next)) {
            queue.add(new Visit(next, text));
          }
        }
      }
    }
    return "";
  }
}
