package dev.lockstep.literal.needle;

/** Where a needle lies. */
public enum Place {
  /** The match consumes it. */
  INSIDE(0),
  /** A lookahead may read it, so it may lie far beyond the match, and any good other is better. */
  AHEAD(0.5),
  /** A lookbehind ends with it. All are of one length, and {@code before} reaches to their end. */
  BEHIND(0);

  /** Added to the cost of relying on it. */
  final double surcharge;

  Place(double surcharge) {
    this.surcharge = surcharge;
  }
}
