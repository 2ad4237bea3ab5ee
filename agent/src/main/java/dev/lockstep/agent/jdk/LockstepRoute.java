package dev.lockstep.agent.jdk;

import org.jspecify.annotations.Nullable;

/**
 * What the agent keeps for a pattern. A loaded class cannot gain a field, so this takes the place
 * of the pattern's root node, and behaves as that node if the JDK runs it.
 */
public abstract class LockstepRoute extends Pattern.Node {
  // The kinds of request. The first two are the JDK's own numbers.
  public static final int LOOKING_AT = 0;
  public static final int MATCHES = 1;
  public static final int FIND = 2;

  // The outcomes. The patched matcher returns the first two as its booleans.
  public static final int NO_MATCH = 0;
  public static final int MATCH = 1;
  public static final int UNANSWERED = -1;

  /** The first pattern that took this route. Equal ones copy its compiled form. */
  final Pattern original;

  private final Pattern.Node jdkRoot;

  protected LockstepRoute(Object pattern) {
    this.original = (Pattern) pattern;
    this.jdkRoot = original.root;
  }

  /**
   * Answers a matcher's first request on all of its text, which most often is its only one, without
   * a {@link LockstepMatcherState}. A match is written to the groups.
   */
  protected abstract int searchAll(int request, CharSequence text, int length, int[] groups);

  /** The same, for the first request on a part of the text. */
  protected abstract int searchRegion(
      int request,
      CharSequence text,
      int start,
      int end,
      boolean transparentBounds,
      boolean anchoringBounds,
      int[] groups);

  /** Whether Lockstep answers, and finds an empty match, without groups, at this very position. */
  protected abstract boolean matchesEmptyAt(CharSequence text, int at, int length);

  /** True only if the search that found this match cannot have met the end of its region. */
  protected abstract boolean staysClearOfEnd(
      CharSequence text, int matchStart, int matchEnd, int regionEnd);

  /** Whether Lockstep answers, and finds no match after the start of a text. */
  protected abstract boolean matchesOnlyAtStart();

  /** Whether Lockstep answers, and finds no match in this many chars. */
  protected abstract boolean needsMoreThan(int chars);

  /** A state for a matcher that needs one, or null to let the JDK answer. */
  protected abstract @Nullable LockstepMatcherState newMatcherState();

  /** The number of groups that the JDK found, not counting group 0. */
  protected final int jdkGroupCount() {
    return original.capturingGroupCount - 1;
  }

  @Override
  final boolean match(Matcher matcher, int at, CharSequence text) {
    return jdkRoot.match(matcher, at, text);
  }
}
