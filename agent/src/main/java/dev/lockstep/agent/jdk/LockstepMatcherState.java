package dev.lockstep.agent.jdk;

import org.jspecify.annotations.Nullable;

/**
 * What the agent keeps for a matcher, and its view of that matcher. It rides at the end of the
 * matcher's array of sets, behind those that the JDK uses.
 */
public abstract class LockstepMatcherState extends IntHashSet {
  @SuppressWarnings("NullAway.Init") // Set by attach, before any other call.
  private Matcher matcher;

  /**
   * Whether the JDK has answered the current request, and so has brought the matcher up to date.
   */
  boolean jdkAnswered;

  /** For how many more searches the JDK is asked first, since it has had to repeat one. */
  int jdkTurns;

  @Nullable LockstepPastSearch past;

  protected LockstepMatcherState() {}

  static @Nullable LockstepMatcherState of(Matcher matcher) {
    IntHashSet[] sets = matcher.localsPos;
    return sets.length > 0 && sets[sets.length - 1] instanceof LockstepMatcherState state
        ? state
        : null;
  }

  static LockstepMatcherState attach(Matcher owner, LockstepRoute route) {
    LockstepMatcherState state = of(owner);
    if (state == null) {
      state = route.newMatcherState();
      state.matcher = owner;
      owner.localsPos = new IntHashSet[] {state};
    }
    return state;
  }

  /** The JDK calls this on all that the array holds. */
  @Override
  public final void clear() {}

  /** Answers a request. A match is written to {@link #groups}. */
  protected abstract boolean search(LockstepRoute route, int request, int from);

  /** The meter on which the JDK runs for this matcher. */
  protected abstract LockstepMeter meter();

  /** The matcher's bounds are about to change, or with a reset its place, text or pattern. */
  protected void change(boolean isReset) {}

  /**
   * Answers a find if nothing has changed since the last, and there is a short way to go on. It
   * returns an outcome of {@link LockstepRoute}.
   */
  protected int findNext(int from) {
    return LockstepRoute.UNANSWERED;
  }

  /**
   * Whether by Lockstep's account the last search required the end of the text, or else whether it
   * hit it. The matcher has not changed since, and the start is -1 for no match.
   */
  protected boolean touchedEnd(
      LockstepRoute route, int request, int from, int matchStart, int matchEnd, boolean required) {
    return matchStart >= 0 || !required;
  }

  /** Lets the JDK answer the current request, on terms of {@link LockstepMeter}. */
  protected final int askJdk(LockstepRoute route, int terms, int request, int from) {
    int outcome = meter().run(matcher, route, terms, request, from);
    jdkAnswered = outcome != LockstepRoute.UNANSWERED;
    jdkTurns = jdkAnswered ? Math.max(0, jdkTurns - 1) : 0;
    return outcome;
  }

  protected final boolean jdkAnswered() {
    return jdkAnswered;
  }

  protected final boolean prefersJdk() {
    return jdkTurns > 0;
  }

  protected final CharSequence text() {
    return matcher.text;
  }

  protected final int regionStart() {
    return matcher.from;
  }

  protected final int regionEnd() {
    return matcher.to;
  }

  protected final boolean hasTransparentBounds() {
    return matcher.transparentBounds;
  }

  protected final boolean hasAnchoringBounds() {
    return matcher.anchoringBounds;
  }

  /** Where {@code \G} holds. */
  protected final int previousEnd() {
    return matcher.oldLast;
  }

  /** The start and end of each group. The array may be longer than they need. */
  protected final int[] groups() {
    return matcher.groups;
  }
}
