package dev.lockstep.find;

import dev.lockstep.direct.Batch;
import dev.lockstep.direct.Runner;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The one find loop: a pattern's place in a text, its current match, and where the next search
 * starts. Matchers of chars and of bytes, sets and the agent all search and advance through it.
 *
 * <p>Groups and the end flags are computed on demand, from the search as it was run. So a new
 * region, new bounds or a new pattern wait here, and reach the {@link Search} with the next
 * request.
 */
public final class Cursor extends Position {
  private Plan plan;
  Rules rules;

  // The last search and its plan, even if the pattern has changed since.
  private Search search;
  private Plan searchedPlan;
  private boolean searchIsStale;

  // Set while the last find went easily and nothing has changed since: see Plan.continuation.
  private @Nullable Runner continuation;

  // The matches that it has found ahead, and how many more finds must come easily before it does.
  private @Nullable Batch batch;
  private int findsBeforeBatch;

  /** Whether the caller's code is running in the middle of an operation. */
  boolean isInCallback;

  private @Nullable Replacer replacer;

  /** Takes over a search, with its region and its bounds. */
  public Cursor(Plan plan, Rules rules, Search search) {
    super(search);
    this.plan = plan;
    this.rules = rules;
    this.search = search;
    this.searchedPlan = plan;
  }

  /** Goes on from {@link Rules#answerFirst}, or from a request that was ruled out without it. */
  public void adopt(Mode mode, int from, boolean found) {
    search.request(mode, from, from);
    conclude(found);
  }

  /** Goes on from a second find that {@link Plan#isLastMatch} has answered. */
  public void passLastMatch() {
    search.requestNext(end, end);
    start = -1;
    continuation = null;
    conclude(false);
  }

  /** Goes on from a first request that was stopped. */
  public void adoptStop() {
    outcome = UNKNOWN;
  }

  public Plan plan() {
    return plan;
  }

  /** The last search, which also has the text. */
  public Search search() {
    return search;
  }

  /** Starts afresh, after the text has been pointed at new input. */
  public void textChanged() {
    rewind(0, search.length());
    applyTo(search);
    outcome = outcome == NOT_SEARCHED ? NOT_SEARCHED : UNKNOWN;
  }

  /** Starts afresh on the whole text. */
  public void reset() {
    if (search.hasMutableText()) {
      search.text().set(search.input());
      textChanged();
    } else {
      searchIsStale |= outcome != NOT_SEARCHED;
      rewind(0, search.length());
    }
  }

  /** Starts afresh on the whole text, with the next search at a position. */
  public void resetTo(int from) {
    boolean wholeText = regionStart == 0 && regionEnd == search.length();
    if (wholeText && from > search.from() && !search.hasMutableText()) {
      // What is known of the text stays, so that a loop that moves forward this way is linear.
      rewind(0, regionEnd);
    } else {
      reset();
    }
    nextFrom = from;
  }

  /** Starts afresh on a part of the text, whose length is taken to be as it was. */
  public void setRegion(int from, int to) {
    searchIsStale = true;
    rewind(from, to);
  }

  public void setBounds(boolean transparent, boolean anchoring) {
    continuation = null;
    searchIsStale |= transparent != transparentBounds || anchoring != anchoringBounds;
    transparentBounds = transparent;
    anchoringBounds = anchoring;
  }

  public void setPattern(Plan newPlan, Rules newRules) {
    continuation = null;
    searchIsStale |= newPlan != searchedPlan;
    plan = newPlan;
    rules = newRules;
    groupsDropped = true;
    modifications++;
    if (replacer != null) {
      replacer.dropTemplate();
    }
  }

  public Rules rules() {
    return rules;
  }

  /** Changes the limits from the next request on. The current match stays. */
  public void setRules(Rules newRules) {
    continuation = null;
    searchIsStale |= newRules != rules;
    rules = newRules;
  }

  private void rewind(int from, int to) {
    continuation = null;
    moveToStartOf(from, to);
    if (replacer != null) {
      replacer.rewind();
    }
  }

  public Replacer replacer() {
    if (replacer == null) {
      replacer = new Replacer(this);
    }
    return replacer;
  }

  /** Starts an operation: all searches until the next call share one allowance of each limit. */
  public void begin() {
    if (searchIsStale) {
      refreshSearch();
    }
    search.begin();
    try {
      rules.checkInterrupt();
      if (rules.limits.account() != null) {
        // A glance spends nothing, and must not answer for a quota that is used up.
        search.spend(1);
      }
    } catch (RuntimeException e) {
      throw stopped(e);
    }
  }

  /** Work on demand is an operation of its own, unless an operation's callback asks for it. */
  public void beginOnDemand() {
    if (!isInCallback) {
      search.begin();
    }
  }

  private void refreshSearch() {
    if (searchedPlan != plan || search.limits().account() != rules.limits.account()) {
      searchedPlan = plan;
      search = new Search(search.text(), rules.limits);
    }
    applyTo(search);
    searchIsStale = false;
    outcome = UNKNOWN;
  }

  /** Moves to the next match, as an operation of its own. */
  public boolean findAlone() {
    if (continuation == null || Thread.currentThread().isInterrupted()) {
      begin();
    } else {
      search.begin();
    }
    return find();
  }

