package dev.lockstep;

import dev.lockstep.text.Budget;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * An allowance of steps for any number of calls, patterns and threads, such as all the work of one
 * tenant. Each kind of matcher has a method {@code useQuota} that makes it charge one.
 *
 * <pre>{@code
 * Quota quota = Quota.ofSteps(10_000_000);
 * Matcher matcher = pattern.matcher(text).useQuota(quota);
 * while (matcher.find()) { ... }
 * bill(quota.stepsUsed());
 * }</pre>
 *
 * <p>Once it is used up or has expired, every search that charges it throws a {@link
 * MatchLimitException} with the limit {@link MatchLimitException.Limit#QUOTA}. The limits of the
 * pattern's {@link Options} still hold for each operation.
 */
public final class Quota {
  private static final long NEVER = Long.MAX_VALUE;

  private final long maxSteps;
  private final long createdAt = System.nanoTime();
  private final long lifeNanos;
  private final AtomicLong used = new AtomicLong();

  final Budget.Account account =
      new Budget.Account() {
        @Override
        public void charge(long steps) {
          // A caller who keeps trying a spent quota is not billed for it.
          if (used.get() > maxSteps || used.addAndGet(steps) > maxSteps) {
            throw MatchLimitException.ofQuota("the quota of " + maxSteps + " steps is used up");
          }
        }

        @Override
        public void checkTime() {
          if (lifeNanos != NEVER && System.nanoTime() - createdAt >= lifeNanos) {
            throw MatchLimitException.ofQuota("the quota's deadline has passed");
          }
        }
      };

  private Quota(long maxSteps, long lifeNanos) {
    if (maxSteps < 0) {
      throw new IllegalArgumentException("A quota needs 0 steps or more, not " + maxSteps);
    }
    this.maxSteps = maxSteps;
    this.lifeNanos = lifeNanos;
  }

  /**
   * Returns a new quota of so many steps, as {@link Options#withMaxSteps} counts them. With {@link
   * Long#MAX_VALUE} it only counts.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public static Quota ofSteps(long steps) {
    return new Quota(steps, NEVER);
  }

  /**
   * Returns a new quota that also expires at a deadline. The time left is measured now, so a later
   * change of the system's clock does not move it.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public static Quota ofSteps(long steps, Instant deadline) {
    Instant now = Instant.now();
    Duration life =
        Duration.ofSeconds(
            deadline.getEpochSecond() - now.getEpochSecond(), deadline.getNano() - now.getNano());
    return new Quota(steps, TimeUnit.NANOSECONDS.convert(life));
  }

  /**
   * Returns the steps charged so far, those of stopped calls included. Engines report steps in
   * batches, so a quota that is used up shows somewhat more than it allowed.
   */
  public long stepsUsed() {
    return used.get();
  }
}
