package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Fits a tree to UTF-8, which has no surrogates: a class of high ones and the low ones after it
 * become the characters that they spell.
 */
@SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity; equals would recurse.
public final class SpelledPairs {
  private static final CodePointSet SURROGATES =
      CodePointSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

  /** Bounds the recursion into the choices and sequences that lead to a low surrogate. */
  private static final int MAX_DEPTH = 8;

  private final CompileLimits limits;

  private SpelledPairs(CompileLimits limits) {
    this.limits = limits;
  }

  /** The result needs no more states than the original. */
  public static Node join(Node root, CompileLimits limits) {
    SpelledPairs pairs = new SpelledPairs(limits);
    Node joined = Rewriting.map(root, any -> true, pairs::joinNeighbours);
    // A group that may hold a surrogate does not count as small, though here it never holds one.
    return root.facts().has(Facts.HAS_BACKREFERENCE)
        ? Rewriting.map(joined, any -> true, pairs::dropSurrogates)
        : joined;
  }

  private Node dropSurrogates(Node node) {
    return node instanceof Node.Chars chars && !limits.intersect(chars.set(), SURROGATES).isEmpty()
        ? limits.keep(chars.set().minus(SURROGATES))
        : node;
  }

  private Node joinNeighbours(Node node) {
    if (!(node instanceof Node.Concat)) {
      return node;
    }
    List<Node> parts = new ArrayList<>();
    for (Node part : node.children()) {
      int last = parts.size() - 1;
      Node pair =
          last >= 0 && parts.get(last) instanceof Node.Chars before && areHigh(before.set())
              ? prepend(before.set(), part, MAX_DEPTH)
              : null;
      if (pair == null) {
        parts.add(part);
      } else {
        parts.set(last, pair);
      }
    }
    if (parts.size() == node.children().size()) {
      return node;
    }
    return parts.size() == 1 ? parts.get(0) : Rewriting.withChildren(node, parts);
  }

  /** The node with these high surrogates before it, or null unless it begins with a low one. */
  private @Nullable Node prepend(CodePointSet highs, Node node, int depthLeft) {
    if (node instanceof Node.Chars chars) {
      return areLow(chars.set()) ? characters(highs, chars.set()) : null;
    }
    boolean isChoice = node instanceof Node.Alternation;
    if (depthLeft == 0 || node.children().isEmpty() || !(isChoice || node instanceof Node.Concat)) {
      return null;
    }
    List<Node> parts = new ArrayList<>(node.children());
    for (int i = 0; i < (isChoice ? parts.size() : 1); i++) {
      Node joined = prepend(highs, parts.get(i), depthLeft - 1);
      if (joined == null) {
        return null;
      }
      parts.set(i, joined);
    }
    return Rewriting.withChildren(node, parts);
  }

  private Node characters(CodePointSet highs, CodePointSet lows) {
    limits.spend((long) highs.size() * lows.rangeCount());
    CodePointSet.Builder all = new CodePointSet.Builder();
    for (int highRange = 0; highRange < highs.rangeCount(); highRange++) {
      for (int high = highs.first(highRange); high <= highs.last(highRange); high++) {
        for (int range = 0; range < lows.rangeCount(); range++) {
          all.add(
              Character.toCodePoint((char) high, (char) lows.first(range)),
              Character.toCodePoint((char) high, (char) lows.last(range)));
        }
      }
    }
    return limits.keep(all.build());
  }

  private static boolean areHigh(CodePointSet set) {
    return liesIn(set, Character.MIN_HIGH_SURROGATE, Character.MAX_HIGH_SURROGATE);
  }

  private static boolean areLow(CodePointSet set) {
    return liesIn(set, Character.MIN_LOW_SURROGATE, Character.MAX_LOW_SURROGATE);
  }

  private static boolean liesIn(CodePointSet set, int first, int last) {
    return !set.isEmpty() && set.first(0) >= first && set.last(set.rangeCount() - 1) <= last;
  }
}
