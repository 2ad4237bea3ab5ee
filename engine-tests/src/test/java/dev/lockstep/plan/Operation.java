package dev.lockstep.plan;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.Rules;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;

/** A whole find loop that reads its groups, or a match of all of a text, as the API runs them. */
record Operation(String text, boolean isLoop) {
  static final long STOPPED = -1;

  /** Returns the steps, or STOPPED. The other callers have a turn after each match. */
  long run(Plan plan, long maxSteps, Runnable otherCallers) {
    Budget.Limits limits = new Budget.Limits(maxSteps, Long.MAX_VALUE, false, 32L << 20);
    Search search = new Search(text, text.length(), limits);
    Cursor cursor = new Cursor(plan, new Rules(limits, Integer.MAX_VALUE, false), search);
    try {
      boolean found = isLoop ? cursor.find() : cursor.match(Search.Mode.WHOLE);
      for (; found; found = isLoop && cursor.find()) {
        GroupReader.slotInOperation(cursor, plan.groupCount(), 0);
        otherCallers.run();
      }
      return search.steps();
    } catch (Budget.Exhausted stop) {
      return STOPPED;
    }
  }

  long run(Plan plan, long maxSteps) {
    return run(plan, maxSteps, () -> {});
  }
}
