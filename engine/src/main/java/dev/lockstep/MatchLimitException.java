package dev.lockstep;

import dev.lockstep.text.Budget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A limit stopped an operation before it had an answer. The pattern is unharmed, and the matcher
 * can be reset and used again.
 */
public final class MatchLimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** The limits that can stop an operation. Later releases may add to them. */
  public enum Limit {
    /** {@link Options#withMaxSteps}, or the default allowance of a pattern that is not linear. */
    STEPS,
    /** {@link Options#withTimeout}. */
    TIMEOUT,
    /** {@link Options#withInterruptible}. The thread's interrupt flag is still set. */
    INTERRUPT,
    /** {@link Options#withMaxMatchMemory}. */
    MEMORY,
    /** {@link Options#withMaxOutputLength}. */
    OUTPUT,
    /** A group called itself without consuming anything. No option lifts this limit. */
    RECURSION,
    /** A {@link Quota} is used up, or its deadline has passed. */
    QUOTA
  }

  /** The limit that stopped the operation. */
  private final Limit limit;

  /** One more than {@link #patternIndex}, so that a serialized exception without it has none. */
  private final int patternNumber;

  private MatchLimitException(Limit limit, String message) {
    this(limit, message, 0);
  }

  private MatchLimitException(Limit limit, @Nullable String message, int patternNumber) {
    super(message);
    this.limit = limit;
    this.patternNumber = patternNumber;
  }

  /** The same stop, caused by the pattern at an index of a set. No pattern causes an interrupt. */
  MatchLimitException inPattern(int index) {
    return limit == Limit.INTERRUPT || patternNumber > 0
        ? this
        : new MatchLimitException(limit, "Pattern " + index + ": " + getMessage(), index + 1);
  }

  static MatchLimitException of(Budget.Exhausted stop) {
    long value = stop.value();
    return switch (stop.limit()) {
      case STEPS -> over(Limit.STEPS, "step limit of " + value, "withMaxSteps");
      case TIMEOUT -> over(Limit.TIMEOUT, "timeout of " + readable(value), "withTimeout");
      case MEMORY ->
          over(Limit.MEMORY, "memory limit of " + value + " bytes", "withMaxMatchMemory");
      case OUTPUT -> over(Limit.OUTPUT, "output limit of " + value, "withMaxOutputLength");
      case INTERRUPT ->
          new MatchLimitException(Limit.INTERRUPT, "Matching stopped: the thread is interrupted");
      case RECURSION ->
          new MatchLimitException(
              Limit.RECURSION,
              "Matching stopped: "
                  + (value == 0 ? "the pattern" : "group " + value)
                  + " calls itself without consuming anything, so the match would never end");
    };
  }

  static MatchLimitException ofQuota(String why) {
    return new MatchLimitException(Limit.QUOTA, "Matching stopped: " + why);
  }

  private static MatchLimitException over(Limit limit, String what, String option) {
    return new MatchLimitException(
        limit, "Matching stopped at the " + what + "; Options." + option + " sets it");
  }

  private static String readable(long nanos) {
    Duration timeout = Duration.ofNanos(nanos);
    return timeout.toMillis() > 0 ? timeout.toMillis() + " ms" : nanos + " ns";
  }

  /** Returns the limit that stopped the operation. */
  public Limit limit() {
    return limit;
  }

  /**
   * Returns the index of the pattern that caused the stop in a {@link PatternSet}. For steps and
   * time it is the one that took most of the operation's steps, if one did. It is -1 outside a set,
   * and for work that no one pattern caused.
   */
  public int patternIndex() {
    return patternNumber - 1;
  }
}
