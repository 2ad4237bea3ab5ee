package dev.lockstep.agent.apps;

import java.util.regex.Pattern;

/** Prints which engine answers. */
public final class WhichEngine {
  public static final String DEEP = "(a|b)*";

  private WhichEngine() {}

  public static void main(String[] args) {
    System.out.println(engineOf(Pattern.compile(DEEP)));
  }

  /** The JDK takes a few frames for each iteration of a loop over a choice. */
  public static String engineOf(Pattern loop) {
    try {
      return loop.matcher("ab".repeat(100_000)).matches() ? "Lockstep" : "a wrong answer";
    } catch (StackOverflowError overflow) {
      return "JDK";
    }
  }
}
