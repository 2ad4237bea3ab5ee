package dev.lockstep.agent.jdk;

/** Stands in for the JDK's class. */
@SuppressWarnings("NullAway.Init")
final class Pattern {
  Node root;
  int capturingGroupCount;
  int localCount;
  int localTCNCount;

  String pattern() {
    throw new UnsupportedOperationException();
  }

  static class Node {
    boolean match(Matcher matcher, int at, CharSequence text) {
      throw new UnsupportedOperationException();
    }
  }
}
