package dev.lockstep.agent.apps;

import java.util.regex.Pattern;

/** Makes searches on which the JDK and Lockstep differ, agree, and cost too much to compare. */
public final class Audited {
  private Audited() {}

  public static void main(String[] args) {
    for (int i = 0; i < 3; i++) {
      System.out.println(Pattern.compile("(?<=a+b+)c").matcher("abc secret").find());
    }
    System.out.println("one two".replaceAll("(\\w+) (\\w+)", "$2 $1"));
    System.out.println("z".repeat(100_000).matches("\\w*"));
  }
}
