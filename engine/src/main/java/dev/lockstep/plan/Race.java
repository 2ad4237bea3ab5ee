package dev.lockstep.plan;

import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Gives the direct form turns while the automata are slow. A new pattern would have lent it the
 * fuel for a search on which they can take thousands of times as long, so an old one must not
 * insist.
 *
 * <p>A turn has fuel in proportion to the steps that the automata have spent on states, which keeps
 * their bound. They lose nothing by a turn that fails.
 */
final class Race {
  /** A visit to a state takes about as long as this much fuel. */
  private static final int FUEL_PER_STEP = 8;

  /**
   * More than the usual loan is made only in a new JVM, whose fuel is slow: so many steps a unit.
   */
  private static final int LATE_STEPS = 2;

  private static final int FUEL_PER_BACKTRACKED_STEP = 32;

  /** More than the JDK gets through in ten seconds. */
  private static final long RUNAWAY_FUEL = 3L << 33;

  /** After so many steps of the backtracker, which take seconds, the form gets all of that. */
  private static final long STEPS_BEFORE_LAST_TURN = 1L << 27;

  private static final int FIRST_TURN = 256;
  private static final int GROWTH = 4;

  /** Unwinds the automata once a turn has answered the request. */
  static final class Won extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Search match;

    Won(@Nullable Search match) {
      super(null, null, false, false);
      this.match = match;
    }

    /** Makes the answer that of the search, and says whether it is a match. */
    boolean deliverTo(Search search) {
      // A table that was being built cannot be trusted.
      search.workspace().tables = null;
      search.debt = 0;
      if (match != null) {
        search.setMatch(match.start(), match.end());
        if (match.groupsKnown()) {
          int[] slots = match.slots();
          System.arraycopy(slots, 0, search.slotsToWrite(slots.length), 0, slots.length);
          search.setGroupsKnown();
        }
      }
      return match != null;
    }
  }

  private Race() {}

  static void takeTurn(DirectTier direct, Search search, Plan plan) {
    TextProfile profile = search.profile();
    long firstTurn = Math.min(FIRST_TURN, plan.tuning.patience());
    if (profile.stateSteps <= firstTurn) {
      profile.nextTurn = firstTurn;
      return;
    }
    boolean isRegular = !plan.tree().facts().has(Facts.IRREGULAR);
    long fuel =
        isRegular ? scheduleLoan(direct, search, plan.tuning) : scheduleBacktracking(profile);
    Search twin = search.twin();
    Result result = direct.runWithin(twin, fuel);
    if (result != Result.GAVE_UP) {
      profile.credit = Math.max(0, twin.profile().credit);
      // The literals have proved too common to be worth the backtracker.
      profile.earnsByPassing |= !isRegular;
      profile.knowsRate |= !isRegular;
      twin.checkLimits();
      throw new Won(result == Result.MATCH ? twin : null);
    } else if (!isRegular && fuel == RUNAWAY_FUEL && twin.profile().credit < 0) {
      throw new Budget.Exhausted(Budget.Cause.STEPS, RUNAWAY_FUEL);
    }
  }

  /** Sets the next turn against the automata, and returns the fuel for this one. */
  private static long scheduleLoan(DirectTier direct, Search search, Tuning tuning) {
    TextProfile profile = search.profile();
    long steps = profile.stateSteps;
    long usual = tuning.rent() + direct.fuel.mostEarned(search);
    long fuel =
        FUEL_PER_STEP * steps <= GROWTH * usual ? FUEL_PER_STEP * steps : steps / LATE_STEPS;
    if (fuel > usual + (long) WarmUp.FIRST_AUTOMATA_RENTS * tuning.rent()) {
      profile.nextTurn = Long.MAX_VALUE;
    } else {
      profile.nextTurn = GROWTH * (fuel < usual ? steps : Math.max(steps, fuel * LATE_STEPS));
    }
    return fuel;
  }

  /** The same against the backtracker, which is the faster only where its memo helps. */
  private static long scheduleBacktracking(TextProfile profile) {
    long steps = profile.stateSteps;
    boolean isLast = steps > STEPS_BEFORE_LAST_TURN;
    profile.nextTurn = isLast ? GROWTH * steps : Math.min(GROWTH * steps, STEPS_BEFORE_LAST_TURN);
    return isLast ? RUNAWAY_FUEL : FUEL_PER_BACKTRACKED_STEP * steps;
  }
}
