package dev.lockstep.plan;

import java.util.concurrent.atomic.AtomicLong;

/**
 * The work that a form has been interpreted for, and what that has paid for. It is counted in
 * <em>rounds</em> of {@link Tuning#hotWork}. A lost update only delays a promotion.
 */
final class Heat {
  /** What a call costs, beside the fuel that it burns. */
  private static final int WORK_PER_CALL = 32;

  /** A screen costs this part of a round. */
  private static final int SCREEN_SHIFT = 12;

  /** A form of this many steps costs about twice as much to compile as a tiny one. */
  private static final int STEPS_PER_ROUND = 128;

  /** The first class in a JVM costs this many rounds, as the generator itself starts cold. */
  private static final int FIRST_CLASS_ROUNDS = 64;

  // New code is slow until the JIT has seen thousands of calls. Where those come slowly, as among
  // hundreds of patterns (apps/), it only crowds the JIT's queue, and pays much later.
  private static final int BUSY_NANOS_PER_WORK = 200;
  private static final int SLOW_ROUNDS = 32;

  private static final AtomicLong WORK_IN_JVM = new AtomicLong();

  private final int hotWork;
  private final long round;
  private long work;
  private long calls;
  private int rounds;
  private long roundBegan = System.nanoTime();

  Heat(Tuning tuning, int steps) {
    this.hotWork = tuning.hotWork();
    this.round = hotWork * (1L + steps / STEPS_PER_ROUND);
  }

  /** Counts a call that burned some fuel, and returns its work. */
  int addCall(int fuel) {
    work += WORK_PER_CALL + fuel;
    calls++;
    return WORK_PER_CALL + fuel;
  }

  long calls() {
    return calls;
  }

  /** Whether everything is built at once, as tests have it. */
  boolean isFree() {
    return hotWork == 0;
  }

  /** A pattern that is used once never does. */
  boolean paysForScreens() {
    return calls > 1 && (rounds > 0 || work >= hotWork >> SCREEN_SHIFT);
  }

  /** It is true at most once a round. */
  boolean paysForClass() {
    if (work < round) {
      return false;
    }
    long now = System.nanoTime();
    boolean isBusy = round == 0 || now - roundBegan < BUSY_NANOS_PER_WORK * work;
    boolean isJvmWarm = WORK_IN_JVM.addAndGet(work) >= (long) FIRST_CLASS_ROUNDS * hotWork;
    work = 0;
    roundBegan = now;
    rounds = Math.min(rounds + 1, SLOW_ROUNDS);
    return isJvmWarm && (isBusy || rounds == SLOW_ROUNDS);
  }
}
