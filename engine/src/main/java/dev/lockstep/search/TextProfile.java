package dev.lockstep.search;

/**
 * How the engines have fared on one text. It belongs to the search and not to the pattern, so that
 * what one caller's text shows never slows another caller.
 *
 * <p>It refers to nothing, so a shared cache may keep it as the mark of the search that filled it.
 */
public final class TextProfile {
  // A prefilter's savings and costs are in characters of a DFA scan.
  private static final int CALL_COST = 24;
  private static final int CEILING = 1 << 12;
  private static final int FLOOR = -(1 << 10);
  private static final int PREFILTER_REST = 1 << 18;

  /** What has wasted work rests until this many times as much has been done without it. */
  private static final int BACK_OFF = 8;

  /** The units read past the ends of matches, which the next searches read again. */
  public long overshoot;

  /** The steps spent on trying conditions in place. */
  public long reread;

  /** The fuel that the direct form has overdrawn for groups that it then did not find. */
  public long lostGroupSteps;

  /** The steps spent beyond a match on running its request again, for {@code hitEnd}. */
  public long rerunSteps;

  /** The work that counts against the allowance of the windows. */
  public long countingWork;

  /** The steps that have visited states, and the count at which the rival has its next turn. */
  public long stateSteps;

  public long nextTurn;

  /** Fuel that the direct form was given for a turn as the rival, and has not needed yet. */
  public long credit;

  /** Whether the direct form earns by the text that it passes over. */
  public boolean earnsByPassing;

  public boolean knowsRate;

  /** Which cached states the last request left, and whether the search has ever lost any. */
  public long cacheStamp;

  public boolean hasLostStates;

  /** Whether neither the pattern nor the search had room for what the last request built. */
  public boolean rebuildsEngines;

  /** No attempt that starts before this position can read to the end of the region; or -1. */
  public int firstOpenStart = -1;

  public final Misses misses = new Misses();

  private long prefilterBalance;
  private long unitsBeforePrefilter;
  private long stepsBeforeDfa;
  private long generation;

  /** Starts afresh, for another text. */
  void reset() {
    overshoot = 0;
    reread = 0;
    lostGroupSteps = 0;
    rerunSteps = 0;
    countingWork = 0;
    stateSteps = 0;
    nextTurn = 0;
    credit = 0;
    earnsByPassing = false;
    knowsRate = false;
    cacheStamp = 0;
    hasLostStates = false;
    rebuildsEngines = false;
    firstOpenStart = -1;
    misses.reset();
    prefilterBalance = 0;
    unitsBeforePrefilter = 0;
    stepsBeforeDfa = 0;
    generation++;
  }

  /** Changes with the text. */
  public long generation() {
    return generation;
  }

  public boolean usesPrefilter() {
    return unitsBeforePrefilter <= 0;
  }

  /** Counts one call of the prefilter, and rests it once it has lately cost more than it saved. */
  public void prefilterSaved(long units) {
    prefilterBalance = Math.min(prefilterBalance + units - CALL_COST, CEILING);
    if (prefilterBalance < FLOOR) {
      // A literal in a lookahead may lie far beyond many matches, and is sought anew for each.
      unitsBeforePrefilter = Math.max(PREFILTER_REST, -BACK_OFF * prefilterBalance);
      prefilterBalance = 0;
    }
  }

  public void scannedWithoutPrefilter(long units) {
    unitsBeforePrefilter -= units;
  }

  public boolean usesDfa() {
    return stepsBeforeDfa <= 0;
  }

  public void dfaWasted(long steps) {
    stepsBeforeDfa = BACK_OFF * steps;
  }

  public void workedWithoutDfa(long steps) {
    stepsBeforeDfa -= steps;
  }
}
