package dev.lockstep.fuzz.internal.oracle;

import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Graphemes;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Node.Greed;
import dev.lockstep.syntax.tree.Tree;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The oracle with some of the JDK's habits. A difference from the JDK counts as a known departure
 * only if this model then gives the JDK's answer.
 */
public final class JdkModel extends Oracle {
  /** Where several are needed, the first names the departure. */
  private enum Habit {
    /** Commits after each iteration of a possessive group. */
    POSSESSIVE_ITERATION,
    /** Ends a loop on an empty iteration below the minimum. */
    EMPTY_BELOW_MINIMUM,
    /** Drops an empty iteration of a group that has one way to match, or goes on after one. */
    EMPTY_ITERATION,
    /** Tries a match between the halves of a surrogate pair. */
    START_INSIDE_PAIR,
    /** Measures a lookbehind in chars, with an int that overflows. */
    LOOKBEHIND_LENGTH,
    /** Mismeasures too where it counts code points, for a pattern with supplementary ones. */
    LOOKBEHIND_IN_CODE_POINTS,
    /** Reports a match as starting where a {@code ^} in a lookaround held. */
    START_MOVED_BY_CARET,
    /** Keeps what a group captured on a path that was abandoned. */
    LEAKED_GROUP,
    /** The same for a repeated group, when it is written {@code (?:(a))*} and not {@code (a)*}. */
    LEAKED_WRAPPED_GROUP,
    /** Sets a greedily repeated group again once what follows the loop has matched. */
    REWRITTEN_GROUP,
    /** Lets a reference at a fixed distance compare half of a surrogate pair. */
    HALF_PAIR_REFERENCE
  }

  private record Capture(int group, int start, int end) {}

  private static final int MOST_HABITS = 5;

  /** Every set of a few habits, the smallest first. */
  private static final List<EnumSet<Habit>> HABIT_SETS = habitSets();

  private final Set<Habit> habits;
  private final Set<Capture> captures = new HashSet<>();
  private final Set<Integer> leaky = new HashSet<>();
  private final Set<Integer> carets = new HashSet<>();
  private boolean testedGraphemeBoundary;

  private JdkModel(Tree tree, Request request, Set<Habit> habits) {
    super(tree, request);
    this.habits = habits;
  }

  /**
   * The kind of departure that explains the JDK's answer, if one does.
   *
   * @param theirs the bounds of its groups; empty for no match
   * @throws Oracle.GaveUp at the step limit
   */
  public static Optional<String> explain(Tree tree, Request request, List<Integer> theirs) {
    return explain(tree, List.of(request), theirs);
  }

