package dev.lockstep.plan;

import dev.lockstep.text.Budget;

/** Picks the engines for a hot pattern. */
final class Planner {
  private Planner() {}

  static Searcher plan(Parts parts, boolean utf8, Budget budget) {
    return Backtracking.of(parts, utf8)
        .or(() -> Dictionary.of(parts))
        .or(() -> LiteralChoice.of(parts, utf8))
        .or(() -> EndAnchored.of(parts, utf8, budget))
        .orElseGet(() -> Automata.of(parts, utf8, budget));
  }
}
