package dev.lockstep.agent.jdk;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Marks the threads whose searches are left to the JDK: those that are doing the agent's own work,
 * and those inside any agent's class transformer. The engine may need the very class that is being
 * transformed, and the JVM would remember the {@link ClassCircularityError} for good.
 */
public final class LockstepGuard {
  private static final ThreadLocal<int[]> DEPTH = new ThreadLocal<>();

  // Nearly always 0, which spares a search the look-up of a thread-local.
  private static final AtomicInteger ENTRIES = new AtomicInteger();

  private static volatile boolean coversAll;

  private LockstepGuard() {}

  static boolean isActive() {
    return ENTRIES.get() != 0 && (coversAll || depth()[0] > 0);
  }

  static synchronized void coverAllThreads(boolean covers) {
    if (covers != coversAll) {
      coversAll = covers;
      ENTRIES.addAndGet(covers ? 1 : -1);
    }
  }

  /** Leaves the current thread's searches to the JDK. Calls may nest. */
  public static void enter() {
    int[] depth = depth();
    ENTRIES.incrementAndGet();
    depth[0]++;
  }

  /** Undoes the last {@link #enter}. */
  public static void exit() {
    int[] depth = depth();
    depth[0] = Math.max(0, depth[0] - 1);
    ENTRIES.decrementAndGet();
  }

  private static int[] depth() {
    int[] depth = DEPTH.get();
    if (depth == null) {
      depth = new int[1];
      DEPTH.set(depth);
    }
    return depth;
  }
}
