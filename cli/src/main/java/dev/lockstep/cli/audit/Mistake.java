package dev.lockstep.cli.audit;

/**
 * A likely mistake in a pattern that compiles.
 *
 * @param index where it is in the pattern; -1 if it was found in the tree, which has no positions
 */
public record Mistake(Kind kind, String message, int index) {
  /** The names, in lower case and with hyphens, are part of the JSON output. */
  public enum Kind {
    QUANTIFIED_ASSERTION,
    STARVED_BY_POSSESSIVE,
    AMBIGUOUS_BRACES,
    POSIX_CLASS
  }
}
