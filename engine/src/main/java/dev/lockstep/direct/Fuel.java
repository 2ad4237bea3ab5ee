package dev.lockstep.direct;

import dev.lockstep.search.InputKind;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;

/**
 * The allowance that keeps the direct form linear. Work burns fuel, and getting further in the text
 * earns it; a unit is about the time that one character of a run takes. What has been burned and
 * not earned is the search's debt, and while that is above the patience, the automata answer.
 *
 * <p>The interpreter and generated code burn the same fuel and ask for more at the same points, and
 * all that changes is in the search. So a text runs out of fuel at the same place on every call,
 * unless the {@link Lender} adds to it.
 */
public final class Fuel {
  /** What the fuel needs to know of the automata that would take over. */
  public interface Lender {
    /** More fuel for a search that lacks so much, if that is cheaper than the automata; or 0. */
    int lend(Search search, int lack);

    /** Whether they skip through a text, so that passing over it must earn nothing. */
    boolean automataSkip(Search search);
  }

  /** Lends nothing. */
  public static final Lender NO_LENDER =
      new Lender() {
        @Override
        public int lend(Search search, int lack) {
          return 0;
        }

        @Override
        public boolean automataSkip(Search search) {
          return false;
        }
      };

  /** A failed start, or a retry that goes back in the form, costs a mispredicted branch. */
  public static final int RETRY = 8;

  /** The next branch of a choice. */
  public static final int BRANCH = 2;

  public static final int ITERATION = 2;

  /** The most that a run is given at a time, so that the limits are checked as it goes. */
  private static final int MAX_GRANT = 1 << 12;

  /** Keeps every sum within an int. */
  private static final int MAX_DEBT = 1 << 29;

  /** As the units that a run has been paid for: it can neither earn nor borrow. */
  private static final int PAID_IN_FULL = InputKind.MAX_LENGTH + 1;

  // What the automata would have taken: for a unit that a DFA reads, and to report a match.
  private static final int PER_UNIT = 3;
  static final int PER_MATCH = 64;

  /** Each of the form's slow parts adds this many times as much, up to a point. */
  private static final int PER_SLOW_PART = 2;

  static final int MAX_SLOW_PARTS = 8;

  /** While the automata answer, the debt is repaid this many times more slowly. */
  private static final int CAUTION = 4;

  /** A shorter text gets less of the patience, which is many times what a DFA would take for it. */
  private static final int SHORT_TEXT = 512;

  private static final int MIN_TEXT = 64;

  /**
   * Unrolled counts make automata slow to build and to run, so further copies add to the patience.
   */
  private static final int FREE_STATES = 512;

  private static final int PER_STATE = 16;

  private final int perUnit;
  private final int perMatch;
  private final int fullPatience;
  private final int price;
  private final boolean anchored;
  private final Lender lender;

  public Fuel(Form form, int patience, Lender lender) {
    int weight = 1 + PER_SLOW_PART * Math.min(form.slowParts, MAX_SLOW_PARTS);
    this.perUnit = weight * PER_UNIT;
    this.perMatch = weight * PER_MATCH;
    this.fullPatience = patience;
    this.price = PER_STATE * Math.min(Math.max(0, form.copiedStates - FREE_STATES), MAX_DEBT / 64);
    this.anchored = form.anchored || form.followsPreviousEnd();
    this.lender = lender;
  }

  private int patience(Search search) {
    int units = Math.min(search.regionEnd() - search.regionStart(), SHORT_TEXT - MIN_TEXT);
    return price + fullPatience * (MIN_TEXT + units) / SHORT_TEXT;
  }

  /** Gives a request its fuel, which is negative if the automata must answer. */
  public int grant(Search search) {
    boolean isOver = search.isLowOnSteps() && search.paidUnits != PAID_IN_FULL;
    int fuel = isOver ? -1 : Math.min(patience(search) - search.debt, MAX_GRANT);
    search.granted = fuel;
    return fuel;
  }

  /**
   * Reports the work so far, which checks the operation's limits, and returns the fuel to go on
   * with. If that is negative, the run gives up.
   */
  int refill(Search search, int left, int at) {
    burn(search, left);
    earnUpTo(search, at);
    int lack = search.debt - patience(search);
    if (lack > 0 && search.hasWorkspace() && search.profile().credit > 0) {
      int taken = (int) Math.min(search.profile().credit, (long) lack + MAX_GRANT);
      search.profile().credit -= taken;
      search.debt -= taken;
      lack -= taken;
    }
    if (lack > 0 && search.paidUnits != PAID_IN_FULL) {
      int lent = lender.lend(search, lack);
      search.debt -= lent;
      if (lent == 0 && rate(search) == 0 && learnRate(search)) {
        earnUpTo(search, at);
      }
    }
    return grant(search);
  }

