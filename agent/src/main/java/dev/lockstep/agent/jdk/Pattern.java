package dev.lockstep.agent.jdk;

/** Stands in for the JDK's class. */
@SuppressWarnings("NullAway.Init")
final class Pattern {
  Node root;
  int capturingGroupCount;
  int localCount;
  int localTCNCount;

  native String pattern();

  static class Node {
    native boolean match(Matcher matcher, int at, CharSequence text);
  }
}
