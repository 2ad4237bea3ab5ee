package dev.lockstep.syntax;

import dev.lockstep.syntax.OpenGroup.Kind;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * ECMAScript's rules that depend on where a group stands: which may share a name, which an
 * iteration must clear, and which a backreference can find set. Groups are numbered in order, so
 * those inside any part of the pattern are a range of numbers.
 */
final class EcmaGroups {
  /** An open group, or the whole pattern. */
  private static final class Level {
    final int groupsBeforeBody;
    final boolean inLookbehind;
    int groupsBeforeBranch;

    Level(int groupsBeforeBody, boolean inLookbehind) {
      this.groupsBeforeBody = groupsBeforeBody;
      this.inLookbehind = inLookbehind;
      this.groupsBeforeBranch = groupsBeforeBody;
    }
  }

  private final PatternReader in;
  private final CompileLimits limits;
  private final List<Level> levels = new ArrayList<>();
  private final Map<String, Integer> lastOfName = new HashMap<>();
  private final BitSet closed = new BitSet();

  /** The groups that a match of the closed groups around them may leave unset. */
  private final BitSet optional = new BitSet();

  // The numbers in the group that was closed last, its own included; the end is not one of them.
  private int firstInAtom;
  private int endOfAtom;

  EcmaGroups(PatternReader in, CompileLimits limits) {
    this.in = in;
    this.limits = limits;
    levels.add(new Level(0, false));
  }

  void open(OpenGroup group, int groupCount) {
    levels.add(new Level(groupCount, innermost().inLookbehind || isLookbehind(group)));
  }

  void nextBranch(int groupCount) {
    innermost().groupsBeforeBranch = groupCount;
  }

  void close(OpenGroup group, int branches, int groupCount) {
    firstInAtom = levels.remove(levels.size() - 1).groupsBeforeBody + 1;
    endOfAtom = groupCount + 1;
    if (branches > 1) {
      optional.set(firstInAtom, endOfAtom);
    }
    if (group.kind == Kind.CAPTURING) {
      firstInAtom = group.number;
      closed.set(group.number);
    } else if (group.isLook()
        && (isLookbehind(group) || !in.has(Feature.LEGACY_TOKENS))
        && Quantifier.follows(in)) {
      throw in.malformed(
          in.position(),
          "In the "
              + in.dialect()
              + " syntax this lookaround takes no quantifier; remove it, or write (?:...)");
    }
  }

  /** Checks that no match can pass through both a new group and the last one of its name. */
  void name(String name, int number, int position) {
    Integer earlier = lastOfName.put(name, number);
    if (earlier == null) {
      return;
    }
    int around = levels.size() - 1;
    while (levels.get(around).groupsBeforeBody >= earlier) {
      around--;
    }
    if (earlier > levels.get(around).groupsBeforeBranch) {
      throw in.malformed(
          position,
          "An earlier group has this name; choose another, or put the two in different alternatives");
    }
  }

  /** The body of a repeat of the atom just read. A group that it surely sets needs no clearing. */
  Node iteration(Node atom, Quantifier quantifier) {
    if (!atom.facts().has(Facts.HAS_GROUP)) {
      return atom;
    }
    List<Integer> stale = new ArrayList<>();
    if (quantifier.isLoop() && in.has(Feature.CLEARED_ITERATIONS)) {
      boolean mayReadEarly = atom.facts().has(Facts.HAS_BACKREFERENCE);
      for (int number = firstInAtom; number < endOfAtom; number++) {
        if (mayReadEarly || optional.get(number)) {
          stale.add(number);
        }
      }
      limits.spend(stale.size());
    }
    if (quantifier.isOptional()) {
      optional.set(firstInAtom, endOfAtom);
    }
    return stale.isEmpty() ? atom : new Node.Cleared(List.copyOf(stale), atom);
  }

  /** Whether any of these can be set here. Only a lookbehind runs a later group first. */
  boolean maySee(List<Integer> groups) {
    // The groups are in order, and none of a name is inside another.
    return innermost().inLookbehind || closed.get(groups.get(0));
  }

  private Level innermost() {
    return levels.get(levels.size() - 1);
  }

  private static boolean isLookbehind(OpenGroup group) {
    return group.kind == Kind.BEHIND || group.kind == Kind.NOT_BEHIND;
  }
}
