package dev.lockstep.syntax;

import java.util.Arrays;
import java.util.List;

/** The finished branches and parts of all open groups, the innermost group's on top. */
final class NodeStack {
  private Node[] nodes = new Node[16];
  private int size;

  int size() {
    return size;
  }

  void push(Node node) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    nodes[size++] = node;
  }

  void set(int index, Node node) {
    nodes[index] = node;
  }

  /** Removes the nodes from an index up, and returns them in sequence. */
  Node popSequence(int from) {
    return size == from
        ? Node.Concat.EMPTY
        : size == from + 1 ? nodes[--size] : new Node.Concat(pop(from));
  }

  /** Removes the nodes from an index up, at least one, and returns the choice of them. */
  Node popChoice(int from) {
    return size == from + 1 ? nodes[--size] : new Node.Alternation(pop(from));
  }

  private List<Node> pop(int from) {
    int to = size;
    size = from;
    return switch (to - from) {
      case 2 -> List.of(nodes[from], nodes[from + 1]);
      case 3 -> List.of(nodes[from], nodes[from + 1], nodes[from + 2]);
      default -> List.of(Arrays.copyOfRange(nodes, from, to));
    };
  }
}
