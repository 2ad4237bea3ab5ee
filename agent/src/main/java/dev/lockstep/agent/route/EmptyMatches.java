package dev.lockstep.agent.route;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Finds the empty matches of a pattern such as {@code \s*}, which has one before each character
 * that it cannot take. A loop meets those at most positions, and they need no engine.
 */
final class EmptyMatches {
  private static final int MAX_NODES = 256;
  private static final int CONDITIONS =
      Facts.HAS_ANCHOR | Facts.HAS_LOOK | Facts.HAS_BACKREFERENCE | Facts.IRREGULAR;

  // The characters that some class of the pattern holds.
  private final long takenBelow64;
  private final long takenBelow128;
  private final boolean takesBeyondAscii;

  private EmptyMatches(long takenBelow64, long takenBelow128, boolean takesBeyondAscii) {
    this.takenBelow64 = takenBelow64;
    this.takenBelow128 = takenBelow128;
    this.takesBeyondAscii = takesBeyondAscii;
  }

  /** Null unless the pattern matches at every position, and has no group to report. */
  static @Nullable EmptyMatches of(Tree tree) {
    if (tree.facts().minLength() > 0 || tree.facts().has(CONDITIONS) || tree.groupCount() > 0) {
      return null;
    }
    long below64 = 0;
    long below128 = 0;
    boolean beyondAscii = false;
    int nodes = 0;
    Deque<Node> unseen = new ArrayDeque<>();
    unseen.push(tree.root());
    while (!unseen.isEmpty()) {
      Node node = unseen.pop();
      if (node instanceof Node.Chars chars) {
        below64 |= chars.set().asciiBits(0);
        below128 |= chars.set().asciiBits(1);
        beyondAscii |= !chars.set().isAscii();
      }
      nodes += node.children().size();
      if (nodes > MAX_NODES) {
        return null;
      }
      for (Node child : node.children()) {
        unseen.push(child);
      }
    }
    return new EmptyMatches(below64, below128, beyondAscii);
  }

  /** Whether the match at a position of a whole text is known to be empty. */
  boolean includeAt(CharSequence text, int at, int length) {
    if (at == length) {
      return true;
    }
    char c = text instanceof String string ? string.charAt(at) : text.charAt(at);
    return c < 128 ? ((c < 64 ? takenBelow64 : takenBelow128) >>> c & 1) == 0 : !takesBeyondAscii;
  }
}
