package dev.lockstep.agent.route;

import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.syntax.tree.Tree;

/**
 * When the JDK's match of a pattern may not be a plain backtracker's, which is Lockstep's. The JDK
 * is asked first in those cases, so a needless one costs speed and never an answer.
 *
 * @param kinds the bits below
 */
record Departures(int kinds) {
  static final int ALWAYS = 1;
  static final int IN_FIND = 1 << 1;

  /** In a match at the start of a region that is not the start of the text. */
  static final int IN_REGION = 1 << 2;

  /** On a text that has a surrogate pair. */
  static final int WITH_PAIRS = 1 << 3;

  /** Looking at this many chars for each search keeps a loop linear. */
  private static final int SHORT_TEXT = 1 << 10;

  static Departures of(Tree tree, LockstepRoute route) {
    return new Departures(DepartureFinder.kinds(tree, route));
  }

  boolean areNone() {
    return kinds == 0;
  }

  /** Whether one applies to a request, whatever its text. */
  boolean applyTo(int request, int regionStart) {
    int present = request == LockstepRoute.FIND ? IN_FIND : regionStart > 0 ? IN_REGION : 0;
    return (kinds & (ALWAYS | present)) != 0;
  }

  boolean dependOnPairs() {
    return (kinds & WITH_PAIRS) != 0;
  }

  /** Whether a region ends inside a pair, where the JDK tries one more start with any pattern. */
  static boolean cutsPair(CharSequence text, int regionEnd) {
    return regionEnd > 0
        && regionEnd < text.length()
        && Character.isSurrogatePair(text.charAt(regionEnd - 1), text.charAt(regionEnd));
  }

  /** A string of Latin-1 answers this without being read. */
  static boolean hasPair(String text) {
    return text.codePointCount(0, text.length()) < text.length();
  }

  static boolean isShortWithoutPairs(CharSequence text) {
    if (text instanceof String string) {
      return string.length() <= SHORT_TEXT && !hasPair(string);
    }
    return text instanceof StringBuilder builder
        && builder.length() <= SHORT_TEXT
        && builder.codePointCount(0, builder.length()) == builder.length();
  }
}
