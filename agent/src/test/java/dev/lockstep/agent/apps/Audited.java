package dev.lockstep.agent.apps;

import java.util.regex.Pattern;

/** Makes searches on which the JDK and Lockstep differ, agree, and cost too much to compare. */
public final class Audited {
  private Audited() {}

  public static void main(String[] args) {
    // The first branch takes the JDK too long for enforcing to wait for its answer.
    Pattern departing = Pattern.compile(".*.*=|(?<=a+b+)c");
    for (int i = 0; i < 3; i++) {
      System.out.println(departing.matcher("abc secret".repeat(20)).find());
    }
    for (int i = 0; i < 3; i++) {
      System.out.println("one two".matches("(\\w+) (\\w+)"));
    }
    System.out.println("z".repeat(100_000).matches("\\w*"));
  }
}
