package dev.lockstep.fuzz.internal;

import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Node;
import dev.lockstep.syntax.Tree;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * The oracle with some of Perl's habits. A difference from Perl counts as a known departure only if
 * this model then gives Perl's answer.
 */
public final class PerlModel extends Oracle {
  /** Where several are needed, the last names the departure. */
  private enum Habit {
    /** Tries the longest start of a lookbehind first. */
    LONGEST_LOOKBEHIND,
    /** Unsets a repeated group of fixed length that is passed without an iteration. */
    GROUP_UNSET_BY_REPEAT,
    /** In a decoded string, lets a literal under <code>{0}</code> match once. */
    ZERO_COUNT,
    /** Keeps what a group captured on a path that was abandoned. */
    LEAKED_GROUP
  }

  private record Capture(int group, int start, int end) {}

  private final int habits;
  private final Set<Capture> captures = new HashSet<>();

  private PerlModel(Tree tree, Request request, int habits) {
    super(tree, request);
    this.habits = habits;
  }

  /**
   * The kind of departure that explains Perl's answer, if one does.
   *
   * @param theirs the bounds of its groups; empty for no match
   * @throws Oracle.GaveUp at the step limit
   */
  public static Optional<String> explain(Tree tree, Request request, List<Integer> theirs) {
    if (new PerlModel(tree, request, 0).gives(theirs)) {
      return Optional.empty();
    }
    for (int habits = 1; habits < 1 << Habit.values().length; habits++) {
      if (new PerlModel(tree, request, habits).gives(theirs)) {
        Habit last = Habit.values()[Integer.numberOfTrailingZeros(Integer.highestOneBit(habits))];
        return Optional.of(last.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      }
    }
    return Optional.empty();
  }

  private boolean has(Habit habit) {
    return (habits >> habit.ordinal() & 1) != 0;
  }

  private boolean gives(List<Integer> theirs) {
    int[] ours = search();
    if (ours == null || theirs.size() != ours.length) {
      return ours == null && theirs.isEmpty();
    }
    for (int group = 0; 2 * group < ours.length; group++) {
      Capture their = new Capture(group, theirs.get(2 * group), theirs.get(2 * group + 1));
      if (!their.equals(new Capture(group, ours[2 * group], ours[2 * group + 1]))
          && !(has(Habit.LEAKED_GROUP) && captures.contains(their))) {
        return false;
      }
    }
    return true;
  }

  @Override
  boolean capture(int group, int start, int end, IntPredicate rest) {
    captures.add(new Capture(group, start, end));
    return super.capture(group, start, end, rest);
  }

  @Override
  boolean lookBehind(Node body, int at, Scope scope) {
    if (!has(Habit.LONGEST_LOOKBEHIND)) {
      return super.lookBehind(body, at, scope);
    }
    Facts facts = body.facts();
    int longest = Math.min(facts.maxLength(), text.codePointCount(0, at));
    for (int length = longest; length >= facts.minLength(); length--) {
      if (match(body, text.offsetByCodePoints(at, -length), scope, end -> end == at)) {
        return true;
      }
    }
    return false;
  }

  @Override
  boolean repeat(Node.Repeat repeat, int count, int at, Scope scope, IntPredicate rest) {
    if (has(Habit.ZERO_COUNT) && isZeroOfLiteral(repeat)) {
      return match(repeat.body(), at, scope, rest) || rest.test(at);
    }
    if (count > 0
        || !has(Habit.GROUP_UNSET_BY_REPEAT)
        || !(repeat.body() instanceof Node.Group group)
        || !isSimple(group.body().facts())) {
      return super.repeat(repeat, count, at, scope, rest);
    }
    IntPredicate unsetting =
        end -> end == at ? super.capture(group.number(), -1, -1, none -> rest.test(at)) : rest.test(end);
    return super.repeat(repeat, count, at, scope, unsetting);
  }

  private static boolean isZeroOfLiteral(Node.Repeat repeat) {
    Node atom = repeat.body() instanceof Node.Group group ? group.body() : repeat.body();
    return repeat.max() == 0
        && repeat.greed() != Node.Greed.LAZY
        && atom instanceof Node.Chars chars
        && chars.set().size() == 1;
  }

  private static boolean isSimple(Facts body) {
    return body.minLength() > 0 && body.minLength() == body.maxLength() && !body.has(Facts.HAS_GROUP);
  }
}
