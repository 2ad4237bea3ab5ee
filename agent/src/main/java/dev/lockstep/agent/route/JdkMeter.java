package dev.lockstep.agent.route;

import dev.lockstep.agent.jdk.LockstepMeter;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Stopwatch;
import org.jspecify.annotations.Nullable;

/**
 * Decides how long the JDK may run for one matcher, and reports a search that is slow.
 *
 * <p>All trials on a text draw on one allowance, which is linear in its length. So asking the JDK
 * first, or again, leaves a whole find loop linear.
 */
final class JdkMeter extends LockstepMeter {
  /** Any trial that starts afresh may take this many steps, under a millisecond's worth. */
  static final int FREE_STEPS = 100_000;

  // It may take this many more for each char, and one for each char of the pattern up to a bound.
  private static final long STEPS_PER_CHAR = 32;
  private static final int MAX_PATTERN_STEPS = 1_000;

  /** Each trial earns as much as for this many chars, since a loop may make one at each. */
  private static final int CHARS_PER_TRIAL = 4;

  /** Trials leave most of each limit to Lockstep. */
  static final int TRIAL_SHARE = 4;

  /** What one of the JDK's sets takes for a position, with its room to grow. */
  private static final int BYTES_PER_POSITION = 32;

  private static final int STOP = -1;

  private Route route;
  private int terms;
  private int request;
  private int granted;

  // Null until the search has taken a stride of steps.
  private @Nullable Stopwatch clock;
  private long nanos;
  private boolean isReported;

  private long operationSteps;
  private Budget.@Nullable Exhausted limitMet;

  private long allowance;
  private long stepsWithinMemory;
  private boolean wasReset = true;
  private int lastFrom;
  private int lastRegionEnd = -1;

  JdkMeter(Route route) {
    this.route = route;
  }

  /** Goes on with an operation in which the JDK has taken so many steps. */
  void resumeOperation(long steps) {
    operationSteps = steps;
  }

  void noteReset() {
    wasReset = true;
  }

  long operationSteps() {
    return operationSteps;
  }

  /** The time of the last search, or 0 if it was short. */
  long nanos() {
    return nanos;
  }

  /** What stopped the last search on limited terms, if anything did. */
  Budget.@Nullable Exhausted limitMet() {
    return limitMet;
  }

  @Override
  protected int begin(LockstepRoute ofPattern, int terms, int request, int from, int regionEnd) {
    this.route = (Route) ofPattern;
    this.terms = terms;
    this.request = request;
    clock = null;
    nanos = 0;
    isReported = false;
    limitMet = null;
    if (terms == TRIAL) {
      earn(from, regionEnd);
      stepsWithinMemory = stepsWithinMemory(regionEnd - from);
    }
    return grant();
  }

  /** Resets that move forward, as those of a scanner do, are one loop and get nothing afresh. */
  private void earn(int from, int regionEnd) {
    long rate = STEPS_PER_CHAR + Math.min(route.source.length(), MAX_PATTERN_STEPS);
    if (wasReset && (from <= lastFrom || regionEnd != lastRegionEnd)) {
      allowance = FREE_STEPS + rate * (regionEnd - from);
    } else {
      allowance += rate * CHARS_PER_TRIAL;
    }
    wasReset = false;
    lastFrom = from;
    lastRegionEnd = regionEnd;
  }

  /** Each step may add a position to one of the JDK's sets, until all of them hold every one. */
  private long stepsWithinMemory(int length) {
    long room = route.router.policy.limits().maxMemory() / BYTES_PER_POSITION;
    boolean allFit = route.jdkPositionSets() * (length + 1L) <= room;
    return allFit ? Long.MAX_VALUE : Math.max(room, Budget.STRIDE);
  }

  private int grant() {
    granted = (int) Math.max(0, Math.min(Budget.STRIDE, stepsLeft()));
    return granted;
  }

  private long stepsLeft() {
    long maxSteps = route.router.policy.limits().maxSteps();
    if (terms == TRIAL) {
      return Math.min(
          Math.min(allowance, stepsWithinMemory), maxSteps / TRIAL_SHARE - operationSteps);
    }
    return terms == LIMITED ? maxSteps - operationSteps : Long.MAX_VALUE;
  }

  private void spend(int steps) {
    operationSteps += steps;
    if (terms == TRIAL) {
      allowance -= steps;
      stepsWithinMemory -= steps;
    }
  }

  @Override
  protected int refuel() {
    spend(granted + 1);
    granted = 0;
    Budget.Limits limits = route.router.policy.limits();
    long charged = readClock();
    if (stepsLeft() < 0) {
      limitMet = new Budget.Exhausted(Budget.Cause.STEPS, limits.maxSteps());
    } else if (terms != WATCHED
        && charged > limits.timeoutNanos() / (terms == TRIAL ? TRIAL_SHARE : 1)) {
      limitMet = new Budget.Exhausted(Budget.Cause.TIMEOUT, limits.timeoutNanos());
    } else if (!isReported && nanos > route.router.policy.slowNanos()) {
      isReported = true;
      route.reporter().reportSlowOnJdk(request, length(), nanos);
    }
    return limitMet == null ? grant() : STOP;
  }

  @Override
  protected boolean stopsAhead() {
    Policy policy = route.router.policy;
    if (policy.hasTimeout()) {
      limitMet = new Budget.Exhausted(Budget.Cause.TIMEOUT, policy.limits().timeoutNanos());
    } else if (policy.limitsWork()) {
      limitMet = new Budget.Exhausted(Budget.Cause.STEPS, policy.limits().maxSteps());
    }
    return limitMet != null;
  }

  /** Adds the time to the tally as it passes, so that a search that never ends shows there. */
  private long readClock() {
    Stopwatch running = clock;
    if (running == null) {
      clock = new Stopwatch();
      return 0;
    }
    long before = nanos;
    nanos = running.elapsed();
    route.reporter().addTime(before, nanos);
    return running.lap();
  }

  @Override
  protected void end(int unspent) {
    // A search that reads nothing still counts, or a loop of them would meet no limit.
    spend(granted - unspent + 1);
  }
}
