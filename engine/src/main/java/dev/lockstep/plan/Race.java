package dev.lockstep.plan;

import dev.lockstep.direct.Runner;
import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;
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

  static void takeTurn(DirectTier direct, Search search, Tuning tuning) {
    TextProfile profile = search.profile();
    long firstTurn = Math.min(FIRST_TURN, tuning.patience());
    if (profile.stateSteps <= firstTurn) {
      profile.nextTurn = firstTurn;
      return;
    }
    long steps = profile.stateSteps;
    long usual = tuning.rent() + direct.fuel.mostEarned(search);
    long fuel =
        FUEL_PER_STEP * steps <= GROWTH * usual ? FUEL_PER_STEP * steps : steps / LATE_STEPS;
    if (fuel > usual + (long) WarmUp.FIRST_AUTOMATA_RENTS * tuning.rent()) {
      profile.nextTurn = Long.MAX_VALUE;
    } else {
      profile.nextTurn =
          fuel < usual ? GROWTH * steps : Math.max(GROWTH * steps, GROWTH * fuel * LATE_STEPS);
    }
    Search twin = search.twin();
    int result = direct.fuel.runWithin(direct.runner(twin), twin, fuel);
    if (Runner.outcome(result) != Runner.GAVE_UP) {
      profile.wonFuel = Math.max(0, Runner.fuelLeft(result));
      twin.checkLimits();
      throw new Won(Runner.outcome(result) == Runner.MATCH ? twin : null);
    }
  }
}
