package dev.lockstep.text;

import org.jspecify.annotations.Nullable;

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

  /** An allowance that outlives operations, and that threads may share. */
  public interface Account {
    /** Adds steps, and throws if the allowance is used up. */
    void charge(long steps);

    /** Throws if the allowance has expired. */
    void checkTime();
  }

  /**
   * What may stop an operation; {@link Long#MAX_VALUE} sets no limit.
   *
   * @param account is charged each step as soon as an engine reports it, so that nothing has to be
   *     settled when a call ends
   */
  public record Limits(
      long maxSteps,
      long timeoutNanos,
      boolean interruptible,
      long maxMemory,
      @Nullable Account account) {
    public static final Limits NONE =
        new Limits(Long.MAX_VALUE, Long.MAX_VALUE, false, Long.MAX_VALUE);

    /** The default. Where the JDK overflows one thread's stack, a search must not fill the heap. */
    public static final long USUAL_MEMORY =
        Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 4);

    /** What the direct form burns in vain must not stop a search that the automata would finish. */
    private static final int DIRECT_SHARE_SHIFT = 2;

    private static final int MAX_STACK = 1 << 16;

    public Limits(long maxSteps, long timeoutNanos, boolean interruptible, long maxMemory) {
      this(maxSteps, timeoutNanos, interruptible, maxMemory, null);
    }

    public Limits chargedTo(@Nullable Account payer) {
      return new Limits(maxSteps, timeoutNanos, interruptible, maxMemory, payer);
    }

    /** Whether steps can stop a call, so that other calls must not change how many it takes. */
    public boolean limitsSteps() {
      return hasMaxSteps() || account != null;
    }

    public boolean hasMaxSteps() {
      return maxSteps != Long.MAX_VALUE;
    }

    /**
     * How many more steps an operation may take before it reports them. It is negative once the
     * operation has used the first quarter of its limit, in which alone the direct form runs.
     */
    public int uncheckedSteps(long stepsSoFar) {
      int most = account == null ? STRIDE : 0;
      return (int) Math.max(-1, Math.min(most, (maxSteps >> DIRECT_SHARE_SHIFT) - stepsSoFar));
    }

    /** The most ints that the direct form may stack up in its loops. */
    public int maxStack() {
      return (int) Math.min(MAX_STACK, maxMemory / (16 * Integer.BYTES));
    }
  }

  /** The limit that stopped an operation. */
  public enum Cause {
    STEPS,
    TIMEOUT,
    INTERRUPT,
    MEMORY,
    OUTPUT,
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

    /** The limit's value: steps, nanoseconds, bytes or units of output. */
    public long value() {
      return value;
    }
  }

  private final Limits limits;
  private long steps;
  private long stateSteps;
  // Steps beyond the first count need a look, and those beyond the second a check of the limits.
  private long nextLook;
  private long nextCheck;
  private long chargedSteps;
  // Null until the first check of an operation.
  private @Nullable Stopwatch clock;

  public Budget(Limits limits) {
    this.limits = limits;
    begin();
  }

  public Limits limits() {
    return limits;
  }

  /** Starts an operation. */
  public void begin() {
    steps = 0;
    stateSteps = 0;
    chargedSteps = 0;
    clock = null;
    checkAfter(STRIDE);
  }

  private void checkAfter(int stride) {
    nextCheck = Math.min(steps + stride, limits.maxSteps);
    nextLook = limits.account == null ? nextCheck : 0;
  }

  /** The steps since the operation began. */
  public long steps() {
    return steps;
  }

  /** Those of them that visited states, and did not just scan text or burn fuel. */
  public long stateSteps() {
    return stateSteps;
  }

  /**
   * The nanoseconds since the first check after the operation began, or after the last call of this
   * method. It is 0 if there has been no check, and then no clock is read.
   */
  public long takeNanos() {
    Stopwatch running = clock;
    if (running == null) {
      return 0;
    }
    clock = null;
    return running.elapsed();
  }

  public void spendOnStates(long count) {
    stateSteps += count;
    spend(count);
  }

  public void spend(long count) {
    steps += count;
    if (steps > nextLook) {
      look();
    }
  }

  private void look() {
    Account account = limits.account;
    if (account != null) {
      long before = chargedSteps;
      if (before == 0) {
        // A call that begins after the deadline is not billed.
        account.checkTime();
      }
      chargedSteps = steps;
      account.charge(steps - before);
      if (steps > nextCheck) {
        account.checkTime();
      }
    }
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
    if (clock == null) {
      clock = new Stopwatch();
    } else if (limits.timeoutNanos != Long.MAX_VALUE) {
      long nanos = clock.lap();
      if (nanos > limits.timeoutNanos) {
        throw new Exhausted(Cause.TIMEOUT, limits.timeoutNanos);
      } else if (nanos < steps / FAST_STEPS_PER_NANO) {
        stride = FAST_STRIDE;
      }
    }
    checkAfter(stride);
  }
}
