package dev.lockstep.literal;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.trie.AhoCorasick;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern that is one choice of words, with only groups and {@link Flank} conditions around it.
 * Conditions that every word repeats, as in {@code \bone\b|\btwo\b}, count as being around it. A
 * word is a sequence of small sets, so case folding needs no special case.
 */
public final class ListShape {
  /**
   * The most cases of one letter. A set's members share one of the {@code Symbols}, so after a word
   * with {@code [a-z]} the trie could tell no two words apart.
   */
  private static final int MAX_SET_SIZE = 4;

  final List<Node> before = new ArrayList<>();
  final List<Node> after = new ArrayList<>();

  /** The numbers of the groups, each of which spans the whole match. */
  final List<Integer> groups = new ArrayList<>();

  private List<Node> branches = List.of();

  // How many conditions each branch has at its start and at its end.
  private int leading;
  private int trailing;

  private ListShape() {}

  /** Null if the pattern is anything else, or has fewer words. */
  public static @Nullable ListShape of(Node root, long minWords) {
    if (root.facts().size() < minWords) {
      return null;
    }
    ListShape shape = new ListShape();
    Node choice = shape.unwrap(root);
    if (choice == null) {
      return null;
    }
    shape.branches = branches(choice);
    return shape.wordCount() >= minWords && shape.hasOnlyWords() ? shape : null;
  }

  /** The choice inside the groups and conditions, which it notes; or null. */
  private @Nullable Node unwrap(Node root) {
    Node node = root;
    while (!(node instanceof Node.Alternation)) {
      if (node instanceof Node.Group group) {
        groups.add(group.number());
        node = group.body();
      } else if (node instanceof Node.Concat && noteConditions(node.children()) == 1) {
        node = node.children().get(leading);
      } else {
        return null;
      }
    }
    return node;
  }

  /** Adds the conditions at each end of a sequence to that side, and counts the parts between. */
  private int noteConditions(List<Node> parts) {
    int count = parts.size();
    for (leading = 0; leading < count && Flank.canTest(parts.get(leading)); leading++) {
      before.add(parts.get(leading));
    }
    trailing = 0;
    while (leading + trailing < count && Flank.canTest(parts.get(count - 1 - trailing))) {
      after.add(parts.get(count - ++trailing));
    }
    return count - leading - trailing;
  }

  /** In the order that they are tried, through nested choices. */
  private static List<Node> branches(Node choice) {
    List<Node> branches = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>();
    pending.push(choice);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (node instanceof Node.Alternation) {
        for (int i = node.children().size() - 1; i >= 0; i--) {
          pending.push(node.children().get(i));
        }
      } else {
        branches.add(node);
      }
    }
    return List.copyOf(branches);
  }

  private boolean hasOnlyWords() {
    List<Node> first = parts(branches.get(0));
    noteConditions(first);
    for (int word = 0; word < wordCount(); word++) {
      if (!hasConditionsOf(first, parts(branches.get(word))) || !isWord(characters(word))) {
        return false;
      }
    }
    return true;
  }

  private boolean hasConditionsOf(List<Node> first, List<Node> parts) {
    boolean same = parts.size() > leading + trailing;
    for (int i = 0; same && i < leading; i++) {
      same = Flank.isSame(first.get(i), parts.get(i));
    }
    for (int i = 1; same && i <= trailing; i++) {
      same = Flank.isSame(first.get(first.size() - i), parts.get(parts.size() - i));
    }
    return same;
  }

  private static boolean isWord(List<Node> characters) {
    for (Node node : characters) {
      if (!(node instanceof Node.Chars chars
          && Needle.canHold(chars.set())
          && chars.set().size() <= MAX_SET_SIZE)) {
        return false;
      }
    }
    return !characters.isEmpty() && characters.size() <= AhoCorasick.MAX_DEPTH;
  }

  private static List<Node> parts(Node node) {
    return node instanceof Node.Concat ? node.children() : List.of(node);
  }

  int wordCount() {
    return branches.size();
  }

  /** A word's {@link Node.Chars}. */
  List<Node> characters(int word) {
    List<Node> parts = parts(branches.get(word));
    List<Node> inner = parts.subList(leading, parts.size() - trailing);
    return inner.size() == 1 ? parts(inner.get(0)) : inner;
  }

  /** The memory that it holds beyond the tree. */
  long bytes() {
    return (8L + before.size() + after.size() + groups.size()) * Heap.OBJECT
        + Heap.references(branches.size());
  }
}
