package dev.lockstep.perf.measure;

/**
 * How carefully to measure.
 *
 * @param seconds the time for one workload on one contender, half of it to warm up
 * @param forked whether JMH forks a JVM for each workload; if not, a contender runs all its
 *     workloads in one JVM, as it would in a server
 */
public record Effort(double seconds, boolean forked) {
  private static final double QUICK_SUITE_SECONDS = 50;

  public static final Effort FULL = new Effort(4, true);

  /** Fits this many measurements into about a minute, as far as they stay meaningful. */
  public static Effort quick(int measurements) {
    return new Effort(Math.max(0.2, Math.min(1.5, QUICK_SUITE_SECONDS / measurements)), false);
  }

  /** How many new JVMs a start is timed in. It is odd, so that one of them is the median. */
  int starts() {
    return forked ? 9 : 3;
  }

  /** How long a first pass may take before the contender is given up on as too slow. */
  long patienceSeconds() {
    return forked ? 30 : 10;
  }
}
