package dev.lockstep.agent.jdk;

import static dev.lockstep.agent.jdk.LockstepRoute.FIND;
import static dev.lockstep.agent.jdk.LockstepRoute.MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.NO_MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.UNANSWERED;

import java.lang.reflect.Field;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods that the patched {@code Pattern} and {@code Matcher} call. */
final class LockstepBridge {
  // A receipt holds a request, or this for a find that matched nothing where it began.
  private static final int EMPTY_FIND = 3;
  private static final int REQUEST_MASK = 3;

  private static final int FALSE = 0;
  private static final int TRUE = 1;

  private static final int[] NO_LOCALS = {};
  private static final IntHashSet[] NO_SETS = {};

  private LockstepBridge() {}

  /** Before compiling: an equal pattern whose compiled form can be copied, or null. */
  static @Nullable Pattern compiledEqual(Pattern pattern, int flags) {
    LockstepRouter router = LockstepRouter.available();
    LockstepRoute route = router == null ? null : router.cached(pattern.pattern(), flags);
    return route == null ? null : route.original;
  }

  /** After compiling. */
  static void compiled(Pattern pattern, int flags) {
    LockstepRouter router = LockstepRouter.available();
    if (router != null) {
      pattern.root = router.route(pattern, pattern.pattern(), flags);
    }
  }

  /**
   * For a matcher's new pattern. One with a route gets the JDK's scratch only if the JDK answers.
   */
  static int[] locals(Pattern pattern) {
    return pattern.root instanceof LockstepRoute ? NO_LOCALS : new int[pattern.localCount];
  }

  /** The same. */
  static IntHashSet[] sets(Pattern pattern) {
    return pattern.root instanceof LockstepRoute ? NO_SETS : new IntHashSet[pattern.localTCNCount];
  }

  /** On entry to a find. The JDK's own code runs only if the outcome is UNANSWERED. */
  static int search(Matcher matcher, int from) {
    LockstepMatcherState state = LockstepMatcherState.of(matcher);
    if (state == null) {
      return withoutState(matcher, FIND, from);
    }
    matcher.first = -1;
    int outcome = state.findNext(from);
    return outcome != UNANSWERED
        ? conclude(matcher, outcome == MATCH)
        : withState(state, matcher, FIND, from);
  }

  /** The same, for a match at one position. */
  static int match(Matcher matcher, int from, int request) {
    LockstepMatcherState state = LockstepMatcherState.of(matcher);
    return state == null
        ? withoutState(matcher, request, from)
        : withState(state, matcher, request, from);
  }

  /** Most matchers search a region once, and at most learn that there is no second match. */
  private static int withoutState(Matcher matcher, int request, int from) {
    LockstepRoute route = routeOf(matcher.parentPattern);
    if (route == null) {
      return leaveToJdk(matcher);
    }
    // A search that throws leaves no match.
    matcher.first = -1;
    boolean isAllText = matcher.from == 0 && matcher.to == matcher.text.length();
    if (isAllText && request == FIND && route.matchesEmptyAt(matcher.text, from, matcher.to)) {
      matcher.groups[0] = from;
      matcher.groups[1] = from;
      return concludeWithReceipt(matcher, EMPTY_FIND, MATCH);
    } else if (from == matcher.from && (matcher.oldLast < 0 || matcher.oldLast == from)) {
      int outcome =
          isAllText
              ? route.searchAll(request, matcher.text, matcher.to, matcher.groups)
              : searchRegion(route, matcher, request);
      if (outcome != UNANSWERED) {
        return concludeWithReceipt(matcher, request, outcome);
      }
    } else if (isAllText && from > 0 && route.matchesOnlyAtStart()) {
      conclude(matcher, false);
      matcher.hitEnd = false;
      return NO_MATCH;
    } else if (isAllText && from > 0 && route.needsMoreThan(matcher.to - from)) {
      return conclude(matcher, false);
    }
    LockstepMatcherState state = open(route, matcher);
    return state == null ? leaveToJdk(matcher) : withState(state, matcher, request, from);
  }

  private static int searchRegion(LockstepRoute route, Matcher matcher, int request) {
    return route.searchRegion(
        request,
        matcher.text,
        matcher.from,
        matcher.to,
        matcher.transparentBounds,
        matcher.anchoringBounds,
        matcher.groups);
  }

