package dev.lockstep.agent.apps;

/** Finds how long a text an excluded pattern can take, and gives its twin nearly as much. */
public final class NearlyTooDeep {
  public static final String EXCLUDED = "y{2}{3}|(a|b)*";

  private NearlyTooDeep() {}

  public static void main(String[] args) {
    int length = 100;
    while (fits(EXCLUDED, length + length / 20)) {
      length += length / 20;
    }
    System.out.println(fits("x{2}{3}|(a|b)*", length - length / 20));
  }

  private static boolean fits(String regex, int length) {
    try {
      return "a".repeat(length).matches(regex);
    } catch (StackOverflowError deep) {
      return false;
    }
  }
}
