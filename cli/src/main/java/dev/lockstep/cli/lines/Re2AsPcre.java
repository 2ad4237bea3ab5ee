package dev.lockstep.cli.lines;

import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Spells the tree of an RE2 pattern in PCRE's syntax, which repeats by the same rules. The result
 * needs no flags, and has the same groups without their names.
 */
final class Re2AsPcre {
  /** UTF-8 cannot hold them, so PCRE refuses to name them. */
  private static final CodePointSet SURROGATES =
      CodePointSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

  private Re2AsPcre() {}

  static String of(Tree tree) {
    StringBuilder regex = new StringBuilder();
    // Nodes still to be spelled, and the text between them.
    Deque<Object> pending = new ArrayDeque<>(List.of(tree.root()));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Node node) {
        List<?> parts = parts(rolledUp(node));
        for (int i = parts.size() - 1; i >= 0; i--) {
          pending.push(parts.get(i));
        }
      } else {
        regex.append(next);
      }
    }
    return regex.toString();
  }

  /**
   * The parser unrolls x{1,3} to x(?:x(?:x)?)? where x can be empty. Spelled that way, each copy of
   * a group in x would get a number of its own.
   */
  private static Node rolledUp(Node node) {
    if (node instanceof Node.Repeat optional && isPair(optional.body())) {
      return rolledUp(optional.body().children().get(0), 0, optional).orElse(node);
    } else if (isPair(node) && node.children().get(1) instanceof Node.Repeat optional) {
      Node required = node.children().get(0);
      Optional<Node> once = rolledUp(required, 1, optional);
      return once.isEmpty() && required instanceof Node.Repeat exact && exact.min() == exact.max()
          ? rolledUp(exact.body(), exact.min(), optional).orElse(node)
          : once.orElse(node);
    }
    return node;
  }

  /** One repeat for some required copies of an atom and a nest of optional ones, if it is that. */
  @SuppressWarnings("ReferenceEquality") // The copies are one object.
  private static Optional<Node> rolledUp(Node atom, int required, Node.Repeat nest) {
    Node rest = nest;
    int most = required + 1;
    while (rest instanceof Node.Repeat optional
        && optional.min() == 0
        && optional.max() == 1
        && optional.greed() == nest.greed()) {
      if (optional.body() == atom) {
        return Optional.of(new Node.Repeat(atom, required, most, nest.greed()));
      } else if (!isPair(optional.body()) || optional.body().children().get(0) != atom) {
        break;
      }
      rest = optional.body().children().get(1);
      most++;
    }
    return Optional.empty();
  }

  private static boolean isPair(Node node) {
    return node instanceof Node.Concat && node.children().size() == 2;
  }

  private static List<?> parts(Node node) {
    if (node instanceof Node.Chars chars) {
      return List.of(characterClass(chars.set().minus(SURROGATES)));
    } else if (node instanceof Node.Assertion assertion) {
      return List.of(anchor(assertion.anchor()));
    } else if (node instanceof Node.Concat) {
      return node.children();
    } else if (node instanceof Node.Group group) {
      return List.of("(", group.body(), ")");
    } else if (node instanceof Node.Atomic atomic) {
      return List.of("(?>", atomic.body(), ")");
    } else if (node instanceof Node.Repeat repeat) {
      return List.of("(?:", repeat.body(), ")" + quantifier(repeat));
    }
    List<Object> parts = new ArrayList<>();
    for (Node branch : ((Node.Alternation) node).children()) {
      parts.add(parts.isEmpty() ? "(?:" : "|");
      parts.add(branch);
    }
    parts.add(")");
    return parts;
  }

  private static String characterClass(CodePointSet set) {
    if (set.isEmpty()) {
      return "[^\\s\\S]";
    }
    StringBuilder ranges = new StringBuilder("[");
    for (int range = 0; range < set.rangeCount(); range++) {
      ranges
          .append(Escapes.inHex(set.first(range)))
          .append('-')
          .append(Escapes.inHex(set.last(range)));
    }
    return ranges.append(']').toString();
  }

  private static String anchor(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START -> "\\A";
      case TEXT_END -> "\\z";
      case LINE_START_RE2 -> "(?<![^\\n])";
      case LINE_END_UNIX -> "(?![^\\n])";
      case ASCII_WORD_BOUNDARY -> "\\b";
      case NOT_ASCII_WORD_BOUNDARY -> "\\B";
      default -> throw new IllegalArgumentException("RE2's syntax has no " + anchor);
    };
  }

  private static String quantifier(Node.Repeat repeat) {
    String most = repeat.max() == Node.UNBOUNDED ? "" : Integer.toString(repeat.max());
    String suffix =
        switch (repeat.greed()) {
          case GREEDY -> "";
          case LAZY -> "?";
          case POSSESSIVE -> "+";
        };
    return "{" + repeat.min() + "," + most + "}" + suffix;
  }
}
