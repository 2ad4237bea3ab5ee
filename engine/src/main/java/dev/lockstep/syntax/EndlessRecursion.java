package dev.lockstep.syntax;

import dev.lockstep.syntax.rewrite.Rewriting;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.IdentityHashMap;
import java.util.List;

/** Finds out whether a group whose only calls are to itself would go on calling for ever. */
final class EndlessRecursion {
  /** Whether a node may call before it has read anything, and whether every path calls. */
  private record Calling(boolean atOnce, boolean always) {}

  private static final Calling NEVER = new Calling(false, false);

  private final IdentityHashMap<Node, Calling> done = new IdentityHashMap<>();

  private EndlessRecursion() {}

  static boolean isIn(Node body) {
    EndlessRecursion walk = new EndlessRecursion();
    Calling calling = Rewriting.bottomUp(body, walk.done, NEVER, Node::children, walk::of);
    return calling.atOnce || calling.always;
  }

  private Calling of(Node node) {
    if (node instanceof Node.Call) {
      return new Calling(true, true);
    } else if (node instanceof Node.Repeat repeat) {
      Calling body = done.getOrDefault(repeat.body(), NEVER);
      return new Calling(body.atOnce && repeat.max() > 0, body.always && repeat.min() > 0);
    } else if (node instanceof Node.Conditional conditional) {
      return ofChoice(List.of(conditional.yes(), conditional.no()));
    }
    return node instanceof Node.Alternation
        ? ofChoice(node.children())
        : ofSequence(node.children());
  }

  private Calling ofChoice(List<Node> branches) {
    boolean atOnce = false;
    boolean always = true;
    for (Calling branch : Rewriting.results(branches, done, NEVER)) {
      atOnce |= branch.atOnce;
      always &= branch.always;
    }
    return new Calling(atOnce, always);
  }

  private Calling ofSequence(List<Node> parts) {
    boolean atOnce = false;
    boolean always = false;
    boolean hasRead = false;
    for (Node part : parts) {
      Calling calling = done.getOrDefault(part, NEVER);
      atOnce |= calling.atOnce && !hasRead;
      always |= calling.always;
      // A backreference gets the benefit of the doubt, as the step limit still holds.
      hasRead |= part.facts().minLength() > 0 || part.facts().has(Facts.HAS_BACKREFERENCE);
    }
    return new Calling(atOnce, always);
  }
}
