package dev.lockstep.syntax.tree;

import static dev.lockstep.syntax.tree.Node.UNBOUNDED;

import java.util.List;

/**
 * What is known of a subtree, computed once as it is built. Numbers saturate at {@link
 * Node#UNBOUNDED}, so a size can be checked before anything is unrolled.
 *
 * @param minLength the fewest code points in a match
 * @param maxLength the most code points in a match
 * @param size the exact number of instructions that the subtree compiles to, before any are copied
 * @param cost a bound on its states, once loops that can match nothing are expanded
 * @param commitDepth how deeply lookarounds, atomic groups and possessive repeats nest
 * @param traits the bits below
 */
public record Facts(int minLength, int maxLength, int size, int cost, int commitDepth, int traits) {
  /**
   * The deepest {@link #commitDepth}: a depth fits a byte, and the groups in lookarounds are found
   * by recursion.
   */
  public static final int MAX_COMMIT_DEPTH = 100;

  /** Every match starts at the start of the text. */
  public static final int STARTS_AT_TEXT_START = 1;

  /** Every match starts at {@code \G}. */
  public static final int STARTS_AT_PREVIOUS_END = 1 << 1;

  /** Every match ends at the end of the text, or before a terminator that ends it. */
  public static final int ENDS_AT_TEXT_END = 1 << 2;

  public static final int HAS_GROUP = 1 << 3;
  public static final int HAS_GROUP_IN_LOOK = 1 << 4;
  public static final int HAS_LOOK = 1 << 5;
  public static final int HAS_ATOMIC = 1 << 6;
  public static final int HAS_ANCHOR = 1 << 7;
  public static final int HAS_PREVIOUS_END = 1 << 8;
  public static final int HAS_PREVIOUS_END_IN_LOOK = 1 << 9;
  public static final int HAS_KEEP = 1 << 10;
  public static final int HAS_CODE_UNIT = 1 << 11;
  public static final int HAS_EMPTY_LOOP = 1 << 12;
  public static final int HAS_VERB = 1 << 13;

  /** Only a backtracker can run it. */
  public static final int IRREGULAR = 1 << 14;

  public static final int HAS_BACKREFERENCE = 1 << 15;
  public static final int HAS_CLEARED = 1 << 16;

  /** It has a backward lookbehind whose length has no bound. */
  public static final int LOOKS_FAR_BACKWARD = 1 << 17;

  /** It has a call, a conditional or a verb, which only the backtracker's own stack can run. */
  public static final int NEEDS_STACK = 1 << 18;

  /** It has a backreference at a fixed distance. */
  public static final int HAS_REPEATS = 1 << 19;

  /** The last saves of the main path do not give its groups. */
  public static final int UNTRACEABLE_GROUPS = HAS_GROUP_IN_LOOK | HAS_CLEARED;

  private static final int STARTS = STARTS_AT_TEXT_START | STARTS_AT_PREVIOUS_END;
  private static final int POSITIONS = STARTS | ENDS_AT_TEXT_END;

  static final Facts CHARS = leaf(1, 1, 0);
  static final Facts CODE_UNIT = leaf(1, 1, HAS_CODE_UNIT);
  static final Facts KEEP = leaf(0, 0, HAS_KEEP);
  static final Facts IRREGULAR_TEXT = leaf(0, UNBOUNDED, IRREGULAR | NEEDS_STACK);
  static final Facts BACKREFERENCE = leaf(0, UNBOUNDED, IRREGULAR | HAS_BACKREFERENCE);
  static final Facts IRREGULAR_TEST = leaf(0, 0, IRREGULAR | NEEDS_STACK);
  static final Facts VERB = leaf(0, 0, IRREGULAR | NEEDS_STACK | HAS_VERB);

