package dev.lockstep.stream;

import dev.lockstep.direct.Batch;
import dev.lockstep.find.Cursor;
import dev.lockstep.find.RuleSearcher;
import dev.lockstep.find.Rules;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.io.IOException;

/**
 * A place in a stream. It searches its buffer with the ordinary engines, as if that were the whole
 * text, and takes only the answers that lie before the {@link Frontier}.
 */
public final class StreamCursor {
  /** Small enough for the processor's cache, and large enough that a sweep for each is nothing. */
  private static final int MAX_READ = 1 << 15;

  private static final int MIN_READ = 16;

  /** A read is kept so small that this many steps, or bytes, for each unit fit in the limits. */
  private static final int ALLOWANCE_PER_UNIT = 64;

  /** Leaves room for the slack of an array that the engines can still read. */
  private static final int MAX_HELD = 3 << 28;

  private static final long NOWHERE = -1;

  private final RuleSearcher searcher;
  private final StreamBuffer buffer;
  private final Frontier frontier;
  private final int maxRead;
  private Rules rules;

  /** The next search starts here, or one character on if the last match was empty. */
  private long from;

  private boolean followsEmptyMatch;
  private long previousEnd;
  private long matchStart;
  private boolean hasMatch;
  private boolean hasEnded;

  // Whether the frontier, and the searcher, have seen all that has been read.
  private boolean isSwept;
  private boolean isSearchable;

  /** The frontier at which a find last got stuck. Until it moves, searching again is no use. */
  private long stuckAt = NOWHERE;

  private int stuckRule;

  // The matches that a lone pattern's cursor has found ahead, which are read in place. The current
  // one is at the place, or that is 0. They are final if they start below the limit, an index.
  private int[] lent = {};
  private int lentPlace;
  private int lentStride;
  private long lentLimit;

  /**
   * Starts a stream of chars or of UTF-8.
   *
   * @throws IllegalArgumentException if a rule cannot stream
   */
  public StreamCursor(RuleSearcher searcher, Rules rules, boolean utf8) {
    Budget.Limits limits = rules.limits;
    long affordable = Math.min(limits.maxSteps(), limits.maxMemory()) / ALLOWANCE_PER_UNIT;
    this.searcher = searcher;
    this.rules = rules;
    this.maxRead = (int) Math.max(MIN_READ, Math.min(MAX_READ, affordable));
    this.buffer =
        new StreamBuffer(
            utf8, maxRead, (int) Math.min(MAX_HELD, limits.maxMemory() / (utf8 ? 1 : 2)));
    this.frontier = new Frontier(searcher.plans(), rules, buffer);
  }

  public Rules rules() {
    return rules;
  }

  /** Changes the limits from the next search on. */
  @SuppressWarnings("ReferenceEquality") // The same rules again must not drop what is known.
  public void setRules(Rules newRules) {
    if (newRules != rules) {
      returnLent();
      rules = newRules;
      frontier.setRules(newRules);
      searcher.setRules(newRules);
    }
  }

  /** Moves to the next match, and reads only while that is undecided. */
  public boolean find(Source source) throws IOException {
    while (!findDecided()) {
      if (hasEnded) {
        return false;
      }
      refill(source);
    }
    return true;
  }

  /** Moves to the longest of the rules' matches that start where the last match ended. */
  public boolean next(Source source) throws IOException {
    hasMatch = false;
    returnLent();
    if (followsEmptyMatch || from != previousEnd) {
      return false;
    }
    while (survey() && frontier.offset == from) {
      refill(source);
    }
    return searcher().longestAt(index(from)) && accept();
  }

  private void refill(Source source) throws IOException {
    release();
    read(source);
  }

  /** Moves to the next match, if what has been read decides it. */
  boolean findDecided() {
    return (lentPlace != 0 && takeLent()) || search();
  }

  private boolean takeLent() {
    int place = lentPlace + lentStride;
    int start = lent[place];
    if (start < 0
        || start >= lentLimit
        || (followsEmptyMatch && buffer.hasLowSurrogateAt(index(from) + 1))
        || Thread.currentThread().isInterrupted()) {
      return false;
    }
    lentPlace = place;
    moveTo(start, lent[place + 1], start == lent[place + 1]);
    return true;
  }

  private void borrow() {
    Batch batch = frontier.usesPreviousEnd ? null : searcher.lendBatch();
    if (batch != null) {
      lent = batch.cells();
      lentPlace = batch.current();
      lentStride = batch.stride();
      lentLimit = hasEnded ? Long.MAX_VALUE : frontier.offset - buffer.base();
    }
  }

