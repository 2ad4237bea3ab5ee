package dev.lockstep.syntax;

import dev.lockstep.syntax.chars.LiteralAtoms;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.Arrays;
import java.util.List;

/** The finished branches and parts of all open groups, the innermost group's on top. */
final class NodeStack {
  // Objects, as each store into an array of an interface would search the supertypes of the node.
  private Object[] nodes = new Object[32];
  private int size;

  /** From this index up, every node is a literal. */
  private int literalsFrom;

  int size() {
    return size;
  }

  void push(Node node) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    nodes[size++] = node;
    literalsFrom = size;
  }

  /** Reads this many ASCII characters, and pushes each as a literal. */
  void pushLiterals(PatternReader in, int count) {
    if (size + count > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size + count);
    }
    LiteralAtoms.fill(nodes, size, in, count);
    size += count;
  }

  void set(int index, Node node) {
    nodes[index] = node;
  }

  /** Removes the nodes from an index up, and returns them in sequence. */
  Node popSequence(int from) {
    int count = size - from;
    if (count <= 1) {
      return count == 0 ? Node.Concat.EMPTY : (Node) nodes[--size];
    }
    List<Node> parts = pop(from);
    return new Node.Concat(
        parts, from >= literalsFrom ? Facts.ofChars(count) : Facts.ofConcat(parts));
  }

  /** Removes the nodes from an index up, at least one, and returns the choice of them. */
  Node popChoice(int from) {
    return size == from + 1 ? (Node) nodes[--size] : new Node.Alternation(pop(from));
  }

  /** {@code List.of} would copy the nodes again, one by one, which is a tenth of a parse. */
  @SuppressWarnings("unchecked") // Only nodes are pushed.
  private List<Node> pop(int from) {
    List<?> popped = Arrays.asList(Arrays.copyOfRange(nodes, from, size));
    size = from;
    return (List<Node>) popped;
  }
}
