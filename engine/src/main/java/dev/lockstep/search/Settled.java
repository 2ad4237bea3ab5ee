package dev.lockstep.search;

/** What the characters on either side of a position settle about a condition. */
public enum Settled {
  NO,
  YES,
  /** It depends on more of the text. */
  OPEN;

  public static Settled of(boolean holds) {
    return holds ? YES : NO;
  }

  public Settled negatedIf(boolean negated) {
    return !negated || this == OPEN ? this : of(this == NO);
  }
}
