package dev.lockstep.fuzz;

import dev.lockstep.fuzz.internal.generate.Spellings;
import java.util.List;
import java.util.function.Predicate;

/** A part of the syntax that an engine may lack. */
public enum Construct {
  /** {@code (?=a)} and {@code (?!a)}. */
  LOOKAHEAD,
  /** {@code (?<=a)} and {@code (?<!a)}. */
  LOOKBEHIND,
  /** {@code (?>a)}. */
  ATOMIC_GROUP,
  /** {@code a*+} and the like. */
  POSSESSIVE_QUANTIFIER,
  /** {@code \1}, {@code \k<name>} and the like. */
  BACKREFERENCE,
  /** {@code (?1)}, {@code (?R)} and the like, whether or not they recurse. */
  SUBROUTINE_CALL,
  /** {@code (?(1)a|b)} and the like. */
  CONDITIONAL,
  /** {@code (*PRUNE)} and the like. */
  VERB,
  /** {@code \K}. */
  KEEP,
  /** {@code \G}. */
  PREVIOUS_MATCH_END,
  /** {@code \R}. */
  LINE_BREAK,
  /** {@code \X} and <code>\b{g}</code>. */
  GRAPHEME_CLUSTER,
  /** <code>\p{L}</code> and the like. */
  PROPERTY;

  /**
   * Accepts the cases whose pattern has none of these, for {@link Fuzzer#filter} and {@link
   * Cases#filter}. It goes by spelling, so that it can judge a malformed pattern too, and it also
   * rejects a look-alike such as {@code [*+]}.
   */
  public static Predicate<Case> noneOf(Construct... constructs) {
    return Spellings.anyOf(List.of(constructs)).negate();
  }
}
