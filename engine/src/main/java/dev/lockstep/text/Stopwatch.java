package dev.lockstep.text;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Times an operation, lap by lap. A host that loads the engine lazily can have its warm-up excused:
 * each lap in which one of its classes was loaded, and the first few laps of the JVM.
 */
public final class Stopwatch {
  private static volatile AtomicInteger classLoads = new AtomicInteger();
  private static final AtomicInteger COLD_LAPS = new AtomicInteger();

  private final long began = System.nanoTime();
  private long lapBegan = began;
  private int loadsBeforeLap = classLoads.get();
  private long charged;

  /** Names the counter that the engine's class loader raises, and how many laps are cold. */
  public static void excuse(AtomicInteger loads, int coldLaps) {
    COLD_LAPS.set(coldLaps);
    classLoads = loads;
  }

  /** Ends a lap and begins the next. It returns the nanoseconds charged so far. */
  public long lap() {
    long now = System.nanoTime();
    int loads = classLoads.get();
    boolean isCold = COLD_LAPS.get() > 0 && COLD_LAPS.getAndDecrement() > 0;
    charged += loads == loadsBeforeLap && !isCold ? now - lapBegan : 0;
    lapBegan = now;
    loadsBeforeLap = loads;
    return charged;
  }

  /** Begins a lap, and charges nothing for the time since the last. */
  public void resume() {
    lapBegan = System.nanoTime();
    loadsBeforeLap = classLoads.get();
  }

  /** All the nanoseconds since it was made, charged or not. */
  public long elapsed() {
    return System.nanoTime() - began;
  }
}
