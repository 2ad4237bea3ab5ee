package dev.lockstep.agent.route;

import static dev.lockstep.agent.jdk.LockstepRoute.FIND;
import static dev.lockstep.agent.jdk.LockstepRoute.LOOKING_AT;
import static dev.lockstep.agent.jdk.LockstepRoute.MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.NO_MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.UNANSWERED;

import dev.lockstep.agent.jdk.LockstepMatcherState;
import dev.lockstep.agent.jdk.LockstepMeter;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.find.Cursor;
import dev.lockstep.find.Rules;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Stopwatch;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the engine for each of a matcher's searches. Lockstep answers through one {@link Cursor},
 * so that what a find learns of the text serves the next and the loop is linear. The finds of a
 * loop are one operation, and share one allowance of each limit.
 */
class MatcherState extends LockstepMatcherState {
  // The JDK sees a change to a mutable text at once, and so does a loop that keeps nothing. That
  // could be quadratic, so it starts to keep what it learns once it has taken this many steps.
  private static final long FORGETFUL_STEPS = 1 << 22;
  private static final long FORGETFUL_STEPS_PER_CHAR = 64;

  /** The limits are those of a cursor's search, and a stop is not translated. */
  private static final Rules RULES = new Rules(Budget.Limits.NONE, Integer.MAX_VALUE, false);

  Route route;
  Policy policy;

  private @Nullable JdkMeter meter;
  private @Nullable Cursor cursor;
  private int textLength;
  private boolean wasReset;
  private boolean cursorIsInOperation;
  private boolean cursorHoldsLastSearch;
  private boolean isInLoop;

  /** Whether the next find needs no check of the matcher's region, its text or the clock. */
  private boolean isPlainLoop;

  /** Null until the text, which is a string, has been searched for a surrogate pair. */
  private @Nullable Boolean hasPairs;

  // The cursor's, once it has taken enough steps to have one.
  private @Nullable Budget budget;

  // Both are of the current operation. Only a timeout needs the clock.
  private @Nullable Stopwatch clock;
  private long nanos;

  MatcherState(Route route) {
    this.route = route;
    this.policy = route.router.policy;
  }

  @Override
  protected final JdkMeter meter() {
    if (meter == null) {
      meter = new JdkMeter(route);
    }
    return meter;
  }

  @Override
  protected final void change(boolean isReset) {
    isPlainLoop = false;
    cursorHoldsLastSearch = false;
    if (isReset) {
      isInLoop = false;
      wasReset = true;
      CharSequence last = cursor == null ? null : cursor.search().input();
      if (!(last instanceof String && isSame(last, text()))) {
        cursor = null;
        hasPairs = null;
      }
      if (meter != null) {
        meter.noteReset();
      }
    }
  }

  @SuppressWarnings({"ReferenceEquality", "UndefinedEquals"}) // An equal one will not do.
  private static boolean isSame(@Nullable Object one, Object other) {
    return one == other;
  }

  @Override
  protected final int findNext(int from) {
    Cursor loop = cursor;
    if (!isPlainLoop || prefersJdk() || loop == null || !loop.continuesAt(from)) {
      return UNANSWERED;
    }
    try {
      isInLoop = loop.find();
      if (isInLoop) {
        Route.writeGroups(loop.plan(), loop.search(), groups());
      }
      noteTime(loop.search(), FIND);
      return isInLoop ? MATCH : NO_MATCH;
    } catch (Budget.Exhausted limit) {
      throw route.reporter().stop(limit, FIND, textLength, abandon());
    } catch (RuntimeException | LinkageError e) {
      cursor = null;
      route.throwOrLeaveToJdk(e, text());
      return UNANSWERED;
    }
  }

  @Override
  protected final boolean search(LockstepRoute ofPattern, int request, int from) {
    if (!isSame(route, ofPattern)) {
      route = (Route) ofPattern;
      cursor = null;
    }
    if (!isInLoop || request != FIND) {
      beginOperation();
    }
    isInLoop = false;
    isPlainLoop = false;
    cursorHoldsLastSearch = false;
    boolean found = answer(request, from);
    isInLoop = found && request == FIND;
    isPlainLoop =
        isInLoop
            && !jdkAnswered()
            && clock == null
            && text() instanceof String
            && regionEnd() - regionStart() == textLength
            && !mayDepart(request, from);
    return found;
  }

  void beginOperation() {
    policy = route.router.policy;
    cursorIsInOperation = false;
    nanos = 0;
    clock = null;
    if (meter != null) {
      meter.resumeOperation(0);
    }
  }

  boolean answer(int request, int from) {
    int outcome;
    try {
      outcome = enforce(request, from);
    } catch (Budget.Exhausted limit) {
      throw route.reporter().stop(limit, request, text().length(), abandon());
    }
    return outcome == UNANSWERED ? watchJdk(request, from) : outcome == MATCH;
  }

  final boolean watchJdk(int request, int from) {
    return askJdk(route, LockstepMeter.WATCHED, request, from) == MATCH;
  }

  /**
   * Answers under the limits, or leaves the request UNANSWERED for the JDK to answer without. The
   * time between two finds is the application's, and is not counted.
   *
   * @throws Budget.Exhausted at a limit, after which the caller must {@link #abandon}
   */
  final int enforce(int request, int from) {
    Route.Prepared prepared = route.prepared();
    if (prepared == null && !route.limitsJdk()) {
      return UNANSWERED;
    } else if (!policy.hasTimeout() || route.isShort(regionEnd() - regionStart())) {
      return choose(prepared, request, from);
    } else if (nanos > policy.limits().timeoutNanos()) {
      throw new Budget.Exhausted(Budget.Cause.TIMEOUT, policy.limits().timeoutNanos());
    }
    Stopwatch running = clock;
    if (running == null) {
      running = new Stopwatch();
      clock = running;
    } else {
      running.resume();
    }
    int outcome = choose(prepared, request, from);
    // As in the engine, a short operation is never stopped, whatever paused it.
    if (cursorSteps() + (meter == null ? 0 : meter.operationSteps()) > Budget.STRIDE) {
      nanos = running.lap();
    }
    return outcome;
  }

