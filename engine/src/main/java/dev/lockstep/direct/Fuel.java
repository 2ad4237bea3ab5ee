package dev.lockstep.direct;

import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The allowance that keeps the direct form linear. Work burns fuel, and getting further in the text
 * earns it; a unit is about the time that one character of a run takes. What has been burned and
 * not earned is the search's debt, and while that is above the patience, the automata answer.
 *
 * <p>The debt goes with the text. Threads share only the spare and the rate, where a lost update
 * does no harm.
 */
public final class Fuel {
  /** A failed start or a retry costs a mispredicted branch. */
  public static final int RETRY = 8;

  public static final int ITERATION = 2;

  // What the automata would have taken: for a unit that a DFA reads, and to report a match.
  private static final int PER_UNIT = 3;
  private static final int PER_MATCH = 64;

  /** Each of the form's burdens adds this many times as much, up to a point. */
  private static final int PER_BURDEN = 2;

  private static final int MAX_BURDENS = 8;

  /** While the automata answer, the debt is repaid this many times more slowly. */
  private static final int CAUTION = 4;

  /** It runs only in the first of this many parts of an operation's step limit. */
  private static final int SHARE_OF_STEPS = 4;

  /** The fuel that a request starts with on a short leash: enough to get going. */
  private static final int LEASH = 32;

  /** The first automata in a JVM cost about this many spares, as their classes must be loaded. */
  private static final AtomicInteger COLD_SPARES = new AtomicInteger(200);

  private final int perUnit;
  private final int perMatch;
  private final int patience;
  private final boolean anchored;
  private final int fullSpare;
  private int spare;
  private int perPassedUnit;

  /** The spare is for the pattern's whole life: it puts off building the automata. */
  public Fuel(Form form, int patience, int spare) {
    int weight = 1 + PER_BURDEN * Math.min(form.burdens, MAX_BURDENS);
    this.perUnit = weight * PER_UNIT;
    this.perMatch = weight * PER_MATCH;
    this.patience = patience;
    this.anchored = form.anchored || form.followsPreviousEnd();
    this.fullSpare = spare;
    this.spare = spare;
  }

  /** The fuel for a request; negative if the debt is too high. */
  public int grant(Search search) {
    if (search.isCounted()) {
      search.debt = Math.max(search.debt, patience - affordable(search));
    }
    return patience - search.debt;
  }

  /** What it burns in vain must not stop a search that the automata alone would finish. */
  private static int affordable(Search search) {
    long left = search.limits().maxSteps() / SHARE_OF_STEPS - search.budget().steps();
    return (int) Math.max(-1, Math.min(left, Integer.MAX_VALUE / 2));
  }

  /**
   * Reports the work so far, which checks the operation's limits, and returns the fuel to go on
   * with. If that is negative, the run gives up.
   */
  public int refill(Search search, int left, int at) {
    report(search, left);
    int fuel = left;
    int rate = rate(search);
    int unpaid = at - search.from() - search.paidUnits;
    if (rate > 0 && unpaid > 0) {
      int units = Math.min(unpaid, (Budget.STRIDE - fuel) / rate);
      search.paidUnits += units;
      fuel += rate * units;
    }
    int known = spare;
    if (fuel < 0 && known <= -fuel && takesColdSpare(search)) {
      known += fullSpare;
    }
    if (fuel < 0 && known > -fuel) {
      int taken = Math.min(known, Budget.STRIDE / 8 - fuel);
      spare = known - taken;
      fuel += taken;
    }
    fuel = search.isCounted() ? Math.min(fuel, affordable(search)) : fuel;
    search.debt = patience - fuel;
    return fuel;
  }

  /** The steps of a search that counts them do not depend on the age of the JVM. */
  private static boolean takesColdSpare(Search search) {
    return COLD_SPARES.get() > 0 && !search.isCounted() && COLD_SPARES.getAndDecrement() > 0;
  }