  /** Moves to the next match. */
  public boolean find() {
    Runner runner = continuation;
    if (runner == null || nextFrom > regionEnd) {
      return findOnPlan();
    }
    // Where matches lie close together, the way through the plan costs more than the search.
    Search request = search;
    modifications++;
    request.requestNext((int) nextFrom, end);
    if (findsBeforeBatch > 0) {
      findsBeforeBatch--;
    } else if (findsInBatch(runner, request)) {
      advance(request, request.start());
      return true;
    }
    int result;
    try {
      result = runner.run(request, request.granted);
    } catch (RuntimeException e) {
      throw stopped(e);
    }
    if (!runner.tank.settleIfEven(request, result)) {
      return answer(runner, result);
    }
    advance(request, request.start());
    return true;
  }

  private boolean findsInBatch(Runner runner, Search request) {
    if (batch == null && runner.fillsBatches()) {
      batch = plan.tuning.newBatch(0);
    }
    if (batch == null || !runner.fillsBatches()) {
      findsBeforeBatch = Integer.MAX_VALUE;
      return false;
    } else if (!batch.hasNext()) {
      batch.fill(runner, request, plan.groupCount());
    }
    if (!batch.hasNext()) {
      startStreak();
    }
    return batch.hasNext() && batch.deliverTo(request);
  }

  /** Looks ahead from the next find on, for a caller that will take about so many more matches. */
  void expect(int matches) {
    if (batch == null && continuation != null && continuation.fillsBatches()) {
      batch = plan.tuning.newBatch(matches);
      findsBeforeBatch = 0;
    }
  }

  /**
   * The batch that holds the current match and more, or null. The caller may read those in place,
   * as finds that are operations of their own, and must then {@link #catchUp}.
   */
  public @Nullable Batch lendBatch() {
    return batch != null && batch.hasNext() && Batch.staysWithin(rules.limits) ? batch : null;
  }

  /** The same for an operation that takes every match, which pays for them here. */
  @Nullable Batch takeBatch() {
    return batch != null && batch.hasNext() && batch.payForRest(search) ? batch : null;
  }

  /** Moves to the match at a place in a batch that was lent or taken. */
  public void catchUp(int place) {
    if (batch != null && place != batch.current()) {
      modifications++;
      batch.skipTo(search, place);
      advance(search, search.start());
    }
  }

  private boolean findOnPlan() {
    long from = Math.max(nextFrom, regionStart);
    if (from > regionEnd) {
      continuation = null;
      groupsDropped = true;
      outcome = UNKNOWN;
      return false;
    }
    return search(Mode.FIND, (int) from, previousEnd < 0 ? (int) from : previousEnd);
  }

  /** Whether the next {@link #find} would start here, on the runner that answered the last. */
  public boolean continuesAt(int from) {
    return continuation != null && from == nextFrom;
  }

  /** Looks for a match from the start of the region. */
  public boolean match(Mode mode) {
    return search(mode, regionStart, previousEnd < 0 ? regionStart : previousEnd);
  }

  /** Answers any request, for a caller that keeps its own place. */
  public boolean search(Mode mode, int from, int lastEnd) {
    if (searchIsStale) {
      refreshSearch();
    }
    modifications++;
    search.request(mode, from, lastEnd);
    return answer(null, 0);
  }

  /** Answers the search's request, or finishes the run that a runner has made of it. */
  private boolean answer(@Nullable Runner runner, int result) {
    // If this throws there is no match, and nextFrom still names the search that did not finish.
    start = -1;
    outcome = UNKNOWN;
    continuation = null;
    try {
      boolean found =
          runner != null
              ? plan.finish(search, runner, result)
              : !plan.rulesOut(search) && plan.search(search);
      if (found && !search.groupsKnown()) {
        plan.pinGroups(search);
      }
      conclude(found);
      return found;
    } catch (RuntimeException e) {
      throw stopped(e);
    }
  }

  private void conclude(boolean found) {
    outcome = found ? FOUND : FAILED;
    startStreak();
    if (found) {
      advance(search, search.groupsKnown() ? search.slots()[0] : search.start());
      groupsDropped = false;
      continuation = search.isFind() ? plan.continuation(search) : null;
    } else {
      nextFrom = end;
      previousEnd = end;
    }
  }

  private void startStreak() {
    findsBeforeBatch = plan.tuning.findsBeforeBatch();
    if (batch != null) {
      findsBeforeBatch *= batch.wariness();
      batch.clear();
    }
  }

  /** After an empty match, moves past the next ones that are plainly empty too. Find next. */
  void passEmptyMatches() {
    startStreak();
    try {
      end = plan.lastEmptyMatch(search);
    } catch (RuntimeException e) {
      throw stopped(e);
    }
    previousEnd = end;
    nextFrom = (long) end + search.widthToSkipAt(end);
  }

  /** A table that was being built when a limit, or the text itself, threw cannot be trusted. */
  RuntimeException failed(RuntimeException e) {
    continuation = null;
    search.forget();
    return rules.translate(e);
  }

  /** The same, for a search, which then has no match. */
  private RuntimeException stopped(RuntimeException e) {
    start = -1;
    outcome = UNKNOWN;
    return failed(e);
  }

  /** Charges work that is done outside the engines to the current operation. */
  public void spend(int steps) {
    try {
      search.spend(steps);
    } catch (Budget.Exhausted e) {
      throw failed(e);
    }
  }

  /**
   * Whether the last search required the end of the text, or else whether it hit it. True promises
   * nothing, so it stands for a search that cannot be run again.
   */
  public boolean touchedEnd(boolean required) {
    if (outcome == NOT_SEARCHED || outcome == UNKNOWN) {
      return outcome == UNKNOWN;
    }
    beginOnDemand();
    try {
      return searchedPlan.touchedEnd(search, outcome == FOUND, required);
    } catch (RuntimeException e) {
      throw failed(e);
    }
  }
}
