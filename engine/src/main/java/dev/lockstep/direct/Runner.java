package dev.lockstep.direct;

import dev.lockstep.search.Search;

/** Runs a {@link Form}, by interpreting it or as generated code. It is safe to share. */
public abstract class Runner {
  public static final int NO_MATCH = 0;
  public static final int MATCH = 1;
  public static final int GAVE_UP = 2;

  /** The fuel that is left stands above these bits of a result. */
  public static final int OUTCOME_BITS = 2;

  public final Fuel tank;

  protected Runner(Fuel tank) {
    this.tank = tank;
  }

  /** Answers the request, with its groups, and returns the outcome and the fuel that is left. */
  public abstract int run(Search search, int fuel);

  /** Whether it has code that {@link #fill}s a batch. */
  public boolean fillsBatches() {
    return false;
  }

  /** Adds the matches of this request and the next ones to the cells of a {@link Batch}. */
  protected int fill(Search search, int fuel, int[] cells) {
    throw new UnsupportedOperationException();
  }

  /** See {@link Fuel#refill}. */
  protected int refill(Search search, int fuel, int at) {
    return tank.refill(search, fuel, at);
  }

  static int result(int outcome, int fuel) {
    return fuel << OUTCOME_BITS | outcome;
  }

  public static int outcome(int result) {
    return result & ((1 << OUTCOME_BITS) - 1);
  }

  public static int fuelLeft(int result) {
    return result >> OUTCOME_BITS;
  }
}