  /** Finds out whether a find earns by passing over text. Most never need to know. */
  private boolean learnRate(Search search) {
    TextProfile profile = search.profile();
    if (!profile.knowsRate) {
      profile.earnsByPassing = !lender.automataSkip(search);
      profile.knowsRate = true;
    }
    return profile.earnsByPassing;
  }

  private void burn(Search search, int left) {
    int burned = search.granted - left;
    search.debt += burned;
    search.spend(burned);
  }

  private void earnUpTo(Search search, int at) {
    int rate = rate(search);
    long unpaid = (long) at - search.from() - search.paidUnits;
    if (rate > 0 && unpaid > 0) {
      int units = (int) Math.min(unpaid, (search.debt + MAX_DEBT) / rate);
      search.paidUnits += units;
      search.debt -= rate * units;
    }
  }

  /**
   * Closes a run that began without debt, if it found a match that earned all that it burned, and
   * no limit needs a check. Otherwise it does nothing.
   */
  public boolean settleIfEven(Search search, int result) {
    int burned = search.granted - Runner.fuelLeft(result);
    return Runner.outcome(result) == Runner.MATCH
        && burned - perMatch <= search.end() - search.start()
        && (search.debt | search.paidUnits) == 0
        && search.spendUnchecked(burned + 1);
  }

  /** Closes any run. */
  public Result settle(Search search, int result) {
    if (Runner.outcome(result) == Runner.NO_MATCH && (search.debt | search.paidUnits) == 0) {
      // The search is over, so it needs no debt.
      search.spend(search.granted - Runner.fuelLeft(result) + 1);
    } else if (!settleIfEven(search, result)) {
      account(search, result);
    }
    return outcome(result);
  }

  private void account(Search search, int result) {
    burn(search, Runner.fuelLeft(result));
    search.spend(1);
    long debt = search.debt;
    int paidUpTo = search.from() + search.paidUnits;
    search.paidUnits = 0;
    if (Runner.outcome(result) == Runner.MATCH) {
      debt -= earned(search, Math.max(0, search.start() - paidUpTo), rate(search));
      // What it read beyond the match will be read again.
      debt += (long) rate(search) * Math.max(0, paidUpTo - search.end());
    } else if (Runner.outcome(result) == Runner.GAVE_UP) {
      // The automata start again from the beginning, so the progress is worth nothing.
      debt += (long) rate(search) * (paidUpTo - search.from());
      debt = Math.max(debt, patience(search)) + perMatch;
    }
    search.debt = clamp(debt);
  }

  /** Counts an answer of the automata, by what finding it directly might have earned. */
  public void repay(Search search, boolean found) {
    if (found) {
      int rate = learnRate(search) ? perUnit : 0;
      long gain = earned(search, search.start() - search.from(), rate - 1) / CAUTION;
      long ceiling = Math.max(search.debt, patience(search) + 2 * perMatch);
      search.debt = clamp(Math.min(search.debt - gain, ceiling));
    }
  }

  /**
   * Runs a request on so much fuel, which it cannot add to, and leaves the debt as it is. What is
   * left, or overdrawn, becomes the search's {@link TextProfile#credit}.
   */
  public Result runWithin(Runner runner, Search search, long fuel) {
    int debt = search.debt;
    int first = (int) Math.min(fuel, MAX_GRANT);
    search.profile().credit = fuel - first;
    search.debt = patience(search) - first;
    search.paidUnits = PAID_IN_FULL;
    try {
      int result = runner.run(search, grant(search));
      burn(search, Runner.fuelLeft(result));
      search.profile().credit += patience(search) - search.debt;
      return outcome(result);
    } finally {
      search.debt = debt;
      search.paidUnits = 0;
    }
  }

  private static Result outcome(int result) {
    int outcome = Runner.outcome(result);
    return outcome == Runner.GAVE_UP ? Result.GAVE_UP : Result.of(outcome == Runner.MATCH);
  }

  /** The most that a run can earn on a search's region. */
  public long mostEarned(Search search) {
    return (long) perUnit * (search.regionEnd() - search.regionStart());
  }

  private long earned(Search search, long passed, int perPassed) {
    return perMatch + (perUnit + 1L) * (search.end() - search.start()) + perPassed * passed;
  }

  private int rate(Search search) {
    boolean isPaid =
        anchored || !search.isFind() || (search.hasWorkspace() && search.profile().earnsByPassing);
    return isPaid ? perUnit : 0;
  }

  private static int clamp(long debt) {
    return (int) Math.max(0, Math.min(debt, MAX_DEBT));
  }
}
