package dev.lockstep.plan;

import dev.lockstep.dfa.Blueprint;
import dev.lockstep.literal.Prefilter;
import dev.lockstep.nfa.Allowance;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.Factoring;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Tree;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/** What the engines of a hot pattern share between threads, each part built when first needed. */
final class Parts {
  final Tree tree;
  final Facts facts;
  final Tuning tuning;
  final Bounds bounds;
  final Allowance allowance;

  // Written under the lock, so that all threads number the states alike.
  private @Nullable Program program;
  private @Nullable Blueprint blueprint;
  private boolean blueprintTried;

  Parts(Tree tree, Tuning tuning, Bounds bounds) {
    this.tree = tree;
    this.facts = tree.facts();
    this.tuning = tuning;
    this.bounds = bounds;
    this.allowance = new Allowance(tuning.rereadFactor());
  }

  synchronized Program program() {
    if (program == null) {
      boolean factors = tuning.allows(Optimization.FACTORING) && !facts.has(Facts.IRREGULAR);
      program = Program.of(factors ? Factoring.of(tree) : tree);
    }
    return program;
  }

  /** Null if the pattern runs without a DFA. */
  synchronized @Nullable Blueprint blueprint(Budget budget) {
    if (!blueprintTried && tuning.allows(Optimization.DFA)) {
      // Paid for once it is kept, or a limit below its cost would stop every later call here too.
      Budget setUp = new Budget(Budget.Limits.NONE);
      blueprint = Blueprint.of(program(), setUp);
      blueprintTried = true;
      budget.spend(setUp.steps());
    }
    return blueprint;
  }

  @Nullable Prefilter prefilter(boolean utf8) {
    return tuning.allows(Optimization.PREFILTER) ? Prefilter.of(tree.root(), utf8) : null;
  }
}
