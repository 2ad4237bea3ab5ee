package dev.lockstep.stream;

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
  private boolean hasMatch;
  private boolean hasEnded;

  // Whether the frontier, and the searcher, have seen all that has been read.
  private boolean isSwept;
  private boolean isSearchable;

  /** The frontier at which a find last got stuck. Until it moves, searching again is no use. */
  private long stuckAt = NOWHERE;

  private int stuckRule;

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
    hasMatch = false;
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
    from = buffer.base() + match.end();
    previousEnd = from;
    followsEmptyMatch = match.end() == match.start();
    stuckAt = NOWHERE;
    hasMatch = true;
    return true;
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
    match();
    return searcher.rule();
  }

  /** The cursor that stands on the current match, whose positions count from {@link #base}. */
  public Cursor match() {
    if (!hasMatch) {
      throw Groups.noMatch();
    }
    return searcher.cursor();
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
