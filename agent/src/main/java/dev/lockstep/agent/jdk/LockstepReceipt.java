package dev.lockstep.agent.jdk;

import static dev.lockstep.agent.jdk.LockstepRoute.FIND;
import static dev.lockstep.agent.jdk.LockstepRoute.UNANSWERED;

/**
 * Gives a caller what only the JDK's own search would have left behind: the two end flags, and
 * after a failure the position from which the next find starts. Few callers need those, so a search
 * on Lockstep leaves a receipt, and the JDK repeats it on demand.
 *
 * <p>The receipt lies in fields that the JDK writes before it reads them. {@code lookbehindTo},
 * which the JDK never makes negative, holds the complement of the search's start. {@code
 * acceptMode} holds the position of {@code \G}, and the end flags hold the kind of request.
 */
final class LockstepReceipt {
  /** In place of the kind: the matcher has changed, and its state has the search. */
  private static final int FILED = 3;

  /** A caller that needs the JDK's search every time then pays for two engines only this seldom. */
  private static final int JDK_TURNS = 64;

  private static final int FALSE = 0;
  private static final int TRUE = 1;

  private LockstepReceipt() {}

  static void write(Matcher matcher, int request, int from) {
    matcher.lookbehindTo = ~from;
    matcher.acceptMode = matcher.oldLast < 0 ? from : matcher.oldLast;
    setKind(matcher, request);
  }

  static boolean exists(Matcher matcher) {
    return matcher.lookbehindTo < 0;
  }

  static void drop(Matcher matcher) {
    matcher.lookbehindTo = 0;
  }

  private static int kind(Matcher matcher) {
    return (matcher.hitEnd ? 1 : 0) | (matcher.requireEnd ? 2 : 0);
  }

  private static void setKind(Matcher matcher, int kind) {
    matcher.hitEnd = (kind & 1) != 0;
    matcher.requireEnd = (kind & 2) != 0;
  }

  /** Moves the receipt to the state, before the matcher changes. */
  static void file(Matcher matcher) {
    if (kind(matcher) != FILED) {
      pastSearch(matcher, stateOf(matcher));
      setKind(matcher, FILED);
    }
  }

  private static LockstepMatcherState stateOf(Matcher matcher) {
    LockstepMatcherState state = LockstepMatcherState.of(matcher);
    return state != null ? state : LockstepMatcherState.attach(matcher, routeOf(matcher));
  }

  private static LockstepRoute routeOf(Matcher unchanged) {
    return (LockstepRoute) unchanged.parentPattern.root;
  }

  private static LockstepPastSearch pastSearch(Matcher matcher, LockstepMatcherState state) {
    LockstepPastSearch past = state.past;
    if (past == null) {
      past = new LockstepPastSearch(routeOf(matcher));
      state.past = past;
    }
    if (kind(matcher) != FILED) {
      past.set(matcher, routeOf(matcher), kind(matcher), ~matcher.lookbehindTo, matcher.acceptMode);
    }
    return past;
  }

  /** Whether the last search failed, and the matcher has not been reset since. */
  static boolean followsFailure(Matcher matcher) {
    return exists(matcher) && matcher.first < 0 && matcher.oldLast >= 0;
  }

  /** Puts the matcher where the JDK's failed search would have left it. */
  static void settlePosition(Matcher matcher) {
    if (kind(matcher) != FILED && !routeOf(matcher).failureMovesPosition()) {
      return;
    }
    LockstepMatcherState state = stateOf(matcher);
    LockstepPastSearch past = pastSearch(matcher, state);
    if (past.route.failureMovesPosition() && !redeem(matcher, state, past)) {
      past.route.noteUnconfirmed();
    }
  }

  /** An end flag, or UNANSWERED if the matcher's own field holds it. */
  static int endFlag(Matcher matcher, boolean required) {
    if (!exists(matcher)) {
      return UNANSWERED;
    }
    boolean isFiled = kind(matcher) == FILED;
    if (!isFiled) {
      LockstepRoute route = routeOf(matcher);
      if (matcher.first < 0 && !required && kind(matcher) == FIND && route.triesEveryStart()) {
        return TRUE;
      } else if (matcher.first >= 0
          && route.staysClearOfEnd(matcher.text, matcher.first, matcher.last, matcher.to)) {
        settle(matcher, false, false);
        return FALSE;
      }
    }
    LockstepMatcherState state = stateOf(matcher);
    LockstepPastSearch past = pastSearch(matcher, state);
    if (redeem(matcher, state, past)) {
      return UNANSWERED;
    }
    past.route.noteUnconfirmed();
    // True promises nothing, so it stands for a search that cannot be repeated.
    boolean touched =
        isFiled
            ? past.found || !required
            : state.touchedEnd(
                past.route, past.request, past.from, matcher.first, matcher.last, required);
    return touched ? TRUE : FALSE;
  }

  private static boolean redeem(
      Matcher matcher, LockstepMatcherState state, LockstepPastSearch past) {
    Matcher twin = past.repeat(state.meter(), matcher.last);
    state.jdkTurns = twin == null ? 0 : JDK_TURNS;
    if (twin == null) {
      return false;
    } else if (followsFailure(matcher)) {
      matcher.last = twin.last;
      matcher.oldLast = twin.last;
    }
    settle(matcher, twin.hitEnd, twin.requireEnd);
    return true;
  }

  /** Replaces the receipt with the flags themselves. */
  static void settle(Matcher matcher, boolean hitEnd, boolean requireEnd) {
    drop(matcher);
    matcher.hitEnd = hitEnd;
    matcher.requireEnd = requireEnd;
  }
}
