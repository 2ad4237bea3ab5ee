package dev.lockstep.agent.apps;

import java.util.regex.Pattern;

/** Uses patterns in each way that the file of patterns tells apart. */
public final class Recorded {
  private Recorded() {}

  public static void main(String[] args) {
    Pattern words = Pattern.compile("a+b", Pattern.CASE_INSENSITIVE);
    for (int i = 0; i < 3; i++) {
      System.out.println(words.matcher("ab ab").replaceAll("-"));
    }
    System.out.println(words.matcher("ab").lookingAt() && "\"".matches("\"|\\d\uD83D\n"));
    System.out.println(Pattern.compile("idle").flags());
  }
}
