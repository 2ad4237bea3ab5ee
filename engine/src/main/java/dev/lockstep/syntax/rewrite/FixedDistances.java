package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the backreferences that stand, on every path, the same number of characters after a copy of
 * their group: the group itself, or an earlier reference to it. Each character of such a reference
 * must equal the one that far before it, which is a condition on the position, like {@code \b}.
 */
final class FixedDistances {
  // It recurses, and may visit a loop's body twice, so it gives up on a deep or a large tree.
  private static final int MAX_DEPTH = 64;
  private static final int MAX_WORK = 100_000;

  /** The most copies of one group that it follows at a time. */
  private static final int MAX_COPIES = 4;

  /**
   * A group of one length that is surely set.
   *
   * @param members holds every character that it can match
   * @param distances how many characters back each known copy of it starts, the nearest first
   */
  private record Copies(int length, CodePointSet members, List<Integer> distances) {
    Copies at(List<Integer> newDistances) {
      return new Copies(length, members, newDistances);
    }
  }

  private final BitSet readGroups;
  private final boolean foldsAlike;

  /** By group, at the place that the pass has reached. */
  private Map<Integer, Copies> known = Map.of();

  private int work;

  private FixedDistances(BitSet readGroups, boolean foldsAlike) {
    this.readGroups = readGroups;
    this.foldsAlike = foldsAlike;
  }

  /** The tree in which such references know their distance. */
  static Node mark(Node root, List<Node.Backreference> references) {
    BitSet read = new BitSet();
    references.forEach(reference -> reference.groups().forEach(read::set));
    // Only then does a copy of a copy equal the group.
    boolean foldsAlike =
        references.stream().map(Node.Backreference::folding).distinct().count() == 1;
    FixedDistances pass = new FixedDistances(read, foldsAlike);
    Node marked = root.facts().has(Facts.HAS_CODE_UNIT) ? root : pass.visit(root, 0);
    return pass.work > MAX_WORK ? root : marked;
  }

