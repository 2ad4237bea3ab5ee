package dev.lockstep.agent.jdk;

import static dev.lockstep.agent.jdk.LockstepRoute.FIND;
import static dev.lockstep.agent.jdk.LockstepRoute.MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.NO_MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.UNANSWERED;

import java.lang.reflect.Field;
import java.nio.CharBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The methods that the patched {@code Pattern} and {@code Matcher} call. */
final class LockstepBridge {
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
    giveRoute(pattern, flags, true);
  }

  private static @Nullable LockstepRoute giveRoute(Pattern pattern, int flags, boolean isNew) {
    LockstepRouter router = LockstepRouter.available();
    LockstepRoute route =
        router == null ? null : router.route(pattern, pattern.pattern(), flags, isNew);
    if (route != null) {
      pattern.root = route;
    }
    return route;
  }

  /** For a matcher's new pattern. It gets the JDK's scratch only once the JDK answers. */
  static int[] locals(Matcher matcher) {
    return NO_LOCALS;
  }

  /** The same. The array that a matcher has is kept, since it may hold its state. */
  static IntHashSet[] sets(Matcher matcher) {
    return matcher.localsPos == null ? NO_SETS : matcher.localsPos;
  }

  /** On entry to each method that gives a matcher another place, text or pattern. */
  static void beforeReset(Matcher matcher) {
    change(matcher, true);
  }

  /** On entry to each method that changes a matcher's bounds. */
  static void beforeNewBounds(Matcher matcher) {
    change(matcher, false);
  }

  private static void change(Matcher matcher, boolean isReset) {
    if (LockstepReceipt.exists(matcher)) {
      LockstepReceipt.file(matcher);
    }
    LockstepMatcherState state = LockstepMatcherState.of(matcher);
    if (state != null) {
      state.change(isReset);
    }
  }

  /** On entry to the public find, which works out where to start. */
  static void beforeFind(Matcher matcher) {
    if (LockstepReceipt.followsFailure(matcher)) {
      LockstepReceipt.settlePosition(matcher);
    }
  }

  /** On entry to the method of this name, whose own code runs only if this is UNANSWERED. */
  static int hitEnd(Matcher matcher) {
    return LockstepReceipt.endFlag(matcher, false);
  }

  /** The same. */
  static int requireEnd(Matcher matcher) {
    return LockstepReceipt.endFlag(matcher, true);
  }

  /** The same, for a find. */
  static int search(Matcher matcher, int from) {
    LockstepRoute route = routeOf(matcher);
    if (route == null) {
      return leaveToJdk(matcher);
    }
    return route.isObserved ? observed(route, matcher, FIND, from) : find(route, matcher, from);
  }

  /** The same, for a match at one position. */
  static int match(Matcher matcher, int from, int request) {
    beforeFind(matcher);
    LockstepRoute route = routeOf(matcher);
    if (route == null) {
      return leaveToJdk(matcher);
    }
    return route.isObserved
        ? observed(route, matcher, request, from)
        : matchAt(route, matcher, request, from);
  }

  private static int observed(LockstepRoute route, Matcher matcher, int request, int from) {
    int weight = route.observe(request, request == FIND && matcher.first >= 0);
    long began = weight == 0 ? 0 : System.nanoTime();
    try {
      return request == FIND ? find(route, matcher, from) : matchAt(route, matcher, request, from);
    } finally {
      if (weight != 0) {
        route.addSample(weight, System.nanoTime() - began);
      }
    }
  }

  /** Most matchers search a region once, and at most learn that there is no second match. */
  private static int find(LockstepRoute route, Matcher matcher, int from) {
    if (isQuickerOnJdk(route, matcher)) {
      return leaveToJdk(matcher);
    }
    LockstepMatcherState state = open(matcher);
    int outcome = UNANSWERED;
    if (state != null && matcher.oldLast >= 0) {
      outcome = state.findNext(from);
    } else if (isAllText(matcher) && route.matchesEmptyAt(matcher.text, from, matcher.to)) {
      matcher.groups[0] = from;
      matcher.groups[1] = from;
      outcome = MATCH;
    } else if (isFirstRequest(matcher, state, from)) {
      outcome = searchFirst(route, matcher, FIND);
    } else if (from > 0 && isAllText(matcher) && route.failsLater(matcher.to - from)) {
      outcome = NO_MATCH;
    }
    return outcome != UNANSWERED
        ? conclude(matcher, FIND, from, outcome == MATCH)
        : withState(route, matcher, FIND, from);
  }

  private static int matchAt(LockstepRoute route, Matcher matcher, int request, int from) {
    if (isQuickerOnJdk(route, matcher)) {
      return leaveToJdk(matcher);
    }
    LockstepMatcherState state = open(matcher);
    int outcome =
        isFirstRequest(matcher, state, from) ? searchFirst(route, matcher, request) : UNANSWERED;
    return outcome != UNANSWERED
        ? conclude(matcher, request, from, outcome == MATCH)
        : withState(route, matcher, request, from);
  }

  /**
   * A scanner, whose matcher has these bounds and this kind of text, sets a new region for each
   * search of a few chars and asks for its end flags. Setting up Lockstep costs more than that.
   */
  private static boolean isQuickerOnJdk(LockstepRoute route, Matcher matcher) {
    return !matcher.anchoringBounds
        && matcher.text instanceof CharBuffer
        && route.isSafeOnJdk(matcher.to - matcher.from);
  }

  /** Begins a search. One that throws leaves no match, and end flags that promise nothing. */
  private static @Nullable LockstepMatcherState open(Matcher matcher) {
    matcher.first = -1;
    LockstepReceipt.settle(matcher, true, true);
    return LockstepMatcherState.of(matcher);
  }

  private static boolean isAllText(Matcher matcher) {
    return matcher.from == 0 && matcher.to == matcher.text.length();
  }

  private static boolean isFirstRequest(
      Matcher matcher, @Nullable LockstepMatcherState state, int from) {
    return from == matcher.from
        && (state == null
            ? matcher.oldLast < 0 || matcher.oldLast == from
            : matcher.oldLast < 0 && state.jdkTurns == 0);
  }

  private static int searchFirst(LockstepRoute route, Matcher matcher, int request) {
    return isAllText(matcher)
        ? route.searchAll(request, matcher.text, matcher.to, matcher.groups)
        : route.searchRegion(
            request,
            matcher.text,
            matcher.from,
            matcher.to,
            matcher.transparentBounds,
            matcher.anchoringBounds,
            matcher.groups);
  }

  private static int withState(LockstepRoute route, Matcher matcher, int request, int from) {
    LockstepMatcherState state = LockstepMatcherState.attach(matcher, route);
    if (matcher.oldLast < 0) {
      matcher.oldLast = from;
    }
    state.jdkAnswered = false;
    boolean found = state.search(route, request, from);
    return !state.jdkAnswered ? conclude(matcher, request, from, found) : found ? MATCH : NO_MATCH;
  }

  private static int conclude(Matcher matcher, int request, int from, boolean found) {
    LockstepReceipt.write(matcher, request, from);
    if (found) {
      matcher.first = matcher.groups[0];
      matcher.last = matcher.groups[1];
    }
    matcher.oldLast = matcher.last;
    matcher.modCount++;
    return found ? MATCH : NO_MATCH;
  }

  private static int leaveToJdk(Matcher matcher) {
    LockstepReceipt.drop(matcher);
    Pattern pattern = matcher.parentPattern;
    if (matcher.locals.length < pattern.localCount) {
      matcher.locals = new int[pattern.localCount];
      Arrays.fill(matcher.locals, -1);
    }
    LockstepMatcherState state = LockstepMatcherState.of(matcher);
    int length = pattern.localTCNCount + (state == null ? 0 : 1);
    if (matcher.localsPos.length < length) {
      IntHashSet[] sets = new IntHashSet[length];
      if (state != null) {
        sets[length - 1] = state;
      }
      matcher.localsPos = sets;
    }
    return UNANSWERED;
  }

  /** The route of a matcher's pattern, or null if the JDK is to run the search itself. */
  private static @Nullable LockstepRoute routeOf(Matcher matcher) {
    if (matcher.text instanceof LockstepMeter || LockstepGuard.isActive()) {
      return null;
    }
    Pattern pattern = matcher.parentPattern;
    return pattern.root instanceof LockstepRoute route ? route : routeLate(pattern);
  }

  /**
   * For a pattern that was compiled before the agent started, or under the guard. The empty one may
   * not be compiled yet, and is never slow.
   */
  private static @Nullable LockstepRoute routeLate(Pattern pattern) {
    if (LockstepRouter.available() == null || pattern.root == null || pattern.pattern().isEmpty()) {
      return null;
    }
    try {
      // The public flags are those that the pattern's inline flags have left.
      Field declaredFlags = Pattern.class.getDeclaredField("flags");
      declaredFlags.setAccessible(true);
      return giveRoute(pattern, declaredFlags.getInt(pattern), false);
    } catch (ReflectiveOperationException | SecurityException e) {
      return null;
    }
  }
}
