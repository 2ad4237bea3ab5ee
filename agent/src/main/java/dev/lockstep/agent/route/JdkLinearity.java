package dev.lockstep.agent.route;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;

/**
 * Recognises patterns on which a backtracker is linear too, such as {@code ,\s*|\n}. Nothing
 * follows a choice or a loop in them, so an attempt fails within a few characters or not at all.
 */
final class JdkLinearity {
  /** It bounds the recursion here, and the cost of an attempt that fails. */
  private static final int MAX_SIZE = 64;

  private JdkLinearity() {}

  static boolean holdsFor(Tree tree, Departures departures) {
    Facts facts = tree.facts();
    return facts.size() <= MAX_SIZE && departures.areNone() && holds(tree.root(), true, MAX_SIZE);
  }

  private static boolean holds(Node node, boolean isLast, int depthLeft) {
    if (node instanceof Node.Chars) {
      return true;
    } else if (node instanceof Node.Assertion assertion) {
      // A word boundary looks back over any number of marks.
      Anchor anchor = assertion.anchor();
      return assertion.facts().has(Facts.STARTS_AT_TEXT_START | Facts.ENDS_AT_TEXT_END)
          || anchor == Anchor.LINE_START
          || anchor == Anchor.LINE_END;
    } else if (node instanceof Node.Repeat repeat) {
      return repeat.body() instanceof Node.Chars
          && (repeat.min() == repeat.max() || (isLast && repeat.greed() == Node.Greed.GREEDY));
    }
    boolean isChoice = node instanceof Node.Alternation;
    List<Node> parts = node.children();
    boolean holds =
        depthLeft > 0
            && !parts.isEmpty()
            && (isChoice ? isLast : node instanceof Node.Concat || node instanceof Node.Group);
    for (int i = 0; holds && i < parts.size(); i++) {
      holds = holds(parts.get(i), isLast && (isChoice || i == parts.size() - 1), depthLeft - 1);
    }
    return holds;
  }
}
