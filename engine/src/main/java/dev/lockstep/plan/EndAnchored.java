package dev.lockstep.plan;

import dev.lockstep.dfa.Blueprint;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.Scan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a match that must end at the end of the text by reading backward from there. */
record EndAnchored(Bounds bounds, Blueprint blueprint, Automata automata) implements Searcher {
  static boolean appliesTo(Parts parts) {
    return parts.tuning.allows(Optimization.END_ANCHOR)
        && parts.facts.has(Facts.ENDS_AT_TEXT_END)
        && !parts.bounds.firstStartOnly();
  }

  static Optional<Searcher> of(Parts parts, boolean utf8, Budget budget) {
    return Optional.ofNullable(appliesTo(parts) ? parts.blueprint(budget) : null)
        .map(
            blueprint ->
                new EndAnchored(parts.bounds, blueprint, Automata.of(parts, utf8, budget)));
  }

  @Override
  public boolean search(Search search, Scratch scratch) {
    if (bounds.isAnchored(search)
        || !Automata.canUseDfa(search)
        || search.text().splitsCharacter(search.from())) {
      return automata.search(search, scratch);
    }
    int first = Scan.NEVER;
    int lowestEnd = Math.max(search.from(), search.regionEnd() - Anchors.SIGHT);
    for (int end = search.regionEnd(); end >= lowestEnd; end--) {
      if (!search.text().splitsCharacter(end)) {
        int start =
            scratch.reverse(blueprint, search.budget()).findStart(search, search.from(), end);
        if (start == Scan.GAVE_UP) {
          return automata.search(search, scratch);
        }
        first = start == Scan.NO_MATCH ? first : Math.min(first, start);
      }
    }
    return first != Scan.NEVER && automata.matchesAt(search, scratch, first);
  }

  @Override
  public List<String> describe() {
    List<String> steps = new ArrayList<>(automata.describe());
    steps.add(0, "reverse DFA from the end of the text, where every match ends");
    return steps;
  }
}
