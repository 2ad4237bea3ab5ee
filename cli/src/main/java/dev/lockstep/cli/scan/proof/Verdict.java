package dev.lockstep.cli.scan.proof;

import dev.lockstep.syntax.tree.Node;
import java.util.Set;

/** What trying a pattern has shown. */
public sealed interface Verdict {
  /** A text harms the JDK, by going round these repeats of the tree. */
  record Harmful(Proof proof, Set<Node.Repeat> repeats) implements Verdict {}

  /** The search ended within its budgets, and nothing that it proposed does harm. */
  record NothingFound() implements Verdict {}

  /** The search could not be finished. */
  record Unknown(String reason) implements Verdict {}
}
