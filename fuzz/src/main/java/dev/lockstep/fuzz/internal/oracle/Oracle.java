package dev.lockstep.fuzz.internal.oracle;

import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a pattern means: a plain backtracker that shares no code with the engines.
 *
 * <p>Each method matches a node at a position and offers every end, in order of preference, to
 * {@code rest}, which matches the rest of the pattern. A method that fails leaves the groups as it
 * found them.
 */
public class Oracle {
  private static final int MAX_STEPS = 200_000;

  /** The search took too many steps or too much stack, so its answer is unknown. */
  public static final class GaveUp extends RuntimeException {
    private static final long serialVersionUID = 1;

    public GaveUp() {
      super("the backtracker gave up", null, false, false);
    }
  }

  /** The part of the text that a node may read, in which direction, and its innermost call. */
  record Scope(int floor, int ceiling, boolean backward, IrregularRules.@Nullable Frame call) {}

  final Tree tree;
  final Request request;
  final String text;
  int[] slots;
  private int steps;

  Oracle(Tree tree, Request request) {
    this.tree = tree;
    this.request = request;
    this.text = request.text();
    this.slots = new int[2 * tree.groupCount() + 2];
  }

  /**
   * The start and end of each group, with -1 for unset, or null if there is no match.
   *
   * @throws GaveUp at the step limit
   */
  public static int @Nullable [] search(Tree tree, Request request) {
    return new Oracle(tree, request).search();
  }

  final int @Nullable [] search() {
    Scope region = new Scope(request.regionStart(), request.regionEnd(), false, null);
    int lastStart = request.mode() == Mode.FIND ? request.regionEnd() : request.from();
    for (int start = request.from(); start <= lastStart; start++) {
      if (start > request.from() && !mayStartAt(start)) {
        continue;
      }
      clearGroups();
      slots[0] = start;
      try {
        if (match(tree.root(), start, region, this::accept)) {
          return slots;
        }
      } catch (IrregularRules.Cut cut) {
        start = cut.nextStart(start) - 1;
      } catch (StackOverflowError tooDeep) {
        throw new GaveUp();
      }
    }
    return null;
  }

  void clearGroups() {
    Arrays.fill(slots, -1);
  }

  boolean mayStartAt(int at) {
    return !splitsCharacter(at);
  }

  private boolean accept(int end) {
    return (request.mode() != Mode.WHOLE || end == request.regionEnd())
        && withSlot(1, end, end, any -> true);
  }

  boolean match(Node node, int at, Scope scope, IntPredicate rest) {
    if (++steps > MAX_STEPS) {
      throw new GaveUp();
    } else if (node instanceof Node.Chars chars && scope.backward()) {
      int c = characterBefore(at, scope);
      return c >= 0 && chars.set().contains(c) && rest.test(at - Character.charCount(c));
    } else if (node instanceof Node.Chars chars) {
      if (at >= scope.ceiling()) {
        return false;
      }
      int end = at + Character.charCount(characterAt(at));
      if (end > scope.ceiling() && chars.takesHalfPair()) {
        return chars.set().contains(text.charAt(at)) && rest.test(at + 1);
      }
      return end <= scope.ceiling() && chars.set().contains(characterAt(at)) && rest.test(end);
    } else if (node instanceof Node.CodeUnit) {
      return at < scope.ceiling() && rest.test(at + 1);
    } else if (node instanceof Node.Assertion assertion) {
      return new Positions(request, scope).holds(assertion.anchor(), at) && rest.test(at);
    } else if (node instanceof Node.Keep) {
      return withSlot(0, at, at, rest);
    } else if (node instanceof Node.Concat) {
      return sequence(node.children(), 0, at, scope, rest);
    } else if (node instanceof Node.Alternation) {
      for (Node branch : node.children()) {
        if (match(branch, at, scope, rest)) {
          return true;
        }
      }
      return false;
    } else if (node instanceof Node.Group group) {
      return match(group.body(), at, scope, end -> capture(group.number(), at, end, rest));
    } else if (node instanceof Node.Cleared cleared) {
      int[] before = slots.clone();
      cleared.groups().forEach(group -> Arrays.fill(slots, 2 * group, 2 * group + 2, -1));
      boolean matched = match(cleared.body(), at, scope, rest);
      slots = matched ? slots : before;
      return matched;
    } else if (node instanceof Node.Repeat repeat) {
      return repeat.greed() == Node.Greed.POSSESSIVE
          ? once(done -> repeat(repeat, 0, at, scope, done), rest)
          : repeat(repeat, 0, at, scope, rest);
    } else if (node instanceof Node.Atomic atomic) {
      return once(done -> match(atomic.body(), at, scope, done), rest);
    } else if (node instanceof Node.Look look) {
      return once(done -> look(look, at, scope) != look.negated() && done.test(at), rest);
    }
    return IrregularRules.match(this, node, at, scope, rest);
  }