  private void returnLent() {
    if (lentPlace != 0) {
      searcher.cursor().catchUp(lentPlace);
      lentPlace = 0;
    }
  }

  private boolean search() {
    hasMatch = false;
    returnLent();
    if (followsEmptyMatch) {
      if (from == buffer.end()) {
        return false;
      }
      from += buffer.isUtf8() ? Text.width(buffer.text().decode(index(from))) : 1;
      followsEmptyMatch = false;
    }
    if (survey()
        && (!frontier.isAfter(from, 0)
            || (frontier.offset == stuckAt && frontier.rule == stuckRule))) {
      return false;
    }
    if (searcher().find(index(from), index(Math.max(previousEnd, buffer.base())))
        && (hasEnded
            || frontier.isAfter(
                buffer.base() + searcher.cursor().search().start(), searcher.rule()))) {
      borrow();
      return accept();
    }
    long decided = hasEnded ? buffer.end() : Math.min(frontier.offset, buffer.end());
    from = Math.max(from, buffer.base() + buffer.text().characterStart(index(decided)));
    stuckAt = frontier.offset <= buffer.end() ? frontier.offset : NOWHERE;
    stuckRule = frontier.rule;
    return false;
  }

  /** Brings the frontier up to date, unless the stream has ended and all is decided. */
  private boolean survey() {
    if (hasEnded) {
      return false;
    } else if (!isSwept) {
      frontier.sweep(from);
      frontier.offset = NOWHERE;
      isSwept = true;
    }
    if (from > frontier.offset
        || frontier.usesPreviousEnd
        || buffer.hasLowSurrogateAt(index(from))) {
      frontier.locate(from, previousEnd);
    }
    return true;
  }

  private RuleSearcher searcher() {
    if (!isSearchable) {
      searcher.open(buffer.searchable());
      isSearchable = true;
    }
    return searcher;
  }

  private boolean accept() {
    Search match = searcher.cursor().search();
    moveTo(searcher.cursor().start(), match.end(), match.end() == match.start());
    stuckAt = NOWHERE;
    hasMatch = true;
    return true;
  }

  private void moveTo(int start, int end, boolean isEmpty) {
    matchStart = buffer.base() + start;
    from = buffer.base() + end;
    previousEnd = from;
    followsEmptyMatch = isEmpty;
  }

  /** Lets go of the decided text, and stops if the rest is over the limit. */
  void release() {
    long unitsPerCharacter = buffer.isUtf8() ? 4 : 2;
    long needless = index(from) - unitsPerCharacter * frontier.sightBack;
    if (needless > 0) {
      buffer.dropBefore((int) needless, frontier.hasAnchors);
      isSearchable = false;
      isSwept = false;
    }
    long units = buffer.end() - from;
    long bytes = (buffer.isUtf8() ? units : Character.BYTES * units) + frontier.bytes();
    if (bytes > rules.limits.maxMemory() || buffer.text().length() > MAX_HELD) {
      long limit = Math.min(bytes, rules.limits.maxMemory());
      RuntimeException stop = rules.translate(new Budget.Exhausted(Budget.Cause.MEMORY, limit));
      throw rules.blame(stop, frontier.rule, frontier.rule);
    }
  }

  /** Adds one read to the buffer, and returns its length. */
  int read(Source source) throws IOException {
    isSwept = false;
    isSearchable = false;
    int count = buffer.readFrom(source);
    hasEnded = count < 0;
    return count;
  }

  int maxRead() {
    return maxRead;
  }

  StreamBuffer buffer() {
    return buffer;
  }

  /** No later match starts before this offset. */
  long decided() {
    return from;
  }

  private int index(long offset) {
    return (int) (offset - buffer.base());
  }

  /** The rule of the current match. */
  public int rule() {
    requireMatch();
    return searcher.rule();
  }

  /** The offset at which the current match starts. */
  public long start() {
    requireMatch();
    return matchStart;
  }

  public long end() {
    requireMatch();
    return previousEnd;
  }

  /** The cursor that stands on the current match, whose positions count from {@link #base}. */
  public Cursor match() {
    requireMatch();
    if (lentPlace != 0) {
      searcher.cursor().catchUp(lentPlace);
    }
    return searcher.cursor();
  }

  private void requireMatch() {
    if (!hasMatch) {
      throw Groups.noMatch();
    }
  }

  /** That of the only rule, or else of the current match's. */
  public int groupCount() {
    return (hasMatch || searcher.plans().size() != 1 ? match().plan() : searcher.plans().get(0))
        .groupCount();
  }

  public long base() {
    return buffer.base();
  }
}