  private static final Facts NOTHING = new Facts(0, 0, 0, 0, 0, 0);
  private static final Facts AT_START = leaf(0, 0, HAS_ANCHOR | STARTS_AT_TEXT_START);
  private static final Facts AT_END = leaf(0, 0, HAS_ANCHOR | ENDS_AT_TEXT_END);
  private static final Facts AT_PREVIOUS_END =
      leaf(0, 0, HAS_ANCHOR | HAS_PREVIOUS_END | STARTS_AT_PREVIOUS_END);
  private static final Facts ANYWHERE = leaf(0, 0, HAS_ANCHOR);

  // Those of x*, x+ and x? on one character, and of words, are shared by all trees.
  private static final Facts STAR = new Facts(0, UNBOUNDED, 2, 2, 0, 0);
  private static final Facts PLUS = new Facts(1, UNBOUNDED, 2, 2, 0, 0);
  private static final Facts OPTIONAL = new Facts(0, 1, 2, 2, 0, 0);
  private static final Facts[] WORDS = words(32);

  /** Whether any of these traits holds. */
  public boolean has(int anyOf) {
    return (traits & anyOf) != 0;
  }

  private static Facts leaf(int minLength, int maxLength, int traits) {
    return new Facts(minLength, maxLength, 1, 1, 0, traits);
  }

  static Facts of(Anchor anchor) {
    if (anchor == Anchor.TEXT_START) {
      return AT_START;
    } else if (anchor == Anchor.TEXT_END
        || anchor == Anchor.FINAL_LINE_END
        || anchor == Anchor.FINAL_LINE_END_UNIX) {
      return AT_END;
    }
    return anchor == Anchor.PREVIOUS_END ? AT_PREVIOUS_END : ANYWHERE;
  }

  /** Tests for the usual kinds are cheaper than a cast to an interface and a call through it. */
  public static Facts ofNode(Object node) {
    if (node instanceof Node.Chars) {
      return CHARS;
    } else if (node instanceof Node.Concat concat) {
      return concat.facts();
    } else if (node instanceof Node.Repeat repeat) {
      return repeat.facts();
    }
    return node instanceof Node.Group group ? group.facts() : ((Node) node).facts();
  }

  /** As {@link #ofConcat}, for parts that are all {@link Node.Chars}. */
  public static Facts ofChars(int count) {
    return count < WORDS.length ? WORDS[count] : new Facts(count, count, count, count, 0, 0);
  }

  private static Facts[] words(int lengths) {
    Facts[] words = new Facts[lengths];
    for (int count = 0; count < lengths; count++) {
      words[count] = new Facts(count, count, count, count, 0, 0);
    }
    return words;
  }

  public static Facts ofConcat(List<Node> parts) {
    long min = 0;
    long max = 0;
    long size = 0;
    long cost = 0;
    int depth = 0;
    int traits = 0;
    int chars = 0;
    for (int i = 0, count = parts.size(); i < count; i++) {
      Object node = parts.get(i);
      if (node instanceof Node.Chars) {
        chars++;
        traits &= ~ENDS_AT_TEXT_END;
        continue;
      }
      Facts part = ofNode(node);
      if (part.maxLength > 0) {
        traits &= ~ENDS_AT_TEXT_END;
      }
      traits |= max + chars == 0 ? part.traits : part.traits & ~STARTS;
      min += part.minLength;
      max += part.maxLength;
      size += part.size;
      cost += part.cost;
      depth = Math.max(depth, part.commitDepth);
    }
    return chars == parts.size()
        ? ofChars(chars)
        : saturated(min + chars, max + chars, size + chars, cost + chars, depth, traits);
  }

  static Facts ofAlternation(List<Node> branches) {
    int min = UNBOUNDED;
    int max = 0;
    long size = branches.size() - 1L;
    long cost = size;
    int depth = 0;
    int inAny = 0;
    int inAll = POSITIONS;
    for (int i = 0; i < branches.size(); i++) {
      Facts branch = ofNode(branches.get(i));
      min = Math.min(min, branch.minLength);
      max = Math.max(max, branch.maxLength);
      size += branch.size;
      cost += branch.cost;
      depth = Math.max(depth, branch.commitDepth);
      inAny |= branch.traits;
      inAll &= branch.traits;
    }
    return saturated(min, max, size, cost, depth, (inAny & ~POSITIONS) | inAll);
  }

