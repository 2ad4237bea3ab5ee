package dev.lockstep.perf.measure;

import java.math.BigDecimal;
import java.math.MathContext;

/** What is measured. Less is better for each. */
public enum Metric {
  /** Nanoseconds for one pass over a workload. */
  TIME,
  /** Nanoseconds for the first pass of a new JVM. */
  FIRST_PASS,
  /** Nanoseconds for the first {@link #WARM_UP_PASSES} passes of a new JVM. */
  WARM_UP,
  /** Bytes allocated for one line of a workload's text. */
  ALLOCATION,
  /** Bytes that {@link #RETAINED_PATTERNS} patterns keep alive after one search each. */
  RETAINED;

  static final int RETAINED_PATTERNS = 100_000;
  static final int WARM_UP_PASSES = 50;

  public boolean isTime() {
    return this != ALLOCATION && this != RETAINED;
  }

  public String format(double value) {
    return switch (this) {
      case TIME, FIRST_PASS, WARM_UP -> duration(value);
      case ALLOCATION -> Math.round(value) + " B";
      case RETAINED -> threeDigits(value / (1 << 20)) + " MiB";
    };
  }

  public static String threeDigits(double value) {
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
    return rounded.setScale(rounded.scale() + 3 - rounded.precision()).toPlainString();
  }

  private static String duration(double nanos) {
    if (nanos < 1e3) {
      return threeDigits(nanos) + " ns";
    }
    if (nanos < 1e6) {
      return threeDigits(nanos / 1e3) + " µs";
    }
    return nanos < 1e9 ? threeDigits(nanos / 1e6) + " ms" : threeDigits(nanos / 1e9) + " s";
  }
}