  private Node visit(Node node, int depth) {
    work += depth > MAX_DEPTH ? MAX_WORK : 1 + known.size();
    Facts facts = node.facts();
    if (work > MAX_WORK
        || !facts.has(Facts.HAS_GROUP | Facts.HAS_BACKREFERENCE | Facts.HAS_CLEARED)) {
      pass(facts);
      return node;
    } else if (node instanceof Node.Backreference reference) {
      return reference(reference);
    } else if (node instanceof Node.Group group) {
      return group(group, depth);
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat, depth);
    } else if (node instanceof Node.Alternation) {
      return alternation(node, depth);
    } else if (node instanceof Node.Look look) {
      return look(look, depth);
    } else if (node instanceof Node.Cleared cleared) {
      forget(cleared.groups());
    }
    List<Node> parts = new ArrayList<>();
    for (Node child : node.children()) {
      parts.add(visit(child, depth + 1));
    }
    return Rewriting.withChildren(node, parts);
  }

  /** Moves over what sets no group. */
  private void pass(Facts facts) {
    int length = facts.minLength();
    Map<Integer, Copies> moved = new HashMap<>();
    if (length == facts.maxLength()) {
      known.forEach(
          (group, copies) ->
              moved.put(group, copies.at(copies.distances.stream().map(d -> d + length).toList())));
    }
    known = moved;
  }

  private void forget(List<Integer> groups) {
    known = new HashMap<>(known);
    groups.forEach(known::remove);
  }

  private Node group(Node.Group group, int depth) {
    forget(List.of(group.number()));
    Node body = visit(group.body(), depth + 1);
    forget(List.of(group.number()));
    int length = body.facts().minLength();
    if (readGroups.get(group.number()) && length > 0 && length == body.facts().maxLength()) {
      known.put(group.number(), new Copies(length, members(body, depth), List.of(length)));
    }
    return new Node.Group(group.number(), body);
  }

  /** Half of a pair stands for the whole, so a group that can hold one may hold anything. */
  private CodePointSet members(Node node, int depth) {
    work += depth > MAX_DEPTH ? MAX_WORK : 1;
    if (node instanceof Node.Chars chars) {
      work += chars.set().rangeCount();
      CodePointSet halves = CodePointSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);
      return chars.set().intersect(halves).isEmpty() ? chars.set() : CodePointSet.ALL;
    }
    CodePointSet all =
        node instanceof Node.Backreference reference ? reference.opening() : CodePointSet.EMPTY;
    for (int i = 0; i < node.children().size() && work <= MAX_WORK; i++) {
      all = all.union(members(node.children().get(i), depth + 1));
      work += all.rangeCount() / MAX_DEPTH;
    }
    return all;
  }

  private Node reference(Node.Backreference reference) {
    Copies copies = reference.groups().size() == 1 ? known.get(reference.groups().get(0)) : null;
    if (copies == null) {
      pass(reference.facts());
      return reference;
    }
    Node.Backreference fixed =
        reference.at(
            copies.distances.get(0),
            copies.length,
            reference.folding().ignoresCase() ? CodePointSet.ALL : copies.members);
    pass(fixed.facts());
    if (foldsAlike) {
      List<Integer> distances = new ArrayList<>(List.of(copies.length));
      copies.distances.stream()
          .limit(MAX_COPIES - 1)
          .forEach(d -> distances.add(d + copies.length));
      known.put(reference.groups().get(0), copies.at(distances));
    }
    return fixed;
  }

  private Node alternation(Node node, int depth) {
    Map<Integer, Copies> before = known;
    Map<Integer, Copies> after = null;
    List<Node> branches = new ArrayList<>();
    for (Node branch : node.children()) {
      known = before;
      branches.add(visit(branch, depth + 1));
      after = after == null ? known : common(after, known);
    }
    known = after == null ? before : after;
    return Rewriting.withChildren(node, branches);
  }

  /** What holds on both of two paths. */
  private static Map<Integer, Copies> common(Map<Integer, Copies> one, Map<Integer, Copies> other) {
    Map<Integer, Copies> both = new HashMap<>();
    one.forEach(
        (group, ours) -> {
          Copies theirs = other.get(group);
          if (theirs != null
              && theirs.length == ours.length
              && theirs.members.equals(ours.members)) {
            List<Integer> shared =
                ours.distances.stream().filter(theirs.distances::contains).toList();
            if (!shared.isEmpty()) {
              both.put(group, ours.at(shared));
            }
          }
        });
    return both;
  }

  private Node look(Node.Look look, int depth) {
    Map<Integer, Copies> before = known;
    Node body = look.behind() ? look.body() : visit(look.body(), depth + 1);
    known = before;
    forget(groupsIn(look, new ArrayList<>(), depth));
    return Rewriting.withChildren(look, List.of(body));
  }

  private List<Integer> groupsIn(Node node, List<Integer> found, int depth) {
    work += depth > MAX_DEPTH ? MAX_WORK : 1;
    if (node instanceof Node.Group group) {
      found.add(group.number());
    }
    for (int i = 0; i < node.children().size() && work <= MAX_WORK; i++) {
      if (node.children().get(i).facts().has(Facts.HAS_GROUP)) {
        groupsIn(node.children().get(i), found, depth + 1);
      }
    }
    return found;
  }

  /**
   * The body may count on what holds before every iteration, which it takes a few passes to find.
   */
  private Node repeat(Node.Repeat repeat, int depth) {
    Map<Integer, Copies> first = known;
    Map<Integer, Copies> always = first;
    while (true) {
      known = always;
      Node body = visit(repeat.body(), depth + 1);
      Map<Integer, Copies> next = repeat.max() > 1 ? common(always, known) : always;
      if (next.equals(always) || work > MAX_WORK) {
        known = repeat.min() > 0 ? known : common(first, known);
        return Rewriting.withChildren(repeat, List.of(body));
      } else if (always == first && isPeeled(repeat, body, next)) {
        known = first;
        return visit(peeled(repeat), depth + 1);
      }
      always = next;
    }
  }

  /** In {@code (.)-\1+} the first copy has another distance than the later ones. */
  private boolean isPeeled(Node.Repeat repeat, Node body, Map<Integer, Copies> always) {
    return !body.facts().has(Facts.HAS_GROUP | Facts.IRREGULAR)
        && repeat.body().facts().has(Facts.HAS_BACKREFERENCE)
        && body.facts().minLength() > 0
        && !always.keySet().containsAll(known.keySet());
  }

  /** The same repeat, with its first iteration on its own. */
  private static Node peeled(Node.Repeat repeat) {
    boolean isPossessive = repeat.greed() == Node.Greed.POSSESSIVE;
    Node.Greed greed = isPossessive ? Node.Greed.GREEDY : repeat.greed();
    int max = repeat.max() == Node.UNBOUNDED ? Node.UNBOUNDED : repeat.max() - 1;
    Node rest = new Node.Repeat(repeat.body(), Math.max(0, repeat.min() - 1), max, greed);
    Node all = new Node.Concat(List.of(repeat.body(), rest));
    all = repeat.min() > 0 ? all : new Node.Repeat(all, 0, 1, greed);
    return isPossessive ? new Node.Atomic(all) : all;
  }
}
