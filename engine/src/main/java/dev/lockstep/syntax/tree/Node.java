package dev.lockstep.syntax.tree;

import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as an immutable tree, with flags and case folding already applied. Subtrees may be
 * shared. A tree can be deeper than the stack allows, so passes over it keep a stack of their own
 * and never call a record's {@code equals}, {@code hashCode} or {@code toString}.
 */
public sealed interface Node {
  /** The maximum of a repeat, or a length, that has no bound. */
  int UNBOUNDED = Integer.MAX_VALUE;

  Facts facts();

  /** The direct subtrees, in pattern order. */
  default List<Node> children() {
    return List.of();
  }

  /**
   * One code point of a set. The empty set never matches.
   *
   * @param takesHalfPair whether it reads a surrogate pair that the region's end cuts as a lone
   *     high surrogate; otherwise it fails there
   */
  record Chars(CodePointSet set, boolean takesHalfPair) implements Node {
    public Chars(CodePointSet set) {
      this(set, false);
    }

    @Override
    public Facts facts() {
      return Facts.CHARS;
    }
  }

  /** {@code \C}: one code unit, even half of a character. */
  record CodeUnit() implements Node {
    @Override
    public Facts facts() {
      return Facts.CODE_UNIT;
    }
  }

  /** Matches nothing, where its anchor holds. Only {@link Anchor#REPEATS} has a reference. */
  record Assertion(Anchor anchor, @Nullable Backreference reference) implements Node {
    public Assertion(Anchor anchor) {
      this(anchor, null);
    }

    @Override
    public Facts facts() {
      return Facts.of(anchor);
    }
  }

  /** {@code \K}: the reported match starts here. */
  record Keep() implements Node {
    @Override
    public Facts facts() {
      return Facts.KEEP;
    }
  }

  /** Its children, one after the other. */
  record Concat(@Override List<Node> children, @Override Facts facts) implements Node {
    public static final Concat EMPTY = new Concat(List.of());

    public Concat(List<Node> children) {
      this(children, Facts.ofConcat(children));
    }
  }

  /** The first of its children that leads to a match; it has at least one. */
  record Alternation(@Override List<Node> children, @Override Facts facts) implements Node {
    public Alternation(List<Node> children) {
      this(children, Facts.ofAlternation(children));
    }
  }

  /** A node with one child. */
  sealed interface Wrapper extends Node {
    Node body();

    @Override
    default List<Node> children() {
      return List.of(body());
    }
  }

  /** What a repeat prefers, and whether it gives back. */
  enum Greed {
    GREEDY,
    LAZY,
    POSSESSIVE
  }

  /**
   * Its body, from {@code min} to {@code max} times.
   *
   * @param rejectsEmpty whether an empty iteration after the first {@code min} fails; otherwise an
   *     empty iteration ends the loop if it is iteration {@code min} or a later one
   */
  record Repeat(
      @Override Node body,
      int min,
      int max,
      Greed greed,
      boolean rejectsEmpty,
      @Override Facts facts)
      implements Wrapper {
    public Repeat(Node body, int min, int max, Greed greed) {
      this(body, min, max, greed, false);
    }

    public Repeat(Node body, int min, int max, Greed greed, boolean rejectsEmpty) {
      this(
          body,
          min,
          max,
          greed,
          rejectsEmpty,
          Facts.ofRepeat(body.facts(), min, max, greed, rejectsEmpty));
    }

    /** How many times its body is compiled. */
    public int copies() {
      return max == UNBOUNDED ? Math.max(min, 1) : max;
    }
  }

  /** Unsets some groups, and then matches its body. */
  record Cleared(List<Integer> groups, @Override Node body, @Override Facts facts)
      implements Wrapper {
    public Cleared(List<Integer> groups, Node body) {
      this(groups, body, Facts.ofCleared(body.facts(), groups.size()));
    }
  }

  /** A capturing group, numbered from 1. Several may have one number. */
  record Group(int number, @Override Node body, @Override Facts facts) implements Wrapper {
    public Group(int number, Node body) {
      this(number, body, Facts.ofGroup(body.facts()));
    }
  }

  /**
   * The first match of its body, and no other.
   *
   * @param quicker a larger node that matches the same, and suits a backtracker better
   */
  record Atomic(@Override Node body, @Nullable Node quicker, @Override Facts facts)
      implements Wrapper {
    public Atomic(Node body) {
      this(body, null, Facts.ofAtomic(body.facts()));
    }
  }

  /**
   * A lookaround.
   *
   * @param backward whether it is a lookbehind that matches its body from right to left; any other
   *     runs its body forward, from the nearest start that lets it end here
   */
  record Look(
      @Override Node body, boolean behind, boolean negated, boolean backward, @Override Facts facts)
      implements Wrapper {
    public Look(Node body, boolean behind, boolean negated) {
      this(body, behind, negated, false);
    }

    public Look(Node body, boolean behind, boolean negated, boolean backward) {
      this(body, behind, negated, backward, Facts.ofLook(body.facts(), negated, backward));
    }
  }

