package dev.lockstep.fuzz.internal.oracle;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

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
    /** Tries no other start once it has passed a {@code (*COMMIT)}, whatever fails later. */
    EARLY_COMMIT,
    /** Keeps what a group captured, or where {@code \K} was, on a path that was abandoned. */
    LEAKED_GROUP
  }

  private record Capture(int group, int start, int end) {}

  private final List<Habit> habits;
  private final Set<Capture> captures = new HashSet<>();
  private final Set<Integer> keeps = new HashSet<>();
  private final Map<Integer, Capture> latest = new HashMap<>();
  private boolean committed;
  // Whether a group was read whose latest capture had been undone.
  private boolean readLeak;

  private PerlModel(Tree tree, Request request, List<Habit> habits) {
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
    PerlModel plain = new PerlModel(tree, request, List.of());
    if (plain.gives(theirs)) {
      return Optional.empty();
    }
    boolean readLeak = plain.readLeak;
    for (List<Habit> habits : habitSets()) {
      PerlModel model = new PerlModel(tree, request, habits);
      if (model.gives(theirs)) {
        Habit last = habits.get(habits.size() - 1);
        return Optional.of(last.name().toLowerCase(Locale.ROOT).replace('_', '-'));
      }
      readLeak |= model.readLeak;
    }
    // Whether Perl has restored a group by then depends on how it compiled each loop around it.
    return readLeak ? Optional.of("leaked-group-read") : Optional.empty();
  }

  /** Every set of habits but the empty one, with those that need a later habit last. */
  private static List<List<Habit>> habitSets() {
    List<List<Habit>> sets = new ArrayList<>(List.of(List.of()));
    for (Habit habit : Habit.values()) {
      for (List<Habit> earlier : List.copyOf(sets)) {
        sets.add(Stream.concat(earlier.stream(), Stream.of(habit)).toList());
      }
    }
    return sets.subList(1, sets.size());
  }

  private boolean has(Habit habit) {
    return habits.contains(habit);
  }

  private boolean gives(List<Integer> theirs) {
    int[] ours = search();
    if (ours == null || theirs.size() != ours.length) {
      return ours == null && theirs.isEmpty();
    }
    for (int group = 0; 2 * group < ours.length; group++) {
      Capture their = new Capture(group, theirs.get(2 * group), theirs.get(2 * group + 1));
      boolean leaked =
          group > 0
              ? captures.contains(their)
              : keeps.contains(their.start) && their.end == ours[1];
      if (!their.equals(current(group)) && !(has(Habit.LEAKED_GROUP) && leaked)) {
        return false;
      }
    }
    return true;
  }

  private Capture current(int group) {
    return new Capture(group, slots[2 * group], slots[2 * group + 1]);
  }

  @Override
  void clearGroups() {
    super.clearGroups();
    latest.clear();
  }

  @Override
  boolean capture(int group, int start, int end, IntPredicate rest) {
    Capture capture = new Capture(group, start, end);
    captures.add(capture);
    latest.put(group, capture);
    return super.capture(group, start, end, rest);
  }

  @Override
  boolean match(Node node, int at, Scope scope, IntPredicate rest) {
    committed |= node == Node.Verb.COMMIT && has(Habit.EARLY_COMMIT);
    if (node instanceof Node.Keep) {
      keeps.add(at);
    } else if (node instanceof Node.Backreference reference) {
      read(reference.groups());
    } else if (node instanceof Node.GroupIsSet test) {
      read(test.groups());
    }
    return super.match(node, at, scope, rest);
  }

  private void read(List<Integer> groups) {
    for (int group : groups) {
      readLeak |= latest.containsKey(group) && !current(group).equals(latest.get(group));
    }
  }

  @Override
  boolean mayStartAt(int at) {
    return !committed && super.mayStartAt(at);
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
    if (count > 0
        || !has(Habit.GROUP_UNSET_BY_REPEAT)
        || !(repeat.body() instanceof Node.Group group)
        || !isSimple(group.body().facts())) {
      return super.repeat(repeat, count, at, scope, rest);
    }
    IntPredicate unsetting =
        end -> end == at ? capture(group.number(), -1, -1, none -> rest.test(at)) : rest.test(end);
    return super.repeat(repeat, count, at, scope, unsetting);
  }

  private static boolean isSimple(Facts body) {
    return body.minLength() > 0
        && body.minLength() == body.maxLength()
        && !body.has(Facts.HAS_GROUP);
  }
}
