package dev.lockstep.fuzz.internal;

import dev.lockstep.syntax.Anchor;
import dev.lockstep.syntax.Graphemes;
import dev.lockstep.syntax.Node;
import dev.lockstep.syntax.Node.Greed;
import dev.lockstep.syntax.Tree;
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
    /** Never splits the {@code \r\n} that a repeated {@code \R} has taken. */
    REPEATED_LINE_BREAK,
    /** Tries a match between the halves of a surrogate pair. */
    START_INSIDE_PAIR,
    /** Measures a lookbehind in chars, with an int that overflows. */
    LOOKBEHIND_LENGTH,
    /** Overflows too where it measures in code points, for a pattern with supplementary ones. */
    LOOKBEHIND_OVERFLOW,
    /** Lets a greedy class take the half of a pair that ends the region. */
    HALF_PAIR_AT_END,
    /** Misses a long literal that begins with the half of a pair where the search starts. */
    HALF_PAIR_AT_START,
    /** Reports a match as starting where a {@code ^} in a lookaround held. */
    START_MOVED_BY_CARET,
    /** Keeps what a group captured on a path that was abandoned. */
    LEAKED_GROUP,
    /** The same for a repeated group, when it is written {@code (?:(a))*} and not {@code (a)*}. */
    LEAKED_WRAPPED_GROUP
  }

  private record Capture(int group, int start, int end) {}

  private static final int MOST_HABITS = 4;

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
    for (EnumSet<Habit> habits : HABIT_SETS) {
      JdkModel model = new JdkModel(tree, request, habits);
      if (model.gives(theirs)) {
        Habit first = habits.iterator().next();
        return Optional.of(first.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      } else if (model.testedGraphemeBoundary) {
        // The JDK's answer there depends on where its last match, or some inner atom, ended.
        return Optional.of("grapheme-boundary");
      }
    }
    return Optional.empty();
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
            || (node instanceof Node.Repeat repeat
                && (repeat.greed() == Greed.POSSESSIVE || hasOneWay(repeat.body())));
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
    if (has(Habit.HALF_PAIR_AT_START) && node == tree.root() && skipsHalfPair(node, at)) {
      return false;
    } else if (node instanceof Node.Look && node == Graphemes.boundary()) {
      testedGraphemeBoundary |= at > 0 && at < text.length();
    } else if (node instanceof Node.Assertion assertion
        && assertion.anchor() == Anchor.TEXT_START
        && new Positions(request, scope).holds(Anchor.TEXT_START, at)) {
      carets.add(at);
    }
    return super.match(node, at, scope, rest);
  }

  @Override
  boolean lookBehind(Node body, int at, Scope scope) {
    if (has(Habit.LOOKBEHIND_OVERFLOW)) {
      int lowest = Math.max(at - reach(at, wrappingMaxLength(body)), scope.floor());
      for (int start = at; start >= lowest; start--) {
        if ((start == lowest || !request.splitsPair(start))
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
    Node body = repeat.body();
    boolean possessive = repeat.greed() == Greed.POSSESSIVE;
    boolean oneWay = !possessive && repeat.max() > 1 && hasOneWay(body);
    if (has(Habit.HALF_PAIR_AT_END) && takesHalfPair(repeat, at, scope)) {
      return (count + 1 >= repeat.min() && rest.test(at + 1))
          || (count >= repeat.min() && rest.test(at));
    }
    boolean commits =
        possessive
            ? has(Habit.POSSESSIVE_ITERATION)
            : (has(Habit.REPEATED_LINE_BREAK) && (isLineBreak(body) || oneWay))
                || (has(Habit.LEAKED_GROUP) && oneWay && !hasLineBreak(body));
    boolean endsEarly = has(Habit.EMPTY_BELOW_MINIMUM) && !possessive && !oneWay;
    boolean dropsEmpty =
        has(Habit.EMPTY_ITERATION) && !possessive && hasOneWay(body) && count >= repeat.min();
    // A loop whose body is matched apart runs its minimum, and only then watches for emptiness.
    int firstThatEnds =
        repeat.min() + (has(Habit.EMPTY_ITERATION) && (possessive || oneWay) ? 1 : 0);
    int[] before = slots.clone();
    IntPredicate after =
        end -> {
          if (end == at && dropsEmpty && !(repeat.min() == 0 && repeat.max() == 1)) {
            return repeat.greed() == Greed.GREEDY && withoutOwnGroup(body, before, at, rest);
          }
          return (end == at && (endsEarly || count + 1 >= firstThatEnds))
              ? rest.test(end)
              : repeat(repeat, count + 1, end, scope, rest);
        };
    Part iteration = next -> match(body, at, scope, next);
    Part again = commits ? next -> commit(body, iteration, next) : iteration;
    if (count < repeat.min()) {
      return again.match(after);
    } else if (count == repeat.max()) {
      return rest.test(at);
    } else if (repeat.greed() == Greed.LAZY) {
      return rest.test(at) || again.match(after);
    }
    return again.match(after) || rest.test(at);
  }

  /** An iteration that is matched apart. The repeated group itself is still restored. */
  private boolean commit(Node body, Part iteration, IntPredicate rest) {
    int[] before = slots.clone();
    if (once(iteration, rest)) {
      return true;
    }
    restoreOwnGroup(body, before);
    return false;
  }

  private boolean withoutOwnGroup(Node body, int[] before, int at, IntPredicate rest) {
    restoreOwnGroup(body, before);
    return rest.test(at);
  }

  private void restoreOwnGroup(Node body, int[] before) {
    if (body instanceof Node.Group group && !has(Habit.LEAKED_WRAPPED_GROUP)) {
      System.arraycopy(before, 2 * group.number(), slots, 2 * group.number(), 2);
    }
  }

  private boolean skipsHalfPair(Node root, int at) {
    return request.splitsPair(at)
        && root instanceof Node.Concat
        && root.children().stream().limit(4).filter(Node.Chars.class::isInstance).count() == 4;
  }

  private boolean takesHalfPair(Node.Repeat repeat, int at, Scope scope) {
    return repeat.greed() == Greed.GREEDY
        && repeat.max() == Node.UNBOUNDED
        && at + 1 == scope.ceiling()
        && request.splitsPair(at + 1)
        && repeat.body() instanceof Node.Chars chars
        && chars.set().contains(text.charAt(at));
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

  private static boolean hasLineBreak(Node node) {
    return isLineBreak(node) || node.children().stream().anyMatch(JdkModel::hasLineBreak);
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
