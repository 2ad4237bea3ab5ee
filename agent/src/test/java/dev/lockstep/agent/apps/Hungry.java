package dev.lockstep.agent.apps;

import dev.lockstep.agent.MatchStoppedException;

/** Makes a search whose choices would fill a small heap. */
public final class Hungry {
  private Hungry() {}

  public static void main(String[] args) {
    try {
      System.out.println(("xy" + "ab".repeat(2_000_000) + "xy").matches("([xy]+)(?:(a)|b|ab)*\\1"));
    } catch (MatchStoppedException stop) {
      System.out.println(stop.getMessage());
    }
  }
}