  /** How a backreference compares characters. */
  enum Folding {
    /** By code unit, so that a lone surrogate equals half of a pair. */
    EXACT,
    CODE_POINTS,
    ASCII,
    /** By the upper and lower case mappings, as the JDK does. */
    UNICODE,
    /** By Unicode's simple case folding. */
    SIMPLE,
    /** By upper case, as ECMAScript does without its {@code u} flag. */
    UPPER_CASE;

    public boolean ignoresCase() {
      return this != EXACT && this != CODE_POINTS;
    }

    /** Whether it takes two characters as equal. */
    public boolean equates(int a, int b) {
      return a == b
          || switch (this) {
            case EXACT, CODE_POINTS -> false;
            case ASCII -> (a ^ b) == 0x20 && Ascii.isLetter(a);
            case UNICODE -> CaseFolding.equalIgnoringCase(a, b);
            case SIMPLE -> CaseFolding.foldAlike(a, b);
            case UPPER_CASE -> CaseFolding.shareUpperCase(a, b);
          };
    }

    /** One character that stands for all that are equal to this one. */
    public int representative(int c) {
      return ignoresCase() ? equalTo(c).first(0) : c;
    }

    /** All that it takes as equal to a character. */
    public CodePointSet equalTo(int c) {
      CodePointSet itself = CodePointSet.of(c);
      return switch (this) {
        case EXACT, CODE_POINTS -> itself;
        case ASCII -> CaseFolding.ascii(itself);
        case UNICODE -> CaseFolding.unicodeInString(c);
        case SIMPLE -> CaseFolding.simple(itself);
        case UPPER_CASE -> CaseFolding.byUpperCase(itself);
      };
    }
  }

  /**
   * The text of the first of these groups that is set. It is regular once the parser has found that
   * they can hold only a few strings, or that a copy of it always lies at one distance.
   *
   * @param matchesUnset whether it matches nothing, and does not fail, if none is set
   * @param opening holds every character that it can match first; with a distance, anywhere
   * @param distance how many characters back that copy starts, or 0. It then compares whole
   *     characters.
   */
  record Backreference(
      List<Integer> groups,
      Folding folding,
      boolean matchesUnset,
      CodePointSet opening,
      int distance,
      @Override Facts facts)
      implements Node {
    public Backreference(List<Integer> groups, Folding folding, boolean matchesUnset) {
      this(groups, folding, matchesUnset, CodePointSet.ALL, 0, Facts.BACKREFERENCE);
    }

    /** This reference at a distance from a copy that has so many of these characters. */
    public Backreference at(int newDistance, int length, CodePointSet members) {
      boolean meetsHalves = folding == Folding.EXACT && members.contains(Character.MIN_SURROGATE);
      Folding whole = meetsHalves ? Folding.CODE_POINTS : folding;
      return new Backreference(
          groups, whole, matchesUnset, members, newDistance, Facts.ofFixedBackreference(length));
    }

    /** What one that has a distance comes to: characters, each behind a condition. */
    public Node spelledOut() {
      Node one = new Concat(List.of(new Assertion(Anchor.REPEATS, this), new Chars(opening)));
      return new Repeat(one, facts.minLength(), facts.minLength(), Greed.GREEDY);
    }
  }

  /**
   * Runs a group's body, or the whole pattern for 0, and then restores all groups. Calls that do
   * not recurse are inlined by the parser.
   */
  record Call(int group) implements Node {
    @Override
    public Facts facts() {
      return Facts.IRREGULAR_TEXT;
    }
  }

  /** Matches nothing, if one of these groups is set. */
  record GroupIsSet(List<Integer> groups) implements Node {
    @Override
    public Facts facts() {
      return Facts.IRREGULAR_TEST;
    }
  }

  /** Matches nothing, if the innermost call is to one of these groups; with none, in any call. */
  record InCall(List<Integer> groups) implements Node {
    public static final InCall ANY = new InCall(List.of());

    @Override
    public Facts facts() {
      return Facts.IRREGULAR_TEST;
    }
  }

  /** The test is a {@link Look}, a {@link GroupIsSet} or an {@link InCall}. */
  record Conditional(Node test, Node yes, Node no, @Override Facts facts) implements Node {
    public Conditional(Node test, Node yes, Node no) {
      this(test, yes, no, Facts.ofConditional(test.facts(), yes.facts(), no.facts()));
    }

    @Override
    public List<Node> children() {
      return List.of(test, yes, no);
    }
  }

  /** A backtracking verb. */
  enum Verb implements Node {
    PRUNE,
    SKIP,
    COMMIT,
    FAIL;

    @Override
    public Facts facts() {
      return Facts.VERB;
    }
  }
}