  private int choose(Route.@Nullable Prepared prepared, int request, int from) {
    // A text that has shrunk under its matcher fails, or does not, as it would without the agent.
    if (prepared == null || regionEnd() > text().length()) {
      return fallBack(request, from);
    }
    if (mayDepart(request, from) || prefersJdk() || !Route.isPassive(text())) {
      int outcome = askJdk(route, LockstepMeter.TRIAL, request, from);
      if (outcome != UNANSWERED) {
        return outcome;
      }
      lookForPairs();
      if (mayDepart(request, from)) {
        route.noteUnconfirmed();
      }
    }
    int outcome = askLockstep(prepared.plan(), request, from);
    return outcome != UNANSWERED ? outcome : fallBack(request, from);
  }

  private boolean mayDepart(int request, int from) {
    Route.Prepared prepared = route.prepared();
    return prepared != null
        && (prepared.departures().applyTo(request, regionStart())
            || (regionEnd() < text().length()
                && Route.isPassive(text())
                && Departures.cutsPair(text(), regionEnd()))
            || (prepared.departures().dependOnPairs() && mayHavePairs(request, from)));
  }

  /** Only a request that may well read all of a long text pays for looking through it. */
  private boolean mayHavePairs(int request, int from) {
    if (from == 0 && request != LOOKING_AT) {
      lookForPairs();
    }
    return hasPairs != null ? hasPairs : !Departures.isShortWithoutPairs(text());
  }

  private void lookForPairs() {
    if (hasPairs == null
        && text() instanceof String text
        && regionEnd() - regionStart() > text.length() / 2) {
      hasPairs = Departures.hasPair(text);
    }
  }

  private int fallBack(int request, int from) {
    if (!route.limitsJdk()) {
      return UNANSWERED;
    }
    int outcome = askJdk(route, LockstepMeter.LIMITED, request, from);
    Budget.Exhausted limit = meter().limitMet();
    if (limit != null) {
      nanos += meter().nanos();
      throw limit;
    }
    return outcome;
  }

  private int askLockstep(Plan plan, int request, int from) {
    long steps = cursorSteps();
    Cursor loop = cursor;
    try {
      if (loop == null
          || text().length() != textLength
          || !isSame(loop.search().limits(), policy.limits())) {
        loop = open(plan);
        loop.search().offerSlots(groups());
      } else if (isStale(loop, from, steps)) {
        loop.setRegion(regionStart(), regionEnd());
        loop.setBounds(hasTransparentBounds(), hasAnchoringBounds());
      }
      if (!cursorIsInOperation) {
        cursorIsInOperation = true;
        loop.search().resume(steps);
      }
      wasReset = false;
      boolean found = loop.search(Route.mode(request), from, previousEnd());
      if (found) {
        Route.writeGroups(plan, loop.search(), groups());
      }
      noteTime(loop.search(), request);
      cursorHoldsLastSearch = true;
      return found ? MATCH : NO_MATCH;
    } catch (Budget.Exhausted limit) {
      throw limit;
    } catch (RuntimeException | LinkageError e) {
      cursor = null;
      route.throwOrLeaveToJdk(e, text());
      return UNANSWERED;
    } catch (Error e) {
      cursor = null;
      throw e;
    }
  }

  private long cursorSteps() {
    return cursorIsInOperation && cursor != null ? cursor.search().steps() : 0;
  }

  private void noteTime(Search search, int request) {
    long taken = takeNanos(search);
    if (taken != 0) {
      nanos += clock == null ? taken : 0;
      route.reporter().addLongSearch(request, textLength, taken);
    }
  }

  /** The time of the search that has just ended, or 0 if it was short. */
  private long takeNanos(Search search) {
    if (budget == null && search.steps() > Budget.STRIDE) {
      budget = search.budget();
    }
    return budget == null ? 0 : budget.takeNanos();
  }

  /** Ends an operation that a limit has stopped, and returns as much of its time as is known. */
  final long abandon() {
    long taken = cursor == null ? 0 : takeNanos(cursor.search());
    route.reporter().addTime(0, taken);
    cursor = null;
    isInLoop = false;
    return nanos + taken;
  }

  private Cursor open(Plan plan) {
    CharSequence text = text();
    Search search = new Search(text, text.length(), policy.limits());
    if (!isFramed(search)) {
      search.frame(regionStart(), regionEnd(), hasTransparentBounds(), hasAnchoringBounds());
    }
    Cursor made = new Cursor(plan, RULES, search);
    textLength = search.length();
    cursor = made;
    cursorIsInOperation = false;
    budget = null;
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
  protected final boolean touchedEnd(
      LockstepRoute ofPattern, int request, int from, int start, int end, boolean required) {
    Route.Prepared prepared = ((Route) ofPattern).prepared();
    if (prepared == null || regionEnd() > text().length()) {
      return start >= 0 || !required;
    }
    route = (Route) ofPattern;
    Cursor last = cursor;
    try {
      if (last == null || !cursorHoldsLastSearch || text().length() != textLength) {
        last = open(prepared.plan());
        last.search().setMatch(start, end);
        last.adopt(Route.mode(request), from, start >= 0);
        cursorHoldsLastSearch = true;
      }
      // The flags have an allowance of their own, and take nothing from the loop's.
      long steps = last.search().steps();
      boolean touched = last.touchedEnd(required);
      last.search().resume(steps);
      noteTime(last.search(), request);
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
