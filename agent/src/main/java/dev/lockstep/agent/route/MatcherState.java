package dev.lockstep.agent.route;

import dev.lockstep.agent.jdk.LockstepMatcherState;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.report.Tally;
import dev.lockstep.direct.Runner;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Answers a matcher's searches through one {@link Search}, so that what a find learns of the text
 * serves the next and the loop is linear. The finds of a loop share one allowance of each limit.
 */
class MatcherState extends LockstepMatcherState {
  // The JDK sees a change to a mutable text at once, and so does a loop that keeps nothing. That
  // could be quadratic, so it starts to keep what it learns once it has taken this many steps.
  private static final long FORGETFUL_STEPS = 1 << 22;
  private static final long FORGETFUL_STEPS_PER_CHAR = 64;

  final Route route;

  // Null unless it holds the last request, and that was answered.
  private @Nullable Search search;
  private int textLength;
  private boolean found;
  private boolean wasReset;

  // Set while the last find went easily and nothing has changed since: see Plan.continuation.
  private @Nullable Runner continuation;
  private @Nullable Plan loopPlan;

  private boolean isInLoop;
  private long loopSteps;
  private long loopNanos;

  MatcherState(Route route) {
    this.route = route;
  }

  @Override
  protected final void reset() {
    continuation = null;
    isInLoop = false;
    wasReset = true;
    Search last = search;
    if (last != null && !(last.input() instanceof String && isSame(last.input(), text()))) {
      search = null;
    }
  }

  @SuppressWarnings({"ReferenceEquality", "UndefinedEquals"}) // An equal text must be let go too.
  private static boolean isSame(CharSequence one, CharSequence other) {
    return one == other;
  }

  /** Where matches lie close together, the way through the plan costs more than the search. */
  @Override
  protected final int findNext(int from) {
    Runner runner = continuation;
    Search next = search;
    Plan plan = loopPlan;
    if (runner == null || next == null || plan == null) {
      return LockstepRoute.UNANSWERED;
    }
    try {
      next.requestNext(from, previousEnd());
      int result = runner.run(next, runner.tank.patience());
      if (!runner.tank.isEven(next, result) && !finish(plan, runner, next, result)) {
        return LockstepRoute.NO_MATCH;
      }
      Route.writeGroups(plan, next, groups());
      return LockstepRoute.MATCH;
    } catch (RuntimeException | LinkageError e) {
      continuation = null;
      search = null;
      route.throwOrLeaveToJdk(e, text());
      return LockstepRoute.UNANSWERED;
    }
  }

  private boolean finish(Plan plan, Runner runner, Search next, int result) {
    continuation = null;
    found = plan.finish(next, runner, result);
    loopSteps = next.isCounted() ? next.budget().steps() : loopSteps;
    isInLoop = found;
    return found;
  }

  @Override
  protected final boolean search(int request, int from) {
    if (!isInLoop || request != LockstepRoute.FIND) {
      loopSteps = 0;
      loopNanos = 0;
    }
    continuation = null;
    isInLoop = false;
    boolean isTimed =
        route.router.tallies != null || route.router.limits.timeoutNanos() != Long.MAX_VALUE;
    found = isTimed ? answerTimed(request, from) : answer(request, from);
    isInLoop = found && request == LockstepRoute.FIND;
    return found;
  }

  /** The time between two finds is the application's, and is not counted. */
  private boolean answerTimed(int request, int from) {
    long began = System.nanoTime();
    try {
      return answer(request, from);
    } finally {
      long elapsed = System.nanoTime() - began;
      // As in the engine, a short operation is never stopped, whatever paused it.
      loopNanos += loopSteps > Budget.STRIDE ? elapsed : 0;
      Tally tally = route.tally();
      if (tally != null) {
        tally.addSearch(elapsed);
      }
    }
  }

