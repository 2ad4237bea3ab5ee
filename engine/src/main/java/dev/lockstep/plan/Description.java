package dev.lockstep.plan;

import dev.lockstep.bytecode.Generator;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Requirement;
import dev.lockstep.search.InputKind;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import java.util.ArrayList;
import java.util.List;

/** Puts a plan into words. What it builds for that is not kept. */
final class Description {
  private Description() {}

  static List<String> of(Plan plan, Bounds bounds) {
    Tree tree = plan.tree();
    Tuning tuning = plan.tuning;
    List<String> steps = new ArrayList<>();
    Form form =
        tuning.allows(Optimization.DIRECT) ? Form.of(tree, false, bounds.firstStartOnly()) : null;
    if (form != null) {
      List<String> needed =
          Requirement.of(tree.root()).stream().map(Requirement::describe).toList();
      if (tuning.allows(Optimization.SCREEN) && !needed.isEmpty()) {
        steps.add("screen: a short text must hold " + String.join(", and ", needed));
      }
      steps.add("cold: the direct form, " + form.steps.length + " steps, interpreted");
      boolean generates = plan.mayGenerate() && Generator.of(form, InputKind.STRING, true) != null;
      steps.add(generates ? "hot: the same form as JVM bytecode" : "hot: still interpreted");
      steps.add("when the form runs out of fuel, the automata:");
    }
    Parts parts = new Parts(tree, tuning, bounds);
    steps.addAll(Planner.plan(parts, false, new Budget(Budget.Limits.NONE)).describe());
    return steps;
  }
}
