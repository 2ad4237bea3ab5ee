package dev.lockstep.cli.lines;

import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;

/** What a pattern has to do with the ends of lines. */
public final class LineFeeds {
  private LineFeeds() {}

  /** Warns of a pattern that can never match, since it needs a line feed and no line has one. */
  public static void warnIfNeeded(GivenPattern pattern, PatternOptions options, Terminal terminal) {
    String regex = pattern.regex();
    // A list may have many thousands of patterns, so few are parsed again.
    boolean isSuspect =
        regex.contains("\n")
            || regex.contains("\\n")
            || regex.toLowerCase(Locale.ROOT).contains("0a");
    try {
      if (isSuspect && needsOne(options.parse(regex).root())) {
        terminal.warn(
            pattern.origin()
                + "warning: the pattern needs a line feed, which no line holds;"
                + " pass -U to match across lines");
      }
    } catch (Refusal fitsOnlyTheLimitsOfASet) {
      // It is searched for all the same.
    }
  }

  /** Its depth is bounded by the limit on nesting. */
  private static boolean needsOne(Node node) {
    if (node instanceof Node.Chars chars) {
      return chars.set().equals(CodePointSet.of('\n'));
    } else if ((node instanceof Node.Repeat repeat && repeat.min() == 0)
        || (node instanceof Node.Look look && look.negated())) {
      return false;
    }
    boolean isChoice = node instanceof Node.Alternation || node instanceof Node.Conditional;
    for (Node child : node.children()) {
      if (needsOne(child) != isChoice) {
        return !isChoice;
      }
    }
    return isChoice;
  }

  /** Whether no match takes a line feed, and none depends on text that it does not take. */
  static boolean staysInLine(Node root) {
    if (root.facts().has(Facts.HAS_LOOK | Facts.HAS_ATOMIC)) {
      return false;
    }
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Node.Chars chars && chars.set().contains('\n')) {
        return false;
      } else if (node.facts().size() > 0) {
        pending.addAll(node.children());
      }
    }
    return true;
  }
}
