package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;

/**
 * PCRE2 and Perl skip to the first character of a pattern before they run it, if that is a literal.
 * A leading {@code (*COMMIT)} makes this visible: {@code (*COMMIT)abc} matches in {@code xyzabc}.
 * Here the skip is written into the tree, as {@code (?=a)(*COMMIT)abc}.
 */
public final class LeadingCommit {
  private static final int CASES_OF_A_LITERAL = 2;

  private LeadingCommit() {}

  public static Node guard(Node root) {
    if (root instanceof Node.Concat concat
        && concat.children().size() > 1
        && concat.children().get(0) == Node.Verb.COMMIT
        && first(concat.children().get(1)) instanceof Node.Chars chars
        && isLiteral(chars.set())) {
      return new Node.Concat(List.of(new Node.Look(chars, false, false), root));
    }
    return root;
  }

  /** Whether a set is one character, perhaps with its other case. */
  private static boolean isLiteral(CodePointSet set) {
    return set.size() == 1
        || (set.size() == CASES_OF_A_LITERAL
            && CaseFolding.foldAlike(set.first(0), set.last(set.rangeCount() - 1)));
  }

  /** The innermost node that every match of a node starts with. */
  private static Node first(Node outer) {
    Node node = outer;
    while (node.facts().minLength() > 0
        && (node instanceof Node.Wrapper || node instanceof Node.Concat)) {
      node = node.children().get(0);
    }
    return node;
  }
}
