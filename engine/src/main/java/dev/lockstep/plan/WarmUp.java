package dev.lockstep.plan;

import dev.lockstep.search.Search;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Every counter that outlives a search: the work that one direct form, and the whole JVM, have done
 * toward building something faster. No clock or random number has a say, and a lost update only
 * delays a purchase.
 */
public final class WarmUp {
  /** The first automata in a JVM cost this many rents, as their classes must be loaded. */
  static final int FIRST_AUTOMATA_RENTS = 200;

  /** The first class in a JVM costs this many times the hot work, as the generator starts cold. */
  private static final int FIRST_CLASS_ROUNDS = 64;

  /** What a call costs, beside the fuel that it burns. */
  private static final int WORK_PER_CALL = 32;

  /** A screen costs this part of the hot work. */
  private static final int SCREEN_SHIFT = 12;

  /** A form of this many steps costs about twice as much to compile as a tiny one. */
  private static final int STEPS_PER_ROUND = 128;

  // New code is slow until the JIT has seen thousands of calls. Among hundreds of patterns it only
  // crowds the JIT's queue, so a form that does less than this part of the JVM's work waits longer.
  private static final int BUSY_SHARE = 32;
  private static final int SLOW_ROUNDS = 32;

  private static final AtomicLong WORK_IN_JVM = new AtomicLong();
  private static final AtomicLong RENT_IN_JVM = new AtomicLong();
  private static volatile boolean allowsAutomata;

  private final Tuning tuning;
  private final long round;
  private long work;
  private long workBeforeRound;
  private long jvmWorkBeforeRound = WORK_IN_JVM.get();
  private long calls;
  private int rent;

  /** Null until a screen is worth trying, and again once the trial is over. */
  @Nullable ScreenTrial trial;

  boolean isScreened;

  WarmUp(Tuning tuning, int steps) {
    this.tuning = tuning;
    this.round = tuning.hotWork() * (1L + steps / STEPS_PER_ROUND);
    this.isScreened = !tuning.allows(Optimization.SCREEN);
  }

  /** Counts an interpreted call that took so many steps, and returns its work. */
  long addCall(long steps) {
    work += WORK_PER_CALL + steps;
    calls++;
    return WORK_PER_CALL + steps;
  }

  long calls() {
    return calls;
  }

  /** Whether everything is built at once, as tests have it. */
  boolean isFree() {
    return round == 0;
  }

  /** Whether a call should try the screens. The first call of a pattern is often its last. */
  boolean paysForScreens(Search search, boolean matched) {
    return !isScreened
        && (isFree()
            || (!matched
                && calls > 1
                && work >= tuning.hotWork() >> SCREEN_SHIFT
                && search.isOnAllChars()));
  }

  /** Whether code is worth generating. It is true at most once for each round of work. */
  boolean paysForClass() {
    long done = work - workBeforeRound;
    if (done < round) {
      return false;
    }
    workBeforeRound = work;
    long inJvm = WORK_IN_JVM.addAndGet(done);
    boolean isBusy = inJvm - jvmWorkBeforeRound <= BUSY_SHARE * done || work >= SLOW_ROUNDS * round;
    jvmWorkBeforeRound = inJvm;
    return isBusy && inJvm >= (long) FIRST_CLASS_ROUNDS * tuning.hotWork();
  }

  /**
   * Whether the form may burn this much more fuel, to put off building the automata. It may until
   * it has burned about their price. The count then starts again, for automata that are evicted.
   */
  boolean rents(int fuel) {
    if (fuel <= tuning.rent() - rent) {
      rent += fuel;
      return true;
    } else if (!allowsAutomata
        && RENT_IN_JVM.addAndGet(fuel) <= (long) FIRST_AUTOMATA_RENTS * tuning.rent()) {
      return true;
    }
    rent = 0;
    return false;
  }

  /** Ends the wait for the JVM's first automata, which are built now or are sure to pay. */
  public static void allowAutomata() {
    allowsAutomata = true;
  }
}