  private boolean splitsCharacter(int at) {
    return !tree.matchesUnits() && request.splitsPair(at);
  }

  final int characterAt(int at) {
    return tree.matchesUnits() ? text.charAt(at) : text.codePointAt(at);
  }

  final int[] characters(String part) {
    return (tree.matchesUnits() ? part.chars() : part.codePoints()).toArray();
  }

  /** The whole character that ends at a position, or -1. */
  int characterBefore(int at, Scope scope) {
    if (at <= scope.floor() || splitsCharacter(at)) {
      return -1;
    }
    return at - 1 == scope.floor() || tree.matchesUnits()
        ? text.charAt(at - 1)
        : text.codePointBefore(at);
  }

  private boolean sequence(List<Node> parts, int index, int at, Scope scope, IntPredicate rest) {
    if (index == parts.size()) {
      return rest.test(at);
    }
    Node part = parts.get(scope.backward() ? parts.size() - 1 - index : index);
    return match(part, at, scope, end -> sequence(parts, index + 1, end, scope, rest));
  }

  boolean repeat(Node.Repeat repeat, int count, int at, Scope scope, IntPredicate rest) {
    IntPredicate afterIteration =
        end -> {
          if (end == at && repeat.rejectsEmpty()) {
            return count < repeat.min() && repeat(repeat, count + 1, end, scope, rest);
          }
          return (end == at && count + 1 >= repeat.min())
              ? rest.test(end)
              : repeat(repeat, count + 1, end, scope, rest);
        };
    if (count < repeat.min()) {
      return match(repeat.body(), at, scope, afterIteration);
    } else if (count == repeat.max()) {
      return rest.test(at);
    } else if (repeat.greed() == Node.Greed.LAZY) {
      return rest.test(at) || match(repeat.body(), at, scope, afterIteration);
    }
    return match(repeat.body(), at, scope, afterIteration) || rest.test(at);
  }

  /** A part of a pattern, which offers its ends to a continuation. */
  interface Part {
    boolean match(IntPredicate rest);
  }

  /** Goes on from the first end of a part, and from no other. */
  boolean once(Part part, IntPredicate rest) {
    int[] before = slots.clone();
    int[] firstEnd = new int[1];
    IntPredicate keepFirst =
        end -> {
          firstEnd[0] = end;
          return true;
        };
    if (part.match(keepFirst) && rest.test(firstEnd[0])) {
      return true;
    }
    slots = before;
    return false;
  }

  /** Whether the body of a lookaround matches here. If it does, its groups are set. */
  private boolean look(Node.Look look, int at, Scope outer) {
    return look(look, at, outer, look.negated());
  }

  /**
   * A verb in the body fails only the body if it is confined, and else acts as it would outside.
   */
  final boolean look(Node.Look look, int at, Scope outer, boolean confinesVerbs) {
    boolean transparent = request.transparentBounds();
    int floor = transparent && look.behind() ? 0 : outer.floor();
    int ceiling = transparent && !look.behind() ? text.length() : outer.ceiling();
    Scope scope = new Scope(floor, ceiling, look.backward(), outer.call());
    int[] before = slots.clone();
    try {
      return (look.behind() && !look.backward())
          ? lookBehind(look.body(), at, scope)
          : match(look.body(), at, scope, end -> true);
    } catch (IrregularRules.Cut cut) {
      if (!confinesVerbs) {
        throw cut;
      }
      slots = before;
      return false;
    }
  }

  boolean lookBehind(Node body, int at, Scope scope) {
    for (int start = at; start >= scope.floor(); start--) {
      if ((start == at || start == scope.floor() || !splitsCharacter(start))
          && mayRun(body.facts(), text.codePointCount(start, at))
          && match(body, start, scope, end -> end == at)) {
        return true;
      }
    }
    return false;
  }

  /** A verb would show a start from which the body is too long or too short to end here. */
  private static boolean mayRun(Facts body, int length) {
    return !body.has(Facts.HAS_VERB) || (length >= body.minLength() && length <= body.maxLength());
  }

  boolean capture(int group, int from, int to, IntPredicate rest) {
    return withSlot(
        2 * group,
        Math.min(from, to),
        to,
        same -> withSlot(2 * group + 1, Math.max(from, to), to, rest));
  }

  private boolean withSlot(int slot, int value, int at, IntPredicate rest) {
    int before = slots[slot];
    slots[slot] = value;
    if (rest.test(at)) {
      return true;
    }
    slots[slot] = before;
    return false;
  }
}
