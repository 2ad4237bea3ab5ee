package dev.lockstep.syntax.source;

/**
 * Something in an accepted pattern that may not mean what its author thinks.
 *
 * @param start the index of its first char in the pattern
 * @param end the index after its last char
 */
public record Warning(Kind kind, int start, int end, String message) {
  /** What the warning is about. */
  public enum Kind {
    /** Braces that another syntax reads differently. */
    BRACES,
    /** A quantifier on an anchor or a lookaround. */
    QUANTIFIED_ASSERTION
  }
}
