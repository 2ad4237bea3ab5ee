package dev.lockstep.nfa;

/**
 * An engine that settles easy searches without scratch, and is dropped unless enough of its first
 * ones are easy. The counts are written only during that trial, so threads soon stop contending,
 * and a lost update does no harm.
 */
public abstract class Shortcut {
  private static final int TRIAL_CALLS = 128;

  private int calls;
  private int missingSuccesses;

  /** A shortcut that pays if it settles this share of the searches. */
  protected Shortcut(double share) {
    this.missingSuccesses = (int) (share * TRIAL_CALLS);
  }

  public final Result search(Search search) {
    boolean onTrial = calls < TRIAL_CALLS;
    if (!onTrial && missingSuccesses > 0) {
      return Result.GAVE_UP;
    }
    Result result = attempt(search);
    if (onTrial) {
      calls++;
      missingSuccesses -= result == Result.GAVE_UP ? 0 : 1;
    }
    return result;
  }

  protected abstract Result attempt(Search search);
}
