package dev.lockstep.cli.scan.proof;

/**
 * How the JDK's work grows with the length of a witness, as it was measured.
 *
 * @param degree that of a polynomial; otherwise 0
 */
public record Growth(Kind kind, int degree) {
  public enum Kind {
    EXPONENTIAL,
    POLYNOMIAL,
    STACK
  }

  public static final Growth EXPONENTIAL = new Growth(Kind.EXPONENTIAL, 0);
  public static final Growth STACK = new Growth(Kind.STACK, 0);

  public static Growth polynomial(int degree) {
    return new Growth(Kind.POLYNOMIAL, degree);
  }

  public Severity severity() {
    return switch (kind) {
      case EXPONENTIAL -> Severity.HIGH;
      case POLYNOMIAL -> degree > 2 ? Severity.HIGH : Severity.LOW;
      case STACK -> Severity.MEDIUM;
    };
  }

  @Override
  public String toString() {
    return switch (kind) {
      case EXPONENTIAL -> "exponential time";
      case STACK -> "stack overflow";
      case POLYNOMIAL ->
          switch (degree) {
            case 1 -> "linear time with a large factor";
            case 2 -> "quadratic time";
            case 3 -> "cubic time";
            default -> "time of degree " + degree;
          };
    };
  }
}
