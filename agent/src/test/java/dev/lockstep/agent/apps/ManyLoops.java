package dev.lockstep.agent.apps;

import java.util.regex.Pattern;

/** Makes a search that goes to the JDK first, whose loops each remember where they have failed. */
public final class ManyLoops {
  private ManyLoops() {}

  public static void main(String[] args) {
    Pattern loops = Pattern.compile("(?<=a+b+)c" + "|(?:x|y)*z".repeat(60));
    System.out.println(loops.matcher("x-".repeat(50_000)).find());
  }
}
