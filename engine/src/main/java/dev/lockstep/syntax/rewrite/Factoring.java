package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a regular tree so that alternatives that start alike share their start: {@code
 * abc|x|abd} becomes {@code ab(?:c|d)|x}. A list of thousands of words then has a few threads alive
 * at a time, not thousands. The matches, their order and their groups stay the same.
 */
public final class Factoring {
  // How many alternatives one is moved past at most, which keeps the rewrite linear.
  private static final int MAX_MOVE = 128;

  private final IdentityHashMap<Node, Node> rewritten = new IdentityHashMap<>();

  private Factoring() {}

  public static Tree of(Tree tree) {
    return tree.with(new Factoring().rewrite(tree.root()), tree.callees());
  }

  private Node rewrite(Node root) {
    Deque<Node> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Node node = pending.getLast();
      int before = pending.size();
      for (Node child : parts(node)) {
        if (!child.children().isEmpty() && !rewritten.containsKey(child)) {
          pending.addLast(child);
        }
      }
      if (pending.size() == before) {
        rewritten.computeIfAbsent(pending.removeLast(), this::rebuild);
      }
    }
    return rewritten.getOrDefault(root, root);
  }

  private Node rebuild(Node node) {
    List<Node> children =
        node.children().stream().map(child -> rewritten.getOrDefault(child, child)).toList();
    return node instanceof Node.Alternation
        ? factor(children)
        : Rewriting.withChildren(node, children);
  }

  /** Alternatives that are matched from their ends do not start at one place. */
  private static List<Node> parts(Node node) {
    return node instanceof Node.Look look && look.backward() ? List.of() : node.children();
  }

  private static Node factor(List<Node> branches) {
    List<Trie> all = new ArrayList<>(List.of(new Trie(null, null)));
    for (Node branch : branches) {
      List<Node> parts = branch instanceof Node.Concat ? branch.children() : List.of(branch);
      Trie at = all.get(0);
      int used = 0;
      for (; used < parts.size() && parts.get(used) instanceof Node.Chars chars; used++) {
        at = at.follow(chars, all);
      }
      at.branches.add(new Trie(null, new Node.Concat(parts.subList(used, parts.size()))));
    }
    // A trie comes after its parent, so this order builds children first.
    for (int i = all.size() - 1; i >= 0; i--) {
      all.get(i).build();
    }
    return Objects.requireNonNull(all.get(0).node);
  }

  /** A character and the alternatives after it, or the rest of one alternative. */
  private static final class Trie {
    final Node.@Nullable Chars first;
    final List<Trie> branches = new ArrayList<>(1);
    @Nullable Node node;

    Trie(Node.@Nullable Chars first, @Nullable Node node) {
      this.first = first;
      this.node = node;
    }

    /** An alternative may move up past those that cannot match where it does. */
    Trie follow(Node.Chars chars, List<Trie> all) {
      for (int i = branches.size() - 1; i >= Math.max(0, branches.size() - MAX_MOVE); i--) {
        Node.Chars other = branches.get(i).first;
        if (other != null && other.set().equals(chars.set())) {
          return branches.get(i);
        } else if (other == null || mayOverlap(other.set(), chars.set())) {
          break;
        }
      }
      Trie added = new Trie(chars, null);
      branches.add(added);
      all.add(added);
      return added;
    }

    private static boolean mayOverlap(CodePointSet one, CodePointSet other) {
      return one.rangeCount() + other.rangeCount() > 16 || !one.intersect(other).isEmpty();
    }

    void build() {
      List<Node> choices = branches.stream().map(b -> Objects.requireNonNull(b.node)).toList();
      Node rest = choices.size() == 1 ? choices.get(0) : new Node.Alternation(choices);
      node = first == null ? rest : new Node.Concat(List.of(first, rest));
    }
  }
}
