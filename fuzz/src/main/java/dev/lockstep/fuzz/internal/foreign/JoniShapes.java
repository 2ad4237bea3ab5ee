package dev.lockstep.fuzz.internal.foreign;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.List;
import java.util.Optional;

/** The constructs on which Joni's answer depends on how it compiled them, recognised by shape. */
final class JoniShapes {
  private JoniShapes() {}

  static Optional<String> of(Dispute dispute) {
    if (dispute.hasNode(node -> refersToEmptyGroup(dispute, node))
        && dispute.hasNode(node -> node instanceof Node.Assertion)) {
      return Optional.of("anchor-after-empty-reference");
    } else if (dispute.hasNode(JoniShapes::isDisputedEmptyLoop)) {
      return Optional.of("empty-iteration");
    }
    return Optional.of("multi-character-folding")
        .filter(kind -> PerlShapes.mayFoldToSeveral(dispute));
  }

  /** After such a reference, Joni takes the next character for the previous one. */
  private static boolean refersToEmptyGroup(Dispute dispute, Node node) {
    return node instanceof Node.Backreference reference
        && dispute.hasNode(
            other ->
                other instanceof Node.Group group
                    && reference.groups().contains(group.number())
                    && group.facts().minLength() == 0);
  }

  /**
   * Joni goes on after an empty iteration that changed a group. It ends a counted loop at one, even
   * below the minimum, unless the loop was small enough to unroll.
   */
  private static boolean isDisputedEmptyLoop(Node node) {
    if (!(node instanceof Node.Repeat repeat) || repeat.body().facts().minLength() > 0) {
      return false;
    } else if (repeat.max() <= 1) {
      return isUnrolledCount(repeat.body());
    }
    return repeat.min() > 1
        || repeat.max() != Node.UNBOUNDED
        || repeat.facts().has(Facts.HAS_GROUP);
  }

  /** The parser spells <code>x{0,2}</code> as {@code (?:xx?)?}, with one node for both. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isUnrolledCount(Node body) {
    List<Node> parts = body.children();
    return parts.size() == 2
        && parts.get(1) instanceof Node.Repeat rest
        && rest.body() == parts.get(0);
  }
}