  /** The same, where the JDK may have made any one of several searches. */
  public static Optional<String> explain(Tree tree, List<Request> requests, List<Integer> theirs) {
    for (EnumSet<Habit> habits : HABIT_SETS) {
      for (Request request : requests) {
        JdkModel model = new JdkModel(tree, request, habits);
        if (model.gives(theirs)) {
          Habit first = habits.iterator().next();
          return Optional.of(first.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        } else if (model.testedGraphemeBoundary) {
          // The JDK's answer there depends on where its last match, or some inner atom, ended.
          return Optional.of("grapheme-boundary");
        }
      }
    }
    return requests.stream().anyMatch(request -> scansFromHalfPair(tree.root(), request))
        ? Optional.of("half-pair-at-start")
        : Optional.empty();
  }

  private static List<EnumSet<Habit>> habitSets() {
    Set<EnumSet<Habit>> sets = new LinkedHashSet<>(List.of(EnumSet.noneOf(Habit.class)));
    for (int size = 1; size <= MOST_HABITS; size++) {
      for (EnumSet<Habit> smaller : List.copyOf(sets)) {
        for (Habit habit : Habit.values()) {
          EnumSet<Habit> larger = smaller.clone();
          larger.add(habit);
          sets.add(larger);
        }
      }
    }
    return sets.stream().filter(set -> !set.isEmpty()).toList();
  }

  private boolean has(Habit habit) {
    return habits.contains(habit);
  }

  private boolean gives(List<Integer> theirs) {
    int @Nullable [] ours = search();
    if (ours == null || theirs.size() != ours.length) {
      return ours == null && theirs.isEmpty();
    }
    if (has(Habit.START_MOVED_BY_CARET) && carets.contains(theirs.get(0))) {
      ours[0] = theirs.get(0);
    }
    findLeaky(tree.root(), false);
    for (int group = 0; 2 * group < ours.length; group++) {
      Capture their = new Capture(group, theirs.get(2 * group), theirs.get(2 * group + 1));
      if (!their.equals(new Capture(group, ours[2 * group], ours[2 * group + 1]))
          && !(has(Habit.LEAKED_GROUP) && leaky.contains(group) && captures.contains(their))) {
        return false;
      }
    }
    return true;
  }

  /** The JDK restores a group unless it lies in a part that is matched on its own. */
  private void findLeaky(Node node, boolean apart) {
    if (node instanceof Node.Group group && apart) {
      leaky.add(group.number());
    }
    boolean matchedApart =
        node instanceof Node.Atomic
            || node instanceof Node.Look
            || (node instanceof Node.Repeat repeat && iteratesApart(repeat));
    node.children().forEach(child -> findLeaky(child, apart || matchedApart));
  }

  @Override
  boolean capture(int group, int start, int end, IntPredicate rest) {
    captures.add(new Capture(group, start, end));
    return super.capture(group, start, end, rest);
  }

  @Override
  void clearGroups() {
    if (!has(Habit.LEAKED_GROUP) || captures.isEmpty()) {
      super.clearGroups();
    }
  }

  @Override
  boolean once(Part part, IntPredicate rest) {
    if (!has(Habit.LEAKED_GROUP)) {
      return super.once(part, rest);
    }
    int[] end = {-1};
    return part.match(at -> (end[0] = at) >= 0) && rest.test(end[0]);
  }

  @Override
  boolean mayStartAt(int at) {
    return has(Habit.START_INSIDE_PAIR) || super.mayStartAt(at);
  }

  @Override
  boolean match(Node node, int at, Scope scope, IntPredicate rest) {
    if (node instanceof Node.Look && node == Graphemes.boundary()) {
      testedGraphemeBoundary |= at > 0 && at < text.length();
    } else if (node instanceof Node.Assertion assertion
        && assertion.anchor() == Anchor.TEXT_START
        && new Positions(request, scope).holds(Anchor.TEXT_START, at)) {
      carets.add(at);
    } else if (has(Habit.HALF_PAIR_REFERENCE) && node instanceof Node.Backreference reference) {
      Node.Folding folding =
          reference.folding().ignoresCase() ? reference.folding() : Node.Folding.EXACT;
      return super.match(
          new Node.Backreference(reference.groups(), folding, false), at, scope, rest);
    }
    return super.match(node, at, scope, rest);
  }

  @Override
  boolean lookBehind(Node body, int at, Scope scope) {
    if (has(Habit.LOOKBEHIND_IN_CODE_POINTS)) {
      int lowest = Math.max(at - reach(at, wrappingMaxLength(body)), scope.floor());
      for (int start = at - reach(at, body.facts().minLength()); start >= lowest; start--) {
        if ((start == at || !request.splitsPair(start))
            && match(body, start, scope, end -> end == at)) {
          return true;
        }
      }
      return false;
    } else if (!has(Habit.LOOKBEHIND_LENGTH)) {
      return super.lookBehind(body, at, scope);
    }
    int lowest = Math.max(at - wrappingMaxLength(body), scope.floor());
    for (int start = at - body.facts().minLength(); start >= lowest; start--) {
      if (match(body, start, scope, end -> end == at)) {
        return true;
      }
    }
    return false;
  }

  /** The chars in so many code points before a position or, for a negative count, after it. */
  private int reach(int at, int codePoints) {
    int ahead = text.codePointCount(at, text.length());
    int behind = text.codePointCount(0, at);
    int offset = Math.max(-behind, Math.min(ahead, -codePoints));
    return codePoints == Integer.MIN_VALUE ? 0 : Math.abs(text.offsetByCodePoints(at, offset) - at);
  }

  private static int wrappingMaxLength(Node node) {
    if (node instanceof Node.Look || node == Graphemes.cluster()) {
      return 0;
    } else if (node instanceof Node.Repeat repeat) {
      return wrappingMaxLength(repeat.body()) * repeat.max();
    }
    IntStream lengths = node.children().stream().mapToInt(JdkModel::wrappingMaxLength);
    if (node instanceof Node.Alternation) {
      return lengths.reduce(-1, Math::max);
    }
    return node instanceof Node.Chars ? 1 : lengths.sum();
  }

  @Override
  boolean repeat(Node.Repeat repeat, int count, int at, Scope scope, IntPredicate rest) {
    return loop(repeat, count, 0, at, scope, rest);
  }

  /**
   * The JDK takes optional iterations in runs of one length, {@code stride}, which is 0 between
   * runs. Only there does it notice that an iteration is empty.
   */
  private boolean loop(
      Node.Repeat repeat, int count, int stride, int at, Scope scope, IntPredicate rest) {
    Node body = repeat.body();
    boolean optional = count >= repeat.min();
    IntPredicate after =
        end -> {
          if (end > at) {
            boolean inRun = optional && (stride == 0 || stride == end - at);
            return loop(repeat, count + 1, inRun ? end - at : 0, end, scope, rest);
          }
          return switch (afterEmptyIteration(repeat, count, stride > 0)) {
            case GO_ON -> loop(repeat, count + 1, 0, at, scope, rest);
            case LEAVE -> rest.test(at);
            case FAIL -> false;
          };
        };
    boolean commits =
        repeat.greed() == Greed.POSSESSIVE
            ? has(Habit.POSSESSIVE_ITERATION)
            : has(Habit.LEAKED_GROUP) && iteratesApart(repeat);
    Part iteration = next -> match(body, at, scope, next);
    Part again = commits ? next -> commit(repeat, iteration, next) : iteration;
    if (!optional) {
      return again.match(after);
    } else if (count == repeat.max()) {
      return leave(repeat, count, at, rest);
    } else if (repeat.greed() == Greed.LAZY) {
      return rest.test(at) || again.match(after);
    }
    return again.match(after) || leave(repeat, count, at, rest);
  }

  private boolean leave(Node.Repeat repeat, int count, int at, IntPredicate rest) {
    if (!has(Habit.REWRITTEN_GROUP)
        || count == repeat.min()
        || repeat.greed() != Greed.GREEDY
        || !iteratesApart(repeat)
        || !(repeat.body() instanceof Node.Group group)) {
      return rest.test(at);
    }
    int[] before = slots.clone();
    boolean matched = rest.test(at);
    if (matched) {
      System.arraycopy(before, 2 * group.number(), slots, 2 * group.number(), 2);
    }
    return matched;
  }

  private enum Sequel {
    GO_ON,
    LEAVE,
    FAIL
  }

  private Sequel afterEmptyIteration(Node.Repeat repeat, int count, boolean inRun) {
    boolean apart = iteratesApart(repeat);
    if (!apart || !has(Habit.EMPTY_ITERATION)) {
      boolean leaves = count + 1 >= repeat.min() || (!apart && has(Habit.EMPTY_BELOW_MINIMUM));
      return leaves ? Sequel.LEAVE : Sequel.GO_ON;
    } else if (count < repeat.min()) {
      return Sequel.GO_ON;
    }
    return switch (repeat.greed()) {
      case POSSESSIVE -> Sequel.LEAVE;
      case LAZY -> Sequel.FAIL;
      case GREEDY -> inRun && repeat.body() instanceof Node.Atomic ? Sequel.GO_ON : Sequel.FAIL;
    };
  }

  /** Whether the JDK matches each iteration on its own, and never backtracks into one. */
  private static boolean iteratesApart(Node.Repeat repeat) {
    return repeat.greed() == Greed.POSSESSIVE
        || (!(repeat.min() == 0 && repeat.max() == 1)
            && (repeat.body() instanceof Node.Atomic || hasOneWay(repeat.body())));
  }

  /** An iteration that is matched apart. The repeated group is restored, unless possessive. */
  private boolean commit(Node.Repeat repeat, Part iteration, IntPredicate rest) {
    int[] before = slots.clone();
    if (once(iteration, rest)) {
      return true;
    } else if (repeat.greed() != Greed.POSSESSIVE) {
      restoreOwnGroup(repeat.body(), before);
    }
    return false;
  }

  private void restoreOwnGroup(Node body, int[] before) {
    // The parser makes a repeated group atomic if it has one way to match but for a \R.
    Node written = body instanceof Node.Atomic atomic && hasOneWay(body) ? atomic.body() : body;
    // The tree does not say which groups were wrapped, and only those that are read can matter.
    if (written instanceof Node.Group group
        && !(has(Habit.LEAKED_WRAPPED_GROUP) && reads(tree.root(), group.number()))) {
      System.arraycopy(before, 2 * group.number(), slots, 2 * group.number(), 2);
    }
  }

  private static boolean reads(Node node, int group) {
    return node instanceof Node.Backreference reference
        ? reference.groups().contains(group)
        : node.children().stream().anyMatch(child -> reads(child, group));
  }

  /** Its search for a leading literal of four or more code points steps by whole pairs. */
  private static boolean scansFromHalfPair(Node root, Request request) {
    List<Node> literal =
        root.children().stream()
            .takeWhile(part -> part instanceof Node.Chars chars && chars.set().size() == 1)
            .toList();
    return request.mode() == Mode.FIND
        && request.splitsPair(request.from())
        && root instanceof Node.Concat
        && literal.size() >= 4
        && literal.stream()
            .anyMatch(part -> ((Node.Chars) part).set().first(0) >= Character.MIN_SURROGATE);
  }

  /** Whether the JDK believes that a node can match in one way only. */
  private static boolean hasOneWay(Node node) {
    if (node instanceof Node.Look || isLineBreak(node)) {
      return true;
    }
    return !(node instanceof Node.Alternation)
        && !(node instanceof Node.Repeat repeat && repeat.min() != repeat.max())
        && node.children().stream().allMatch(JdkModel::hasOneWay);
  }

  private static boolean isLineBreak(Node node) {
    return node instanceof Node.Alternation
        && node.children().size() == 2
        && node.children().get(0).facts().minLength() == 2
        && node.children().get(1) instanceof Node.Chars single
        && single.set().size() == 7
        && single.set().contains(0x2029);
  }
}
