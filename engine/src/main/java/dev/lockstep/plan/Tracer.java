package dev.lockstep.plan;

import dev.lockstep.nfa.Program;
import dev.lockstep.pike.Observer;
import dev.lockstep.pike.PikeVm;
import dev.lockstep.search.RereadLimit;
import dev.lockstep.search.Scan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.table.Conditions;
import dev.lockstep.table.Walk;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/** Runs the Pike VM alone, for someone to watch. */
public final class Tracer {
  private Tracer() {}

  /**
   * Finds the first match of a regular pattern, and returns its slots, or null. The states reported
   * are those of {@code Program.of(tree)}.
   */
  public static int @Nullable [] run(Tree tree, String text, Observer observer) {
    Conditions conditions =
        new Conditions(Program.of(tree), new RereadLimit(0), Tuning.DEFAULT.minBlock());
    Search search = new Search(Text.of(text), new Budget(Budget.Limits.NONE));
    search.setByUnit(tree.matchesUnits());
    if (new PikeVm(conditions, observer).search(search, 0, false, Scan.NEVER) < 0) {
      return null;
    } else if (!search.groupsKnown()) {
      new Walk(conditions, search).resolveGroups();
    }
    return search.slots();
  }
}
