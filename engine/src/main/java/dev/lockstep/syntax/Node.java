package dev.lockstep.syntax;

import dev.lockstep.unicode.CodePointSet;
import java.util.List;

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

  /** Matches nothing, where its anchor holds. */
  record Assertion(Anchor anchor) implements Node {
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

  /** An empty iteration ends the loop if it is iteration {@code min} or a later one. */
  record Repeat(@Override Node body, int min, int max, Greed greed, @Override Facts facts)
      implements Wrapper {
    public Repeat(Node body, int min, int max, Greed greed) {
      this(body, min, max, greed, Facts.ofRepeat(body.facts(), min, max, greed));
    }
  }

  /** A capturing group, numbered from 1. Several may have one number. */
  record Group(int number, @Override Node body, @Override Facts facts) implements Wrapper {
    public Group(int number, Node body) {
      this(number, body, Facts.ofGroup(body.facts()));
    }
  }

  /** The first match of its body, and no other. */
  record Atomic(@Override Node body, @Override Facts facts) implements Wrapper {
    public Atomic(Node body) {
      this(body, Facts.ofAtomic(body.facts()));
    }
  }

  /**
   * A lookaround. A lookbehind runs its body forward from the nearest start that lets it end here.
   */
  record Look(@Override Node body, boolean behind, boolean negated, @Override Facts facts)
      implements Wrapper {
    public Look(Node body, boolean behind, boolean negated) {
      this(body, behind, negated, Facts.ofLook(body.facts(), negated));
    }
  }

  /** How a backreference compares characters. */
  enum Folding {
    EXACT,
    ASCII,
    /** By the upper and lower case mappings, as the JDK does. */
    UNICODE,
    /** By Unicode's simple case folding. */
    SIMPLE
  }

  /** The text of the first of these groups that is set; fails if none is. */
  record Backreference(List<Integer> groups, Folding folding) implements Node {
    @Override
    public Facts facts() {
      return Facts.IRREGULAR_TEXT;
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

  /** Matches nothing, if the innermost call is to this group, or is any call for {@link #ANY}. */
  record InCall(int group) implements Node {
    public static final int ANY = -1;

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
