package dev.lockstep.agent;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Marks the threads that are doing the agent's own work. Loading a class runs other agents'
 * transformers, which may use a regex; the JDK answers those, as the engine may be half loaded.
 * This is public only because the agent spans two class loaders.
 */
public final class ReentryGuard {
  private static final ThreadLocal<Integer> DEPTH = new ThreadLocal<>();

  // Nearly always 0, which spares a match the look-up of a thread-local.
  private static final AtomicInteger ENTRIES = new AtomicInteger();

  private ReentryGuard() {}

  /** Whether the current thread is between {@link #enter} and {@link #exit}. */
  public static boolean isActive() {
    return ENTRIES.get() != 0 && DEPTH.get() != null;
  }

  /** Begins the agent's own work. Calls may nest. */
  public static void enter() {
    Integer depth = DEPTH.get();
    DEPTH.set(depth == null ? 1 : depth + 1);
    ENTRIES.incrementAndGet();
  }

  /** Ends the work that the last {@link #enter} began. */
  public static void exit() {
    Integer depth = DEPTH.get();
    if (depth == null || depth == 1) {
      DEPTH.remove();
    } else {
      DEPTH.set(depth - 1);
    }
    ENTRIES.decrementAndGet();
  }
}
