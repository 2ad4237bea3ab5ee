package dev.lockstep.text;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Times an operation, lap by lap. A lap is not charged if the engine's own classes were loaded
 * during it, where the engine's host counts those. That can happen only once for each class.
 */
public final class Stopwatch {
  private static volatile AtomicInteger classLoads = new AtomicInteger();

  private final long began = System.nanoTime();
  private long lapBegan = began;
  private int loadsBeforeLap = classLoads.get();
  private long charged;

  /** Names the counter that the engine's class loader raises. Only the agent has one. */
  public static void excuse(AtomicInteger loads) {
    classLoads = loads;
  }

  /** Ends a lap and begins the next. It returns the nanoseconds charged so far. */
  public long lap() {
    long now = System.nanoTime();
    int loads = classLoads.get();
    charged += loads == loadsBeforeLap ? now - lapBegan : 0;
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
