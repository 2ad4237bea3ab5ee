package dev.lockstep.cli.scan.witness;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Glushkov's construction: the places where a pattern reads a character, and which may follow
 * which. It is loose, since the JDK has the last word. A large count is a loop, an atomic group
 * gives back, and a backreference is a copy of its group.
 */
final class Positions {
  /** The position before the first character. */
  static final int START = 0;

  /** A count above this is taken for a loop, since a few in a row can be slow enough. */
  private static final int SMALL_COUNT = 8;

  /** What making a position costs, in steps of a search. It bounds the memory too. */
  private static final int POSITION_COST = 100;

  /** How a lookaround that must match is read. */
  enum Looks {
    /** A lookahead is a side road that leads nowhere, and a lookbehind always holds. */
    ASIDE,
    /** Its text is matched in its place, so that a witness has what the lookaround asks for. */
    IN_LINE
  }

  /** A move between positions. {@code loop} is the repeat that it goes round, if any. */
  record Move(int from, int to, int guard, Node.@Nullable Repeat loop) {}

  /** A position at which a part begins or ends, and the anchors between it and the part's edge. */
  record Edge(int position, int guard) {}

  /** A part of the pattern. {@code empty} is the guard under which it matches nothing. */
  private record Part(List<Edge> first, List<Edge> last, int empty) {
    static final Part EMPTY = new Part(List.of(), List.of(), Guards.ALWAYS);

    Part optional() {
      return new Part(first, last, Guards.ALWAYS);
    }
  }

  final List<CodePointSet> sets = new ArrayList<>();
  final List<Move> moves = new ArrayList<>();
  final Set<Integer> guards = new HashSet<>();
  final List<Edge> accepting;

  /** The position that reads what a find skips, or -1. */
  final int skipping;

  private final Map<Integer, Node> groups = new HashMap<>();
  private final Looks looks;
  private final Effort effort;

  Positions(Node root, boolean finds, Looks looks, Effort effort) {
    this.looks = looks;
    this.effort = effort;
    Part start = position(CodePointSet.EMPTY);
    skipping = finds ? sets.size() : -1;
    if (finds) {
      Part skip = position(CodePointSet.ALL);
      connect(skip, skip, null);
      start = sequence(start, skip.optional());
    }
    accepting = sequence(start, part(root)).last();
  }

  private Part part(Node node) {
    effort.spend(1);
    if (node instanceof Node.Chars chars) {
      return position(chars.set());
    } else if (node instanceof Node.Assertion assertion) {
      int guard = Guards.of(assertion.anchor());
      guards.add(guard);
      return new Part(List.of(), List.of(), guard);
    } else if (node instanceof Node.Alternation) {
      return choice(node.children());
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat);
    } else if (node instanceof Node.Look look) {
      return look(look);
    } else if (node instanceof Node.Backreference reference) {
      return copyOfGroup(reference);
    }
    Part whole = Part.EMPTY;
    for (Node child : node.children()) {
      whole = sequence(whole, part(child));
    }
    if (node instanceof Node.Group group) {
      // A group is known only once it has closed, so a reference inside it does not recurse.
      groups.put(group.number(), group.body());
    }
    return whole;
  }

  private Part copyOfGroup(Node.Backreference reference) {
    Integer number = reference.groups().isEmpty() ? 0 : reference.groups().get(0);
    Node body = groups.remove(number);
    if (body == null) {
      return Part.EMPTY;
    }
    Part copy = part(body);
    groups.put(number, body);
    return copy;
  }

  private Part look(Node.Look look) {
    if (looks == Looks.IN_LINE && !look.negated()) {
      return part(look.body());
    }
    return look.behind()
        ? Part.EMPTY
        : new Part(part(look.body()).first(), List.of(), Guards.ALWAYS);
  }

  private Part position(CodePointSet set) {
    effort.spend(POSITION_COST);
    List<Edge> only = List.of(new Edge(sets.size(), Guards.ALWAYS));
    sets.add(set);
    return new Part(only, only, Guards.NEVER);
  }

  private Part choice(List<Node> branches) {
    List<Edge> first = new ArrayList<>();
    List<Edge> last = new ArrayList<>();
    int empty = Guards.NEVER;
    for (Node branch : branches) {
      Part part = part(branch);
      first.addAll(part.first());
      last.addAll(part.last());
      empty |= part.empty();
    }
    return new Part(first, last, empty);
  }

  private Part repeat(Node.Repeat repeat) {
    boolean loops = repeat.max() > SMALL_COUNT;
    int copies = loops ? Math.max(repeat.min(), 1) : repeat.max();
    // An exact count has to be entered early, while it still has iterations left.
    int looping = repeat.min() == repeat.max() ? 0 : copies - 1;
    Part rest = Part.EMPTY;
    for (int i = copies - 1; i >= 0; i--) {
      Part copy = part(repeat.body());
      if (loops && i == looping) {
        connect(copy, copy, repeat);
      }
      rest = sequence(copy, rest);
      rest = i < repeat.min() ? rest : rest.optional();
    }
    return rest;
  }

  private Part sequence(Part left, Part right) {
    connect(left, right, null);
    return new Part(
        joined(left.first(), right.first(), left.empty()),
        joined(right.last(), left.last(), right.empty()),
        left.empty() & right.empty());
  }

  /** The near edges, and the far ones that can be reached across a guard. */
  private List<Edge> joined(List<Edge> near, List<Edge> far, int guard) {
    if (guard == Guards.NEVER) {
      return near;
    }
    effort.spend(near.size() + far.size());
    List<Edge> all = new ArrayList<>(near);
    far.forEach(edge -> all.add(new Edge(edge.position(), edge.guard() & guard)));
    return all;
  }

  private void connect(Part from, Part to, Node.@Nullable Repeat loop) {
    effort.spend(4L * from.last().size() * to.first().size());
    for (Edge last : from.last()) {
      for (Edge first : to.first()) {
        moves.add(new Move(last.position(), first.position(), last.guard() & first.guard(), loop));
      }
    }
  }
}
