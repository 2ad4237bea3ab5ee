package dev.lockstep.literal.needle;

/** Where a needle lies. */
public enum Place {
  /** The match consumes it. */
  INSIDE,
  /** A lookahead may read it, so it may lie beyond the match. */
  AHEAD,
  /** A lookbehind ends with it. All are of one length, and {@code before} reaches to their end. */
  BEHIND
}
