package dev.lockstep.direct;

import dev.lockstep.search.Search;
import org.jspecify.annotations.Nullable;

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
  public final int run(Search search, int fuel) {
    return run(search, fuel, null);
  }

  /** Given the cells of a {@link Batch}, it adds matches to those and asks for no more fuel. */
  protected abstract int run(Search search, int fuel, int @Nullable [] batch);

  /** Whether it may be given a batch. */
  public boolean fillsBatches() {
    return false;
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
