package dev.lockstep.agent.apps;

import dev.lockstep.agent.MatchStoppedException;
import java.util.regex.Pattern;

/** Has the JDK normalize many short clusters, and then a long one. */
public final class LongCluster {
  private LongCluster() {}

  public static void main(String[] args) {
    Pattern onJdk = Pattern.compile("x{2}{3}|[b]", Pattern.CANON_EQ);
    System.out.println(onJdk.matcher("a\u0301\u0323".repeat(1_000) + "b").find());
    try {
      System.out.println(onJdk.matcher("a" + "\u0301\u0323".repeat(600)).lookingAt());
    } catch (MatchStoppedException stop) {
      System.out.println("stopped");
    }
  }
}