  @SuppressWarnings("ReferenceEquality") // Every Node.Chars has the one constant.
  public static Facts ofRepeat(
      Facts body, int min, int max, Node.Greed greed, boolean rejectsEmpty) {
    if (max == 0 || body.size == 0) {
      return NOTHING;
    } else if (body == CHARS && greed != Node.Greed.POSSESSIVE) {
      if (max == UNBOUNDED && min <= 1) {
        return min == 0 ? STAR : PLUS;
      } else if (max == 1 && min == 0) {
        return OPTIONAL;
      }
    }
    long copies = max == UNBOUNDED ? Math.max(min, 1) : max;
    long splits = max == UNBOUNDED ? 1 : max - min;
    // An iteration is checked if being empty fails it, or if it may be the last and need not be.
    int unchecked = rejectsEmpty ? min : Math.max(min, 1);
    long checked = body.minLength > 0 ? 0 : max == UNBOUNDED ? 1 : max - unchecked;
    long extra = splits + 2 * checked;
    Facts loop =
        saturated(
            (long) min * body.minLength,
            (long) max * body.maxLength,
            copies * body.size + extra,
            copies * body.cost + extra + checked * (body.size + 1L),
            body.commitDepth,
            (min == 0 ? body.traits & ~POSITIONS : body.traits)
                | (checked > 0 ? HAS_EMPTY_LOOP : 0));
    return greed == Node.Greed.POSSESSIVE ? ofAtomic(loop) : loop;
  }

  static Facts ofGroup(Facts body) {
    return body.bracketed(0, body.traits | HAS_GROUP);
  }

  static Facts ofAtomic(Facts body) {
    return body.bracketed(1, body.traits | HAS_ATOMIC);
  }

  static Facts ofCleared(Facts body, long groups) {
    return saturated(
        body.minLength,
        body.maxLength,
        body.size + groups,
        body.cost + groups,
        body.commitDepth,
        body.traits | HAS_CLEARED);
  }

  public static Facts ofSmallBackreference(int minLength, int maxLength) {
    return leaf(minLength, maxLength, HAS_BACKREFERENCE);
  }

  static Facts ofFixedBackreference(int length) {
    return saturated(
        length, length, 2L * length, 2L * length, 0, HAS_BACKREFERENCE | HAS_ANCHOR | HAS_REPEATS);
  }

  static Facts ofLook(Facts body, boolean negated, boolean backward) {
    int traits = (body.traits & ~POSITIONS) | HAS_LOOK;
    traits |= body.has(HAS_GROUP) && !negated ? HAS_GROUP_IN_LOOK : 0;
    traits |= body.has(HAS_PREVIOUS_END) ? HAS_PREVIOUS_END_IN_LOOK : 0;
    traits |= backward && body.maxLength == UNBOUNDED ? LOOKS_FAR_BACKWARD : 0;
    return saturated(0, 0, body.size + 2L, body.cost + 2L, body.commitDepth + 1, traits);
  }

  static Facts ofConditional(Facts test, Facts yes, Facts no) {
    return saturated(
        Math.min(yes.minLength, no.minLength),
        Math.max(yes.maxLength, no.maxLength),
        1L + test.size + yes.size + no.size,
        1L + test.cost + yes.cost + no.cost,
        Math.max(test.commitDepth, Math.max(yes.commitDepth, no.commitDepth)),
        ((test.traits | yes.traits | no.traits) & ~POSITIONS) | IRREGULAR | NEEDS_STACK);
  }

  private Facts bracketed(int deeper, int newTraits) {
    return saturated(minLength, maxLength, size + 2L, cost + 2L, commitDepth + deeper, newTraits);
  }

  private static Facts saturated(long min, long max, long size, long cost, int depth, int traits) {
    return new Facts(clamp(min), clamp(max), clamp(size), clamp(cost), depth, traits);
  }

  private static int clamp(long value) {
    return value < UNBOUNDED ? (int) value : UNBOUNDED;
  }
}
