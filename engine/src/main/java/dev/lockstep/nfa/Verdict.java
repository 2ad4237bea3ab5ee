package dev.lockstep.nfa;

/** What the characters on either side of a position settle about a condition. */
public enum Verdict {
  NO,
  YES,
  /** It depends on more of the text. */
  OPEN;

  public static Verdict of(boolean holds) {
    return holds ? YES : NO;
  }

  public Verdict negatedIf(boolean negated) {
    return !negated || this == OPEN ? this : of(this == NO);
  }
}
