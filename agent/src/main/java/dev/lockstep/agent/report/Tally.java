package dev.lockstep.agent.report;

import java.util.concurrent.atomic.LongAdder;

/** What one pattern has cost, and how it is run. */
public final class Tally {
  /** How a pattern is run. */
  public enum Engine {
    LINEAR("linear"),
    BACKTRACKING("not linear"),
    JDK("JDK");

    final String label;

    Engine(String label) {
      this.label = label;
    }
  }

  final String pattern;
  final LongAdder searches = new LongAdder();
  final LongAdder nanos = new LongAdder();
  final LongAdder stops = new LongAdder();
  final LongAdder comparisons = new LongAdder();
  final LongAdder differences = new LongAdder();
  volatile Engine engine = Engine.LINEAR;

  Tally(String pattern) {
    this.pattern = pattern;
  }

  public void setEngine(Engine engine) {
    this.engine = engine;
  }

  public void addSearches(int count) {
    searches.add(count);
  }

  public void addTime(long elapsedNanos) {
    nanos.add(elapsedNanos);
  }

  public void addStop() {
    stops.increment();
  }

  public void addComparison(boolean differs) {
    comparisons.increment();
    differences.add(differs ? 1 : 0);
  }
}
