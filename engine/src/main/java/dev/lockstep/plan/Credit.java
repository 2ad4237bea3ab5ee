package dev.lockstep.plan;

import dev.lockstep.text.Padded;

/**
 * Tells whether a prefilter pays, from what it has lately saved and cost in characters of a DFA
 * scan. One that does not is rested, and tried again later, since texts change.
 */
abstract class Credit extends Padded {
  private static final int CALL_COST = 10;
  private static final int CEILING = 1 << 12;
  private static final int FLOOR = -(1 << 9);
  private static final int REST = 1 << 18;

  private long balance;
  private long rest;

  private Credit() {}

  static Credit create() {
    return new Credit() {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  boolean isGood() {
    return rest <= 0;
  }

  void addCall(long saved) {
    balance = Math.min(balance + saved - CALL_COST, CEILING);
    if (balance < FLOOR) {
      balance = 0;
      rest = REST;
    }
  }

  /** Counts characters scanned without the prefilter. */
  void addRest(long units) {
    rest -= units;
  }

  void endRest() {
    rest = 0;
  }
}
