package dev.lockstep.direct;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a rare class of which every match holds a member. */
public final class RareClass {
  private static final double MAX_RATE = 0.25;

  private RareClass() {}

  /** Null if there is none. */
  public static @Nullable Opening of(Node root) {
    return of(root, 0);
  }

  private static @Nullable Opening of(Node node, int depth) {
    if (node.facts().minLength() == 0 || depth == Requirement.MAX_DEPTH) {
      return null;
    } else if (node instanceof Node.Chars chars) {
      Opening members = Opening.of(chars.set());
      return rate(members) <= MAX_RATE ? members : null;
    }
    Opening best = null;
    List<Node> children = node.children();
    for (Node child : children) {
      Opening found = of(child, depth + 1);
      if (!(node instanceof Node.Alternation)) {
        best = best == null || (found != null && rate(found) < rate(best)) ? found : best;
      } else if (found == null) {
        return null;
      } else {
        best = best == null ? found : best.or(found);
      }
    }
    return best != null && rate(best) <= MAX_RATE ? best : null;
  }

  private static double rate(Opening members) {
    double sum = 0;
    for (long bits = members.low(); bits != 0; bits &= bits - 1) {
      sum += share(Long.numberOfTrailingZeros(bits));
    }
    for (long bits = members.high(); bits != 0; bits &= bits - 1) {
      sum += share(64 + Long.numberOfTrailingZeros(bits));
    }
    return sum;
  }

  /** A line holds nearly every common letter, so one of those rules out nothing. */
  private static double share(int c) {
    return c == ' ' || Ascii.isLowerCase(c)
        ? 8 * Substring.share((char) c)
        : Substring.share((char) c);
  }
}
