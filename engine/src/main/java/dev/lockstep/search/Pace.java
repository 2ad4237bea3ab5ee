package dev.lockstep.search;

/**
 * Which engines pay on one text. It belongs to the search and not to the pattern, so that what one
 * caller's text shows never slows another caller.
 *
 * <p>It refers to nothing, so a shared cache may keep it as the mark of the search that filled it.
 */
public final class Pace {
  // A prefilter's savings and costs are in characters of a DFA scan.
  private static final int CALL_COST = 24;
  private static final int CEILING = 1 << 12;
  private static final int FLOOR = -(1 << 10);
  private static final int PREFILTER_REST = 1 << 18;

  /** After the DFA gives up, the Pike VM does this many times the wasted work before it retries. */
  private static final int BACK_OFF = 8;

  private long prefilterBalance;
  private long unitsBeforePrefilter;
  private long stepsBeforeDfa;
  private long generation;

  /** Starts afresh, for another text. */
  void reset() {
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
      prefilterBalance = 0;
      unitsBeforePrefilter = PREFILTER_REST;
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
