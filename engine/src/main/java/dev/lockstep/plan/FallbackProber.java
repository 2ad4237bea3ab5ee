package dev.lockstep.plan;

import dev.lockstep.backtrack.Backtracker;
import dev.lockstep.dfa.DfaProber;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.table.Prober;
import org.jspecify.annotations.Nullable;

/**
 * Tries a condition in place: on a DFA, and else on the backtracker. A DFA declines inside a
 * character and in deep nesting, and some patterns have none. A table would answer there too, but
 * it reads the whole text, and is lost with each new region and each move of {@code \G}.
 */
record FallbackProber(@Nullable DfaProber dfas, Backtracker backtracker, RereadLimit rereadLimit)
    implements Prober {
  // The backtracker's stack grows with its steps, so a longer look is left to a table.
  private static final int MAX_STEPS = 1 << 16;

  @Override
  public Result ahead(Search search, int state, int at) {
    Result result = dfas == null ? Result.GAVE_UP : dfas.ahead(search, state, at);
    return result != Result.GAVE_UP ? result : backtrack(search, state, at, false);
  }

  @Override
  public Result behind(Search search, int look, int at) {
    Result result = dfas == null ? Result.GAVE_UP : dfas.behind(search, look, at);
    return result != Result.GAVE_UP ? result : backtrack(search, look, at, true);
  }

  private Result backtrack(Search search, int state, int at, boolean behind) {
    long left = rereadLimit.total(search) - search.profile().reread;
    if (left <= 0) {
      return Result.GAVE_UP;
    }
    long maxSteps = Math.min(left, MAX_STEPS);
    long before = search.budget().steps();
    Result result =
        behind
            ? backtracker.holds(search, state, at, maxSteps)
            : backtracker.succeeds(search, state, at, maxSteps);
    long steps = search.budget().steps() - before;
    // Giving up uses up what may be reread, so that it happens once.
    search.profile().reread += result == Result.GAVE_UP ? left : rereadLimit.counted(steps);
    return result;
  }
}
