package dev.lockstep.table;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;

/** Says whether a match starts at a position without reading the match, from one outcome table. */
public final class MatchStarts {
  private static final int MIN_BLOCK = 256;

  private final Conditions conditions;
  private final Search search;

  /** The search must be its own, since it holds the tables of this program. */
  public MatchStarts(Program program, Search search) {
    this.conditions = new Conditions(program, new RereadLimit(0), MIN_BLOCK);
    this.search = search;
  }

  /** No position may lie before {@code \G}, which must not move back. */
  public boolean includes(int at, int previousEnd) {
    Program program = conditions.program();
    search.request(Search.Mode.PREFIX, at, previousEnd);
    if (program.facts().has(Facts.HAS_PREVIOUS_END)) {
      KnownTables.followPreviousEnd(search, false);
    }
    search.budget().spend(1);
    return conditions.outcomes(search, Graph.MAIN, at).succeeds(conditions, program.entry(), at);
  }

  /** The memory of its tables. */
  public long bytes() {
    return search.bytes();
  }
}