  private static int withState(LockstepMatcherState state, Matcher matcher, int request, int from) {
    if (state.isAskingJdk) {
      return leaveToJdk(matcher);
    }
    matcher.first = -1;
    if (matcher.oldLast < 0) {
      matcher.oldLast = from;
    }
    state.jdkAnswered = false;
    boolean found = state.search(request, from);
    return !state.jdkAnswered ? conclude(matcher, found) : found ? MATCH : NO_MATCH;
  }

  private static int leaveToJdk(Matcher matcher) {
    Pattern pattern = matcher.parentPattern;
    if (matcher.locals.length < pattern.localCount) {
      matcher.locals = new int[pattern.localCount];
      Arrays.fill(matcher.locals, -1);
    }
    if (matcher.localsPos.length < pattern.localTCNCount) {
      matcher.localsPos = new IntHashSet[pattern.localTCNCount];
    }
    return UNANSWERED;
  }

  /** Ends a search. The end flags promise nothing until they are asked for. */
  private static int conclude(Matcher matcher, boolean found) {
    matcher.hitEnd = true;
    matcher.requireEnd = found;
    matcher.first = found ? matcher.groups[0] : -1;
    if (found) {
      matcher.last = matcher.groups[1];
    }
    matcher.oldLast = matcher.last;
    matcher.modCount++;
    return found ? MATCH : NO_MATCH;
  }

  /** The same, for a search without a state, which the end flags may have to repeat. */
  private static int concludeWithReceipt(Matcher matcher, int request, int outcome) {
    conclude(matcher, outcome == MATCH);
    matcher.lookbehindTo = receipt(matcher) | request;
    return outcome;
  }

  /**
   * Stands for a matcher as it is now: every change but that of the bounds is counted. It is kept
   * in a scratch field that the JDK writes before it reads, and never makes negative.
   */
  private static int receipt(Matcher matcher) {
    int bounds = (matcher.transparentBounds ? 8 : 0) | (matcher.anchoringBounds ? 4 : 0);
    return Integer.MIN_VALUE | matcher.modCount << 4 | bounds;
  }

  /** On entry to the method of this name, whose own code runs only if this is UNANSWERED. */
  static int hitEnd(Matcher matcher) {
    return endFlag(matcher, false);
  }

  /** The same. */
  static int requireEnd(Matcher matcher) {
    return endFlag(matcher, true);
  }

  private static int endFlag(Matcher matcher, boolean required) {
    LockstepMatcherState state = LockstepMatcherState.of(matcher);
    if (state == null
        && (matcher.lookbehindTo & ~REQUEST_MASK) == receipt(matcher)
        && matcher.parentPattern.root instanceof LockstepRoute route) {
      int request = matcher.lookbehindTo & REQUEST_MASK;
      if (matcher.first >= 0
          && route.staysClearOfEnd(matcher.text, matcher.first, matcher.last, matcher.to)) {
        return FALSE;
      }
      state = open(route, matcher);
      if (state != null && request == EMPTY_FIND) {
        state.recall(FIND, matcher.first, matcher.first, matcher.last);
      } else if (state != null) {
        state.recall(request, matcher.from, matcher.first, matcher.last);
      }
    }
    if (state == null || state.jdkAnswered) {
      return UNANSWERED;
    }
    return state.touchedEnd(required) ? TRUE : FALSE;
  }

  private static @Nullable LockstepMatcherState open(LockstepRoute route, Matcher matcher) {
    LockstepMatcherState state = route.newMatcherState();
    if (state != null) {
      state.attachTo(matcher);
    }
    return state;
  }

  private static @Nullable LockstepRoute routeOf(Pattern pattern) {
    return pattern.root instanceof LockstepRoute route ? route : routeLate(pattern);
  }

  /**
   * For a pattern that was compiled before the agent started, or during the agent's own work. The
   * empty one may not be compiled yet, and is never slow.
   */
  private static @Nullable LockstepRoute routeLate(Pattern pattern) {
    if (LockstepRouter.available() == null || pattern.root == null || pattern.pattern().isEmpty()) {
      return null;
    }
    try {
      // The public flags are those that the pattern's inline flags have left.
      Field declaredFlags = Pattern.class.getDeclaredField("flags");
      declaredFlags.setAccessible(true);
      compiled(pattern, declaredFlags.getInt(pattern));
    } catch (ReflectiveOperationException | SecurityException e) {
      return null;
    }
    return pattern.root instanceof LockstepRoute route ? route : null;
  }
}
