package dev.lockstep.agent.jdk;

import org.jspecify.annotations.Nullable;

/**
 * What the agent keeps for a matcher, and its view of that matcher. It rides at the end of the
 * matcher's array of sets, which the JDK clears on a reset and drops on a change of pattern.
 */
public abstract class LockstepMatcherState extends IntHashSet {
  @SuppressWarnings("NullAway.Init") // Set by attachTo, before any other call.
  private Matcher matcher;

  /** Whether the matcher's own hitEnd and requireEnd describe the last search. */
  boolean jdkAnswered;

  boolean isAskingJdk;

  protected LockstepMatcherState() {}

  static @Nullable LockstepMatcherState of(Matcher matcher) {
    IntHashSet[] sets = matcher.localsPos;
    return sets.length > 0 && sets[sets.length - 1] instanceof LockstepMatcherState state
        ? state
        : null;
  }

  final void attachTo(Matcher owner) {
    matcher = owner;
    // The JDK's own sets are scratch, which it makes again when it needs them.
    int count = owner.parentPattern.localTCNCount;
    IntHashSet[] sets = new IntHashSet[count + 1];
    sets[count] = this;
    owner.localsPos = sets;
  }

  /** The JDK calls this before its own searches too, but then the last match has an end. */
  @Override
  public final void clear() {
    if (matcher.oldLast < 0) {
      reset();
    }
  }

  /** The matcher has been reset, perhaps onto another text. */
  protected abstract void reset();

  /** Answers a request. A match is written to {@link #groups}. */
  protected abstract boolean search(int request, int from);

  /**
   * Answers a find if nothing has changed since the last, and there is a short way to go on. It
   * returns an outcome of {@link LockstepRoute}.
   */
  protected abstract int findNext(int from);

  /** Takes over a request that was answered without a state. The start is -1 for no match. */
  protected abstract void recall(int request, int from, int matchStart, int matchEnd);

  /** Whether the last search required the end of the text, or else whether it hit it. */
  protected abstract boolean touchedEnd(boolean required);

  /** Answers the current request as the JDK does without the agent. */
  protected final boolean askJdk(int request, int from) {
    jdkAnswered = true;
    isAskingJdk = true;
    try {
      return request == LockstepRoute.FIND ? matcher.search(from) : matcher.match(from, request);
    } finally {
      isAskingJdk = false;
    }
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
