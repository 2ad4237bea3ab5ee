package dev.lockstep.agent.jdk;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** The methods that the patched {@code Pattern} and {@code Matcher} call. */
final class LockstepBridge {
  private static final int REQUEST_BITS = 2;
  private static final int REQUEST_MASK = (1 << REQUEST_BITS) - 1;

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

  /** In place of running the root node for a find. */
  static boolean find(Pattern.Node root, Matcher matcher, int from, CharSequence text) {
    return search(root, matcher, LockstepRoute.FIND, from, text);
  }

  /** In place of running the root node for a match at one position. */
  static boolean match(Pattern.Node root, Matcher matcher, int from, CharSequence text) {
    int request = matcher.acceptMode == 0 ? LockstepRoute.LOOKING_AT : LockstepRoute.MATCHES;
    return search(root, matcher, request, from, text);
  }

  private static boolean search(
      Pattern.Node root, Matcher matcher, int request, int from, CharSequence text) {
    LockstepRoute route = routeOf(matcher.parentPattern);
    if (route == null) {
      return root.match(matcher, from, text);
    }
    // A search that throws leaves no match.
    matcher.first = -1;
    LockstepSession session = LockstepSession.of(matcher);
    if (session == null && (from | matcher.oldLast) == 0 && matcher.to == text.length()) {
      int outcome = route.searchAll(request, text, matcher.to, matcher.groups);
      if (outcome != LockstepRoute.UNANSWERED) {
        // The JDK counts this search as a modification once it returns.
        matcher.lookbehindTo = receipt(matcher.modCount + 1) | request;
        return conclude(matcher, outcome == LockstepRoute.MATCH);
      }
    }
    session = session != null ? session : open(route, matcher);
    if (session == null) {
      matcher.first = from;
      return root.match(matcher, from, text);
    }
    session.jdkAnswered = false;
    boolean found = session.search(request, from);
    return session.jdkAnswered ? found : conclude(matcher, found);
  }

  /** The end flags become the answers that promise nothing, until they are asked for. */
  private static boolean conclude(Matcher matcher, boolean found) {
    matcher.hitEnd = true;
    matcher.requireEnd = found;
    if (found) {
      matcher.first = matcher.groups[0];
      matcher.last = matcher.groups[1];
    }
    return found;
  }

  static boolean hitEnd(Matcher matcher) {
    LockstepSession session = ofLastSearch(matcher);
    return session == null ? matcher.hitEnd : session.touchedEnd(false);
  }

  static boolean requireEnd(Matcher matcher) {
    LockstepSession session = ofLastSearch(matcher);
    return session == null ? matcher.requireEnd : session.touchedEnd(true);
  }

  /**
   * Marks a matcher whose last change was a search without a session, so that the search can be
   * repeated. It is kept in a scratch field that the JDK writes before it reads, never negative.
   */
  private static int receipt(int modifications) {
    return Integer.MIN_VALUE | modifications << REQUEST_BITS;
  }

  /** The session that can repeat the last search, or null. */
  private static @Nullable LockstepSession ofLastSearch(Matcher matcher) {
    LockstepSession session = LockstepSession.of(matcher);
    if (session == null
        && (matcher.lookbehindTo & ~REQUEST_MASK) == receipt(matcher.modCount)
        && matcher.parentPattern.root instanceof LockstepRoute route) {
      session = open(route, matcher);
      if (session != null) {
        session.recall(matcher.lookbehindTo & REQUEST_MASK, matcher.first >= 0);
      }
    }
    return session == null || session.jdkAnswered ? null : session;
  }

  private static @Nullable LockstepSession open(LockstepRoute route, Matcher matcher) {
    LockstepSession session = route.newSession();
    if (session != null) {
      session.attachTo(matcher);
    }
    return session;
  }

  private static @Nullable LockstepRoute routeOf(Pattern pattern) {
    return pattern.root instanceof LockstepRoute route ? route : routeLate(pattern);
  }

  /** For a pattern that is older than the agent. The empty one is never compiled, and never slow. */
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
