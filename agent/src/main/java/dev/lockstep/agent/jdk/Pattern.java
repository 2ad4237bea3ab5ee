package dev.lockstep.agent.jdk;

/** Stands in for the JDK's class. */
@SuppressWarnings("NullAway.Init")
final class Pattern {
  Node root;
  Node matchRoot;
  int capturingGroupCount;
  int localCount;
  int localTCNCount;

  static native Pattern compile(String regex, int flags);

  native String pattern();

  native Matcher matcher(CharSequence text);

  static class Node {
    Node next;

    native boolean match(Matcher matcher, int at, CharSequence text);
  }

  static final class Branch extends Node {
    Node[] atoms;
    Node conn;
  }

  static final class Ques extends Node {
    Node atom;
  }

  static final class Curly extends Node {
    Node atom;
  }

  static final class GroupCurly extends Node {
    Node atom;
    int groupIndex;
  }

  static final class Prolog extends Node {
    Loop loop;
  }

  static final class Loop extends Node {
    Node body;
  }

  static final class Pos extends Node {
    Node cond;
  }

  static final class Neg extends Node {
    Node cond;
  }

  static final class Behind extends Node {
    Node cond;
  }

  static final class NotBehind extends Node {
    Node cond;
  }
}