  /** Says that the JVM has begun to load the automata, so that nothing is gained by waiting. */
  public static void endColdSpares() {
    COLD_SPARES.set(0);
  }

  public int patience() {
    return patience;
  }

  /** Whether a run that began without debt ended in a match that earned all that it burned. */
  public boolean isEven(Search search, int result) {
    int earned = perMatch + Math.min(search.end() - search.start(), patience);
    return Runner.outcome(result) == Runner.MATCH
        && Runner.fuelLeft(result) + earned >= patience
        && (search.debt | search.paidUnits) == 0;
  }

  /** Takes away most of the patience, so that a run must earn its fuel from the start. */
  public void leash(Search search) {
    search.debt = Math.max(search.debt, patience - LEASH);
  }

  /** A quick test that rules out an {@link #excess} for most runs. */
  public boolean mayExceed(Search search, int granted, int result) {
    return granted - Runner.fuelLeft(result) > 2 * perMatch || search.paidUnits > 0;
  }

  /** What a run that is not yet settled has burned beyond the automata's price. */
  public long excess(Search search, int granted, int result) {
    long burned = granted - Runner.fuelLeft(result) + (long) rate(search) * search.paidUnits;
    int outcome = Runner.outcome(result);
    return outcome == Runner.GAVE_UP ? burned : burned - price(search, outcome == Runner.MATCH);
  }

  /** About what warm automata take for a request on a short text, where calling them counts. */
  public long price(Search search, boolean found) {
    int read = (found ? search.end() : search.regionEnd()) - search.from();
    return 2 * (perMatch + (long) perUnit * read / PER_UNIT);
  }

  /** Closes a run. */
  public void settle(Search search, int result) {
    // A search that has failed is over, so its debt matters only if it has to be reported.
    if (search.isCounted()
        || !(Runner.outcome(result) == Runner.NO_MATCH
            ? (search.debt | search.paidUnits) == 0
            : isEven(search, result))) {
      account(search, result);
    }
  }

  private void account(Search search, int result) {
    int left = Runner.fuelLeft(result);
    report(search, left);
    long debt = (long) patience - left;
    int paidUpTo = search.from() + search.paidUnits;
    search.paidUnits = 0;
    if (Runner.outcome(result) == Runner.MATCH) {
      debt -= earned(search, Math.max(0, search.start() - paidUpTo), rate(search));
      // What it read beyond the match will be read again.
      debt += (long) rate(search) * Math.max(0, paidUpTo - search.end());
    } else if (Runner.outcome(result) == Runner.GAVE_UP) {
      // The automata start again from the beginning, so the progress is worth nothing.
      debt += (long) rate(search) * (paidUpTo - search.from());
      debt = Math.max(debt, patience) + perMatch;
    }
    search.debt = clamp(debt);
  }

  /**
   * Counts an answer of the automata, by what finding it directly might have earned.
   *
   * @param skips whether they skip through a text, so that passing over it earns nothing
   */
  public void repay(Search search, boolean found, boolean skips) {
    int rate = skips ? 0 : perUnit;
    if (spare != 0 || perPassedUnit != rate) {
      spare = 0;
      perPassedUnit = rate;
    }
    if (found) {
      long gain = earned(search, search.start() - search.from(), rate - 1) / CAUTION;
      long ceiling = Math.max(search.debt, patience + 2 * perMatch);
      search.debt = clamp(Math.min(search.debt - gain, ceiling));
    }
  }

  private long earned(Search search, long passed, int perPassed) {
    return perMatch + (perUnit + 1L) * (search.end() - search.start()) + perPassed * passed;
  }

  private int rate(Search search) {
    return anchored || !search.isFind() ? perUnit : perPassedUnit;
  }

  private void report(Search search, int left) {
    search.spend(patience - search.debt - left);
  }

  private static int clamp(long debt) {
    return (int) Math.max(0, Math.min(debt, 1 << 30));
  }
}
