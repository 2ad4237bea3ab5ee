package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** What passes over a tree share. None recurses, and each meets a shared subtree once. */
public final class Rewriting {
  private Rewriting() {}

  /** A node of the same kind over other children. */
  public static Node withChildren(Node node, List<Node> parts) {
    if (node instanceof Node.Concat) {
      return new Node.Concat(List.copyOf(parts));
    } else if (node instanceof Node.Alternation) {
      return new Node.Alternation(List.copyOf(parts));
    } else if (node instanceof Node.Repeat repeat) {
      return new Node.Repeat(
          parts.get(0), repeat.min(), repeat.max(), repeat.greed(), repeat.rejectsEmpty());
    } else if (node instanceof Node.Group group) {
      return new Node.Group(group.number(), parts.get(0));
    } else if (node instanceof Node.Cleared cleared) {
      return new Node.Cleared(cleared.groups(), parts.get(0));
    } else if (node instanceof Node.Atomic) {
      return new Node.Atomic(parts.get(0));
    } else if (node instanceof Node.Look look) {
      return new Node.Look(parts.get(0), look.behind(), look.negated(), look.backward());
    } else if (node instanceof Node.Conditional) {
      return new Node.Conditional(parts.get(0), parts.get(1), parts.get(2));
    }
    return node;
  }

  /**
   * Maps each node after its inputs, once. A node counts as {@code unfinished} until it is done,
   * which is what the nodes on a cycle through it see.
   */
  public static <T> T bottomUp(
      Node root,
      IdentityHashMap<Node, T> done,
      T unfinished,
      Function<Node, List<Node>> inputs,
      Function<Node, T> map) {
    record Visit(Node node, boolean inputsDone) {}
    ArrayDeque<Visit> stack = new ArrayDeque<>();
    for (Visit visit = new Visit(root, false); visit != null; visit = stack.poll()) {
      if (visit.inputsDone) {
        done.put(visit.node, map.apply(visit.node));
      } else if (done.putIfAbsent(visit.node, unfinished) == null) {
        stack.push(new Visit(visit.node, true));
        List<Node> next = inputs.apply(visit.node);
        for (int i = next.size() - 1; i >= 0; i--) {
          stack.push(new Visit(next.get(i), false));
        }
      }
    }
    return done.getOrDefault(root, unfinished);
  }

  /**
   * Applies a rule to each node after its children. What nothing has changed in stays the same
   * object, and a node that {@code isEntered} rejects keeps its children.
   */
  static Node map(Node root, Predicate<Node> isEntered, UnaryOperator<Node> rule) {
    IdentityHashMap<Node, Node> done = new IdentityHashMap<>();
    return bottomUp(
        root,
        done,
        root,
        node -> isEntered.test(node) ? node.children() : List.of(),
        node -> {
          boolean isChanged =
              isEntered.test(node)
                  && node.children().stream().anyMatch(child -> done.get(child) != child);
          return rule.apply(
              isChanged ? withChildren(node, results(node.children(), done, root)) : node);
        });
  }

  /** What {@link #bottomUp} has made of some nodes. */
  public static <T> List<T> results(List<Node> nodes, IdentityHashMap<Node, T> done, T unfinished) {
    List<T> results = new ArrayList<>(nodes.size());
    for (Node node : nodes) {
      results.add(done.getOrDefault(node, unfinished));
    }
    return results;
  }
}