  boolean answer(int request, int from) {
    Plan plan = route.plan();
    CharSequence text = text();
    int length = text.length();
    // A text that has shrunk under its matcher fails, or does not, as it would without the agent.
    if (plan == null || regionEnd() > length) {
      search = null;
      return askJdk(request, from);
    }
    Search next = search;
    try {
      if (next == null || length != textLength) {
        next = newSearch();
        next.offerSlots(groups());
        textLength = length;
      } else if (isStale(next, from)) {
        frame(next);
      }
      wasReset = false;
      boolean matches = run(plan, next, request, from);
      if (search != next) {
        search = next; // Storing a reference costs a GC barrier.
      }
      return matches;
    } catch (RuntimeException | LinkageError e) {
      search = null;
      route.throwOrLeaveToJdk(e, text);
      return askJdk(request, from);
    } catch (Error e) {
      search = null;
      throw e;
    }
  }

  private boolean run(Plan plan, Search next, int request, int from) {
    long timeout = next.limits().timeoutNanos();
    if (loopNanos > timeout) {
      throw new Budget.Exhausted(Budget.Cause.TIMEOUT, timeout);
    }
    if (next.isCounted()) {
      next.budget().begin();
      next.spend(loopSteps + 1);
    }
    next.request(Route.mode(request), from, previousEnd());
    boolean matches = plan.search(next);
    if (matches) {
      Route.writeGroups(plan, next, groups());
    }
    if (next.isCounted()) {
      loopSteps = next.budget().steps();
    }
    if (matches && request == LockstepRoute.FIND && !route.isWatched && isWholeText()) {
      continuation = plan.continuation(next);
      loopPlan = plan;
    }
    return matches;
  }

  /** Then the bounds, which a matcher may change without a reset, make no difference. */
  private boolean isWholeText() {
    return regionEnd() - regionStart() == textLength;
  }

  /** A search of the matcher's text, region and bounds. */
  final Search newSearch() {
    CharSequence text = text();
    Search made = new Search(text, text.length(), route.router.limits);
    if (!isFramed(made)) {
      frame(made);
    }
    return made;
  }

  private boolean isFramed(Search known) {
    return known.regionStart() == regionStart()
        && known.regionEnd() == regionEnd()
        && known.hasTransparentBounds() == hasTransparentBounds()
        && known.hasAnchoringBounds() == hasAnchoringBounds();
  }

  /** This also drops all that the search knows of the text. */
  private void frame(Search known) {
    known.setRegion(regionStart(), regionEnd());
    known.setBounds(hasTransparentBounds(), hasAnchoringBounds());
  }

  /** A reset that moves forward, as {@code find(int)} does in a loop, keeps what is known. */
  private boolean isStale(Search known, int from) {
    if (!isFramed(known)) {
      return true;
    } else if (known.input() instanceof String) {
      return wasReset && from <= known.from();
    }
    return loopSteps < FORGETFUL_STEPS + FORGETFUL_STEPS_PER_CHAR * textLength;
  }

  @Override
  protected final void recall(int request, int from, int matchStart, int matchEnd) {
    found = matchStart >= 0;
    textLength = text().length();
    if (regionEnd() <= textLength) {
      Search last = newSearch();
      last.request(Route.mode(request), from, from);
      last.setMatch(matchStart, matchEnd);
      search = last;
    }
  }

  /** True promises nothing, so it stands for a search that cannot be repeated. */
  @Override
  protected final boolean touchedEnd(boolean required) {
    Plan plan = route.plan();
    Search last = search;
    if (plan == null || last == null || text().length() != textLength) {
      return found || !required;
    } else if (found && route.staysClearOfEnd(text(), last.start(), last.end(), last.regionEnd())) {
      return false;
    }
    try {
      if (last.isCounted()) {
        last.budget().begin();
      }
      return required ? plan.requireEnd(last, found) : plan.hitEnd(last, found);
    } catch (RuntimeException | LinkageError e) {
      search = null;
      if (!(e instanceof Budget.Exhausted)) {
        route.throwOrLeaveToJdk(e, text());
      }
      return true;
    }
  }
}
