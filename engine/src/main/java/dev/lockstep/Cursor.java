package dev.lockstep;

import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * A pattern's place in a text: the region, the current match, and where the next search starts.
 * Every operation, on chars or on bytes, searches and advances through this class.
 *
 * <p>Groups and {@link #hitEnd} are computed on demand, from the search as it was run. So a new
 * region, new bounds or a new pattern wait here, and reach the {@link Search} with the next
 * request.
 */
final class Cursor extends CurrentMatch {
  private int regionStart;
  private int regionEnd;
  private boolean transparentBounds;
  private boolean anchoringBounds = true;

  private boolean searchIsStale;
  // Set while the last find went easily and nothing has changed since: see Plan.continuation.
  private @Nullable Runner continuation;

  // Long, since it passes the end after an empty match there.
  private long nextFrom;
  // Negative until the first search after a reset, whose own start then stands for \G.
  private int previousEnd = -1;

  private int modifications;
  private @Nullable Replacer replacer;

  Cursor(Pattern pattern, Text text) {
    this(pattern, new Search(text, pattern.options().limits()));
  }

  /** Several cursors may spend one budget. */
  Cursor(Pattern pattern, Text text, Budget budget) {
    this(pattern, new Search(text, budget));
  }

  /** Takes over a search whose region is the whole text. */
  Cursor(Pattern pattern, Search search) {
    super(pattern, search);
    this.regionEnd = search.regionEnd();
  }

  int regionStart() {
    return regionStart;
  }

  int regionEnd() {
    return regionEnd;
  }

  boolean hasTransparentBounds() {
    return transparentBounds;
  }

  boolean hasAnchoringBounds() {
    return anchoringBounds;
  }

  /** Starts afresh, after the text has been pointed at new input. */
  void textChanged() {
    rewind(0, length());
    search.setRegion(0, regionEnd);
    outcome = outcome == NOT_SEARCHED ? NOT_SEARCHED : UNKNOWN;
  }

  /** Starts afresh on the whole text. */
  void reset() {
    if (textIsMutable()) {
      text().set(text().chars());
      textChanged();
    } else {
      searchIsStale |= outcome != NOT_SEARCHED;
      rewind(0, length());
    }
  }

  void setRegion(int from, int to) {
    reset();
    searchIsStale = true;
    regionStart = from;
    regionEnd = to;
  }

  void setBounds(boolean transparent, boolean anchoring) {
    continuation = null;
    searchIsStale |= transparent != transparentBounds || anchoring != anchoringBounds;
    transparentBounds = transparent;
    anchoringBounds = anchoring;
  }

  void setPattern(Pattern newPattern) {
    continuation = null;
    searchIsStale |= newPattern.plan() != plan;
    pattern = newPattern;
    groupsDropped = true;
    modifications++;
    if (replacer != null) {
      replacer.dropTemplate();
    }
  }

  private void rewind(int from, int to) {
    continuation = null;
    regionStart = from;
    regionEnd = to;
    start = -1;
    end = 0;
    nextFrom = 0;
    previousEnd = -1;
    modifications++;
    if (replacer != null) {
      replacer.rewind();
    }
  }

  Replacer replacer() {
    if (replacer == null) {
      replacer = new Replacer(this);
    }
    return replacer;
  }

  /** Starts an operation: all searches until the next call share one allowance of each limit. */
  void begin() {
    if (searchIsStale) {
      refreshSearch();
    }
    if (search.isCounted()) {
      beginCounting();
    }
  }

  private void beginCounting() {
    search.budget().begin();
    if (search.limits().interruptible() && Thread.currentThread().isInterrupted()) {
      start = -1;
      outcome = UNKNOWN;
      throw MatchLimitException.of(new Budget.Exhausted(Budget.Cause.INTERRUPT, 0));
    }
  }

  private void refreshSearch() {
    if (plan != pattern.plan()) {
      plan = pattern.plan();
      search = new Search(text(), pattern.options().limits());
    }
    search.setRegion(regionStart, regionEnd);
    search.setBounds(transparentBounds, anchoringBounds);
    searchIsStale = false;
    outcome = UNKNOWN;
  }

  /** Moves to the next match. */
  boolean find() {
    Runner runner = continuation;
    if (runner == null || nextFrom > regionEnd) {
      return findOnPlan();
    }
    // Where matches lie close together, the way through the plan costs more than the search.
    Search request = search;
    modifications++;
    request.requestNext((int) nextFrom, end);
    int result = runner.run(request, runner.tank.patience());
    if (!runner.tank.isEven(request, result)) {
      return answer(runner, result);
    }
    start = request.start();
    end = request.end();
    previousEnd = end;
    nextFrom = end > start ? end : end + 1;
    return true;
  }

  /** After an empty match, moves past the next ones that are plainly empty too. Find next. */
  void passEmptyMatches() {
    Opening filled = plan.filledOpening();
    if (filled != null && search.kind() <= Search.CHARS && !search.isCounted()) {
      CharSequence input = input();
      int last = end;
      while (last + 1 < regionEnd && !filled.allows(input.charAt(last + 1))) {
        last++;
      }
      end = last;
      previousEnd = last;
      nextFrom = last + 1L;
    }
  }

  /** The next find, as an operation of its own. */
  boolean requestFind() {
    return continuation != null ? find() : request(Mode.FIND);
  }

  private boolean findOnPlan() {
    continuation = null;
    long from = Math.max(nextFrom, regionStart);
    if (from > regionEnd) {
      groupsDropped = true;
      outcome = UNKNOWN;
      return false;
    }
    return search(Mode.FIND, (int) from);
  }

  /** Starts afresh on the whole text, with the next search at a position. */
  void resetTo(int from) {
    boolean wholeText = regionStart == 0 && regionEnd == length();
    if (wholeText && from > search.from() && !textIsMutable()) {
      // What is known of the text stays, so that a loop that moves forward this way is linear.
      rewind(0, regionEnd);
    } else {
      reset();
    }
    nextFrom = from;
  }

  /** One whole operation: the next find, or a match from the start of the region. */
  boolean request(Mode mode) {
    begin();
    boolean found = mode == Mode.FIND ? find() : search(mode, regionStart);
    if (found && search.kind() != Search.STRING && !search.groupsKnown()) {
      pinGroups();
    }
    return found;
  }

  private boolean search(Mode mode, int from) {
    if (searchIsStale) {
      refreshSearch();
    }
    modifications++;
    search.request(mode, from, previousEnd < 0 ? from : previousEnd);
    return answer(null, 0);
  }

  /** Answers the search's request, or finishes the run that a runner has made of it. */
  private boolean answer(@Nullable Runner runner, int result) {
    // If this throws there is no match, and nextFrom still names the search that did not finish.
    start = -1;
    outcome = UNKNOWN;
    continuation = null;
    boolean found;
    try {
      search.spend(1);
      found = runner == null ? plan.search(search) : plan.finish(search, runner, result);
      if (found) {
        start = plan.matchStart(search);
      }
    } catch (RuntimeException e) {
      throw stopped(e);
    }
    return conclude(found);
  }

  /** Takes the answer that its search already has for its first request. */
  void adopt(boolean found) {
    start = found ? plan.matchStart(search) : -1;
    conclude(found);
  }

  private boolean conclude(boolean found) {
    if (found) {
      end = search.end();
      nextFrom = end > search.start() ? end : afterEmptyMatch(end);
      groupsDropped = false;
      continuation = search.isFind() ? plan.continuation(search) : null;
    } else {
      nextFrom = end;
    }
    previousEnd = end;
    outcome = found ? FOUND : FAILED;
    return found;
  }

  /** One char on, even into a surrogate pair, as in the JDK; in bytes, one whole character on. */
  private long afterEmptyMatch(int at) {
    return at
        + (search.kind() > Search.CHARS && text().isUtf8() && at < length()
            ? Text.width(text().decode(at))
            : 1L);
  }

  /** Changes whenever the cursor moves. */
  int modifications() {
    return modifications;
  }

  void noteModification() {
    modifications++;
  }
}
