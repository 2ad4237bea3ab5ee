package dev.lockstep.cli.audit;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Node.Greed;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a repeat that never gives back and leaves nothing for what follows, as in {@code a++a}.
 * Such a repeat stops only where its body fails, so a sequel that would let the body match is dead.
 */
final class PossessiveStarvation {
  /** A node, what the rest of the pattern needs after it, and the siblings that follow it. */
  private record Visit(Node node, NextCharacter after, List<Node> sequel) {}

  private final IdentityHashMap<Node, NextCharacter> needs = new IdentityHashMap<>();
  private final Deque<Visit> pending = new ArrayDeque<>();
  private final List<Mistake> warnings = new ArrayList<>();

  private PossessiveStarvation() {}

  /** Takes the nodes of a tree, children first. */
  static List<Mistake> in(List<Node> nodes) {
    PossessiveStarvation search = new PossessiveStarvation();
    for (Node node : nodes) {
      search.needs.put(node, NextCharacter.of(node, search::needsOf));
    }
    search.pending.push(new Visit(nodes.get(nodes.size() - 1), NextCharacter.NOTHING, List.of()));
    while (!search.pending.isEmpty()) {
      Visit visit = search.pending.pop();
      if (visit.node.facts().size() > 0) {
        search.check(visit);
        search.pushChildren(visit);
      }
    }
    return search.warnings;
  }

  private void check(Visit visit) {
    Node.Repeat loop = committedLoop(visit.node);
    if (loop == null) {
      return;
    }
    if (visit.after.areWithin(surelyMatched(loop.body()))) {
      warn(describe(visit.after.chars()));
    } else if (startsWith(visit.sequel, loop.body())) {
      warn("copy of its text");
    }
  }

  private void warn(String what) {
    String message =
        "A possessive repeat or atomic group takes every "
            + what
            + ", so what follows it can never match; narrow the repeat, or let it give back";
    warnings.add(new Mistake(Mistake.Kind.STARVED_BY_POSSESSIVE, message, -1));
  }

  private void pushChildren(Visit visit) {
    Node node = visit.node;
    List<Node> children = node.children();
    NextCharacter after = visit.after;
    List<Node> sequel = visit.sequel;
    if (isPossessive(node) || node instanceof Node.Atomic || node instanceof Node.Look) {
      // Its body has done its job once it matches, whatever comes after.
      after = NextCharacter.NOTHING;
      sequel = List.of();
    } else if (node instanceof Node.Repeat repeat && repeat.max() > 1) {
      after = after.or(needsOf(repeat.body()));
      sequel = List.of();
    }
    for (int i = children.size() - 1; i >= 0; i--) {
      pending.push(new Visit(children.get(i), after, sequel));
      if (node instanceof Node.Concat) {
        after = needsOf(children.get(i)).then(after);
        sequel = children.subList(i, children.size());
      }
    }
  }

  /** The unbounded greedy loop that a node ends with and commits to; null if there is none. */
  private static Node.@Nullable Repeat committedLoop(Node node) {
    if (!isPossessive(node) && !(node instanceof Node.Atomic)) {
      return null;
    }
    Node last = node;
    while (last instanceof Node.Atomic
        || last instanceof Node.Group
        || (last instanceof Node.Concat && !last.children().isEmpty())) {
      last = last.children().get(last.children().size() - 1);
    }
    return last instanceof Node.Repeat loop
            && loop.max() == Node.UNBOUNDED
            && loop.greed() != Greed.LAZY
            && loop.body().facts().minLength() > 0
        ? loop
        : null;
  }

  /** The characters on which a body that cannot be empty matches, whatever comes after them. */
  private static CodePointSet surelyMatched(Node body) {
    CodePointSet.Builder sure = new CodePointSet.Builder();
    Deque<Node> nodes = new ArrayDeque<>(List.of(body));
    while (!nodes.isEmpty()) {
      Node node = nodes.pop();
      if (node instanceof Node.Chars chars) {
        sure.add(chars.set());
      } else if (node instanceof Node.Alternation
          || node instanceof Node.Group
          || node instanceof Node.Atomic
          || (node instanceof Node.Repeat repeat && repeat.min() == 1)) {
        nodes.addAll(node.children());
      }
    }
    return sure.build();
  }

  /** Whether a body is a plain run of characters that matches wherever the sequel does. */
  private static boolean startsWith(List<Node> sequel, Node body) {
    Node run = body instanceof Node.Group group ? group.body() : body;
    if (!(run instanceof Node.Concat) || run.children().size() > sequel.size()) {
      return false;
    }
    for (int i = 0; i < run.children().size(); i++) {
      if (!(run.children().get(i) instanceof Node.Chars taken
          && sequel.get(i) instanceof Node.Chars needed
          && new NextCharacter(needed.set(), false).areWithin(taken.set()))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isPossessive(Node node) {
    return node instanceof Node.Repeat repeat && repeat.greed() == Greed.POSSESSIVE;
  }

  private static String describe(CodePointSet chars) {
    String example = "'" + Character.toString(chars.first(0)) + "'";
    return chars.size() == 1 ? example : "character that could come next, such as " + example;
  }

  private NextCharacter needsOf(Node node) {
    return Objects.requireNonNull(needs.get(node));
  }
}
