package dev.lockstep.text;

/**
 * Counts the work of one operation, and stops it at a limit. A step is about one state visited or
 * one unit scanned. Engines report steps as they go; the limits, the clock and the interrupt flag
 * are checked at most once per {@link #STRIDE} steps, so a short call never reads the clock.
 */
public final class Budget {
  /** The most steps that an engine takes between two calls of {@link #spend}, beyond one row. */
  public static final int STRIDE = 1 << 14;

  // A scanner takes a stride in under a microsecond, and a reading of the clock for each would slow
  // it by 5% (search/literal). So an operation whose steps have been that fast is checked less
  // often.
  private static final int FAST_STEPS_PER_NANO = 2;
  private static final int FAST_STRIDE = 16 * STRIDE;

  /** What may stop an operation; {@link Long#MAX_VALUE} sets no limit. */
  public record Limits(long maxSteps, long timeoutNanos, boolean interruptible, long maxMemory) {
    public static final Limits NONE =
        new Limits(Long.MAX_VALUE, Long.MAX_VALUE, false, Long.MAX_VALUE);

    /** Whether a count of steps can lead to a stop. */
    public boolean needsCounting() {
      return maxSteps != Long.MAX_VALUE || timeoutNanos != Long.MAX_VALUE || interruptible;
    }
  }

  /** The limit that stopped an operation. */
  public enum Cause {
    STEPS,
    TIMEOUT,
    INTERRUPT,
    MEMORY,
    /** A group called itself again without moving. The value is the group's number. */
    RECURSION
  }

  /** Unwinds the engines. The API turns it into its public exception. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Cause limit;
    private final long value;

    public Exhausted(Cause limit, long value) {
      super(limit.name(), null, false, false);
      this.limit = limit;
      this.value = value;
    }

    public Cause limit() {
      return limit;
    }

    /** The limit's value: steps, nanoseconds or bytes. */
    public long value() {
      return value;
    }
  }

  private final Limits limits;
  private long steps;
  private long nextCheck;
  // Zero until the first check of an operation.
  private long clockStart;

  public Budget(Limits limits) {
    this.limits = limits;
    this.nextCheck = Math.min(STRIDE, limits.maxSteps);
  }

  public Limits limits() {
    return limits;
  }

  /** Starts an operation. */
  public void begin() {
    steps = 0;
    clockStart = 0;
    nextCheck = Math.min(STRIDE, limits.maxSteps);
  }

  /** The steps since the operation began. */
  public long steps() {
    return steps;
  }

  public void spend(long count) {
    steps += count;
    if (steps > nextCheck) {
      check();
    }
  }

  /** Stops the operation if it needs more working memory, in all, than it may have. */
  public void requireMemory(long bytes) {
    if (bytes > limits.maxMemory) {
      throw new Exhausted(Cause.MEMORY, limits.maxMemory);
    }
  }

  private void check() {
    if (steps > limits.maxSteps) {
      throw new Exhausted(Cause.STEPS, limits.maxSteps);
    }
    if (limits.interruptible && Thread.currentThread().isInterrupted()) {
      throw new Exhausted(Cause.INTERRUPT, 0);
    }
    int stride = STRIDE;
    if (limits.timeoutNanos != Long.MAX_VALUE) {
      long now = System.nanoTime() | 1;
      if (clockStart == 0) {
        clockStart = now;
      } else if (now - clockStart > limits.timeoutNanos) {
        throw new Exhausted(Cause.TIMEOUT, limits.timeoutNanos);
      } else if (now - clockStart < steps / FAST_STEPS_PER_NANO) {
        stride = FAST_STRIDE;
      }
    }
    nextCheck = Math.min(steps + stride, limits.maxSteps);
  }
}
