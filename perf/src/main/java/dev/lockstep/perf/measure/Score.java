package dev.lockstep.perf.measure;

/**
 * What measuring gave: a number, or the reason why there is none.
 *
 * @param failure empty if there is a number
 */
public record Score(double value, String failure) {
  public static Score of(double value) {
    return new Score(value, "");
  }

  public static Score failed(String reason) {
    return new Score(Double.NaN, reason);
  }

  public boolean isMeasured() {
    return failure.isEmpty();
  }
}
