package dev.lockstep.agent.apps;

import dev.lockstep.agent.MatchStoppedException;

/** Makes a search that only a limit ends. */
public final class Endless {
  private Endless() {}

  public static void main(String[] args) {
    try {
      System.out.println(("a".repeat(20_000) + "!b").matches("^(a+)+\\1b"));
    } catch (MatchStoppedException stop) {
      System.out.println(stop.getMessage());
    }
  }
}
