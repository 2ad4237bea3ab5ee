package dev.lockstep.agent.route;

import dev.lockstep.agent.jdk.LockstepMatcherState;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.report.Tally;
import dev.lockstep.find.Cursor;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Answers a matcher's searches through one {@link Cursor}, so that what a find learns of the text
 * serves the next and the loop is linear. The finds of a loop share one allowance of each limit.
 */
class MatcherState extends LockstepMatcherState {
  // The JDK sees a change to a mutable text at once, and so does a loop that keeps nothing. That
  // could be quadratic, so it starts to keep what it learns once it has taken this many steps.
  private static final long FORGETFUL_STEPS = 1 << 22;
  private static final long FORGETFUL_STEPS_PER_CHAR = 64;

  final Route route;

  // Null unless it holds the last request, and that was answered.
  private @Nullable Cursor cursor;
  private int textLength;
  private boolean found;
  private boolean wasReset;
  private boolean isInLoop;
  private long loopNanos;

  /** Whether the next find needs no check of the matcher's region, its text or the clock. */
  private boolean isPlainLoop;

  MatcherState(Route route) {
    this.route = route;
  }

  @Override
  protected final void reset() {
    isPlainLoop = false;
    isInLoop = false;
    wasReset = true;
    CharSequence last = cursor == null ? null : cursor.search().input();
    if (!(last instanceof String && isSame(last, text()))) {
      cursor = null;
    }
  }

  @SuppressWarnings({"ReferenceEquality", "UndefinedEquals"}) // An equal text must be let go too.
  private static boolean isSame(CharSequence one, CharSequence other) {
    return one == other;
  }

  @Override
  protected final int findNext(int from) {
    Cursor loop = cursor;
    if (!isPlainLoop || loop == null || !loop.continuesAt(from)) {
      return LockstepRoute.UNANSWERED;
    }
    try {
      if (loop.find()) {
        Route.writeGroups(loop.plan(), loop.search(), groups());
        return LockstepRoute.MATCH;
      }
      found = false;
      isInLoop = false;
      return LockstepRoute.NO_MATCH;
    } catch (RuntimeException | LinkageError e) {
      cursor = null;
      route.throwOrLeaveToJdk(e, text());
      return LockstepRoute.UNANSWERED;
    }
  }

  @Override
  protected final boolean search(int request, int from) {
    boolean goesOn = isInLoop && request == LockstepRoute.FIND;
    long steps = goesOn && cursor != null ? cursor.search().steps() : 0;
    loopNanos = goesOn ? loopNanos : 0;
    isPlainLoop = false;
    isInLoop = false;
    boolean isTimed =
        route.router.tallies != null || route.router.limits.timeoutNanos() != Long.MAX_VALUE;
    found = isTimed ? answerTimed(request, from, steps) : answer(request, from, steps);
    isInLoop = found && request == LockstepRoute.FIND;
    // On all of a text the bounds, which a matcher may change without a reset, make no difference.
    isPlainLoop =
        isInLoop
            && !isTimed
            && text() instanceof String
            && regionEnd() - regionStart() == textLength;
    return found;
  }

  /** The time between two finds is the application's, and is not counted. */
  private boolean answerTimed(int request, int from, long steps) {
    long began = System.nanoTime();
    try {
      return answer(request, from, steps);
    } finally {
      long elapsed = System.nanoTime() - began;
      // As in the engine, a short operation is never stopped, whatever paused it.
      loopNanos += cursor != null && cursor.search().steps() > Budget.STRIDE ? elapsed : 0;
      Tally tally = route.tally();
      if (tally != null) {
        tally.addSearch(elapsed);
      }
    }
  }

  /** Answers a request of a loop that has taken so many steps. */
  boolean answer(int request, int from, long steps) {
    Plan plan = route.plan();
    CharSequence text = text();
    int length = text.length();
    // A text that has shrunk under its matcher fails, or does not, as it would without the agent.
    if (plan == null || regionEnd() > length) {
      cursor = null;
      return askJdk(request, from);
    }
    Cursor loop = cursor;
    try {
      if (loop == null || length != textLength) {
        loop = open(plan);
        loop.search().offerSlots(groups());
      } else if (isStale(loop, from, steps)) {
        loop.setRegion(regionStart(), regionEnd());
        loop.setBounds(hasTransparentBounds(), hasAnchoringBounds());
      }
      wasReset = false;
      long timeout = route.router.limits.timeoutNanos();
      if (loopNanos > timeout) {
        throw new Budget.Exhausted(Budget.Cause.TIMEOUT, timeout);
      }
      loop.search().resume(steps);
      boolean matches = loop.search(Route.mode(request), from, previousEnd());
      if (matches) {
        Route.writeGroups(plan, loop.search(), groups());
      }
      return matches;
    } catch (RuntimeException | LinkageError e) {
      cursor = null;
      route.throwOrLeaveToJdk(e, text);
      return askJdk(request, from);
    } catch (Error e) {
      cursor = null;
      throw e;
    }
  }

  private Cursor open(Plan plan) {
    Search search = newSearch();
    Cursor made = new Cursor(plan, route.router.rules, search);
    textLength = search.length();
    cursor = made;
    return made;
  }

  /** A search of the matcher's text, region and bounds. */
  final Search newSearch() {
    CharSequence text = text();
    Search made = new Search(text, text.length(), route.router.limits);
    if (!isFramed(made)) {
      made.frame(regionStart(), regionEnd(), hasTransparentBounds(), hasAnchoringBounds());
    }
    return made;
  }

  private boolean isFramed(Search known) {
    return known.regionStart() == regionStart()
        && known.regionEnd() == regionEnd()
        && known.hasTransparentBounds() == hasTransparentBounds()
        && known.hasAnchoringBounds() == hasAnchoringBounds();
  }

  /** A reset that moves forward, as {@code find(int)} does in a loop, keeps what is known. */
  private boolean isStale(Cursor loop, int from, long steps) {
    Search known = loop.search();
    if (!isFramed(known)) {
      return true;
    } else if (known.input() instanceof String) {
      return wasReset && from <= known.from();
    }
    return steps < FORGETFUL_STEPS + FORGETFUL_STEPS_PER_CHAR * textLength;
  }

  @Override
  protected final void recall(int request, int from, int matchStart, int matchEnd) {
    found = matchStart >= 0;
    Plan plan = route.plan();
    if (plan != null && regionEnd() <= text().length()) {
      Cursor last = open(plan);
      last.search().setMatch(matchStart, matchEnd);
      last.adopt(Route.mode(request), from, found);
    }
  }

  /** True promises nothing, so it stands for a search that cannot be repeated. */
  @Override
  protected final boolean touchedEnd(boolean required) {
    Cursor last = cursor;
    if (route.plan() == null || last == null || text().length() != textLength) {
      return found || !required;
    }
    try {
      // The flags have an allowance of their own, and take nothing from the loop's.
      long steps = last.search().steps();
      boolean touched = last.touchedEnd(required);
      last.search().resume(steps);
      return touched;
    } catch (RuntimeException | LinkageError e) {
      cursor = null;
      if (!(e instanceof Budget.Exhausted)) {
        route.throwOrLeaveToJdk(e, text());
      }
      return true;
    }
  }
}
