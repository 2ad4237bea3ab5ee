package dev.lockstep.perf;

/**
 * What measuring gave: a number, or the reason why there is none.
 *
 * @param failure empty if there is a number
 */
record Score(double value, String failure) {
  static Score of(double value) {
    return new Score(value, "");
  }

  static Score failed(String reason) {
    return new Score(Double.NaN, reason);
  }

  boolean isMeasured() {
    return failure.isEmpty();
  }
}
