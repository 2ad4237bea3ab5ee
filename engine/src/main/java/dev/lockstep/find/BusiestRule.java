package dev.lockstep.find;

/**
 * Finds the rule that took most of an operation's steps, which need not be the one that was running
 * when they ran out. It is Boyer and Moore's majority vote, so it needs no count for each rule.
 */
public final class BusiestRule {
  private int rule;
  private long lead;

  void reset() {
    lead = 0;
  }

  public void add(int spender, long steps) {
    if (spender == rule) {
      lead += steps;
    } else if (steps >= lead) {
      rule = spender;
      lead = steps - lead;
    } else {
      lead -= steps;
    }
  }

  /** The rule with over half of the steps, if there is one; else one that has run. */
  public int rule() {
    return rule;
  }
}
