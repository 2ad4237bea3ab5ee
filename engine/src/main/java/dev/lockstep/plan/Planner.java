package dev.lockstep.plan;

import dev.lockstep.text.Budget;

/** Picks the engines for a hot pattern. */
final class Planner {
  private Planner() {}

  /** Whether a find on those engines passes over text without reading it unit by unit. */
  static boolean skips(Parts parts, boolean utf8) {
    return Dictionary.shapeOf(parts.tree, parts.tuning) == null
        && (EndAnchored.appliesTo(parts) || parts.prefilter(utf8) != null);
  }

  static Searcher plan(Parts parts, boolean utf8, Budget budget) {
    return Backtracking.of(parts, utf8)
        .or(() -> Dictionary.of(parts))
        .or(() -> LiteralChoice.of(parts, utf8))
        .or(() -> EndAnchored.of(parts, utf8, budget))
        .orElseGet(() -> Automata.of(parts, utf8, budget));
  }
}
