package dev.lockstep.agent.jdk;

/** Stands in for the JDK's class. */
@SuppressWarnings("NullAway.Init")
final class Matcher {
  Pattern parentPattern;
  CharSequence text;
  int from;
  int to;
  boolean transparentBounds;
  boolean anchoringBounds;

  int first;
  int last;
  int oldLast;
  int[] groups;
  boolean hitEnd;
  boolean requireEnd;
  int modCount;

  int lookbehindTo;
  int acceptMode;
  int[] locals;
  IntHashSet[] localsPos;

  native boolean search(int from);

  native boolean match(int from, int anchor);
}
