package dev.lockstep.agent.apps;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Prints which engine answers. */
public final class WhichEngine {
  public static final String DEEP = "(a|b)*";

  private static final String TEXT = "ab".repeat(100_000);

  private WhichEngine() {}

  public static void main(String[] args) {
    System.out.println(engineOf(Pattern.compile(DEEP)));
  }

  /** The JDK takes a few frames for each iteration of a loop over a choice. */
  public static String engineOf(Pattern loop) {
    // A lambda could not be linked inside a transformer.
    try {
      return verdict(loop.matcher(TEXT).matches());
    } catch (StackOverflowError overflow) {
      return "JDK";
    }
  }

  public static String engineOf(Predicate<String> loop) {
    try {
      return verdict(loop.test(TEXT));
    } catch (StackOverflowError overflow) {
      return "JDK";
    }
  }

  private static String verdict(boolean matched) {
    return matched ? "Lockstep" : "a wrong answer";
  }
}
