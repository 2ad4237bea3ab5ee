package dev.lockstep.dfa;

import static dev.lockstep.search.Scan.GAVE_UP;
import static dev.lockstep.search.Scan.NEVER;
import static dev.lockstep.search.Scan.NO_MATCH;
import static dev.lockstep.search.Scan.PAUSED;

import dev.lockstep.search.Exits;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.LongPredicate;

/**
 * Scans forward with a lazy DFA, to find where the preferred match ends: see {@code Scan}.
 *
 * <p>A state that loops on itself gets a faster loop, for as long as its runs are long. If few
 * characters leave it, the scan searches for those.
 */
public abstract class ForwardDfa extends ForwardStates {
  // Leaving the skipping loop costs a mispredicted branch, or about this many characters.
  private static final int SKIP_COST = 12;
  private static final int MAX_SKIP_CREDIT = 1 << 10;
  private static final int MIN_SKIP_CREDIT = -(1 << 8);

  /** Runs in another text may be long, so after this many units every loop is tried again. */
  private static final int UNITS_WITHOUT_SKIPS = 1 << 18;

  // A state's cell for exits holds the high half of their loop, their record's number plus one,
  // and in the lowest bits their count.
  private static final int COUNT_BITS = 3;
  private static final int MANY_EXITS = (1 << COUNT_BITS) - 1;

  private static final int[] NO_SLOTS = {};

  private final SlotLog trace;
  private final InnerLoops sprint = InnerLoops.create();

  // The states whose loops are not skipped through, and the units scanned since the first.
  private final IntArrayList unskipped = new IntArrayList();
  private long unitsWithoutSkips;

  // What the last scan left behind.
  private int position;
  private long matchEntry;
  private int eventsBeforeMatch;
  private int eventCount;
  private int generation;

  private ForwardDfa(
      Blueprint blueprint,
      Conditions conditions,
      LongPredicate fits,
      int traceLength,
      boolean skipsLoops) {
    super(blueprint, conditions, fits, traceLength > 0, skipsLoops);
    this.trace = new SlotLog(Math.max(1, traceLength));
  }

  /**
   * A DFA whose cache may take as many bytes as {@code fits} accepts.
   *
   * @param traceLength the most events that its trace keeps, a power of two; 0 for no trace
   * @param skipsLoops whether it has a faster loop for states that stay as they are
   */
  public static ForwardDfa create(
      Blueprint blueprint,
      Conditions conditions,
      LongPredicate fits,
      int traceLength,
      boolean skipsLoops) {
    return new ForwardDfa(blueprint, conditions, fits, traceLength, skipsLoops) {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  /** The end of the match that starts at a position, in the search's mode. */
  public int findEndAnchored(Search search, int from) {
    int kind = search.mode() == Search.Mode.WHOLE ? WHOLE : ANCHORED;
    return find(search, kind, from, NEVER);
  }

  /** The end of the first match from a position on. It pauses once idle past {@code pauseAfter}. */
  public int findEnd(Search search, int from, int pauseAfter) {
    int kind = pauseAfter == NEVER ? UNANCHORED : PAUSING;
    return find(search, kind, from, pauseAfter);
  }

  private int find(Search search, int kind, int from, int pauseAfter) {
    int end;
    do {
      end = scan(search, start(search, kind, from), from, search.regionEnd(), pauseAfter);
    } while (end == START_AGAIN);
    return end;
  }

  /** Whether a state reaches the end of its innermost atomic group, or else of its routine. */
  Result succeeds(Search search, int state, int at) {
    int ceiling = search.ceiling(program.scope(state));
    int end;
    do {
      end = scan(search, probeStart(search, state, at), at, ceiling, NEVER);
    } while (end == START_AGAIN);
    return end == GAVE_UP ? Result.GAVE_UP : Result.of(end >= 0);
  }

  /** How far the last scan read. */
  public int position() {
    return position;
  }

  /**
   * Records the match that the last scan found, with its groups if the trace has them.
   *
   * @return false if the scan was not anchored and the trace has lost the start
   */
  public boolean report(Search search, int from, int end, boolean anchored) {
    int start = SlotLog.LOST;
    if (traces && (tracesGroups || !anchored) && generation == cache.generation()) {
      int[] slots = tracesGroups ? search.clearSlots(program.slotCount()) : NO_SLOTS;
      start = trace.retrace(cache, matchEntry, end, eventsBeforeMatch, eventCount, from, slots);
    }
    search.setMatch(start == SlotLog.LOST ? from : start, end);
    if (start != SlotLog.LOST && tracesGroups) {
      search.setGroupsKnown();
    }
    return anchored || start != SlotLog.LOST;
  }

  private int scan(Search search, int state, int from, int ceiling, int pauseAfter) {
    Text text = search.text();
    long[] events = trace.events;
    int count = 0;
    int end = NO_MATCH;
    int at = from;
    int paidTo = from;
    scanStart = from;
    generation = cache.generation();
    while (true) {
      if (at - paidTo >= Budget.STRIDE) {
        pay(search, at - paidTo);
        paidTo = at;
      }
      char[] columns = alphabet.directColumns();
      int stop = at + Math.min(ceiling - at, Budget.STRIDE);
      sprint.state = state;
      sprint.count = count;
      at = sprint.run(text, at, stop, cache.table, columns, events);
      state = sprint.state;
      count = sprint.count;
      long entry = sprint.entry;
      int width = 1;
      if (entry == Entry.UNBUILT || Entry.has(entry, Entry.QUESTION)) {
        int decoded = at < ceiling ? text.decode(at) : 0;
        width = Text.width(decoded);
        int column =
            at < ceiling ? alphabet.column(Text.codePoint(decoded)) : columnAfter(text, at, at);
        entry = transition(search, state, column, at);
        if (entry == Entry.GAVE_UP || entry == Entry.START_AGAIN) {
          end = entry == Entry.GAVE_UP ? GAVE_UP : START_AGAIN;
          scanStart = at;
          break;
        }
      }
      if (Entry.has(entry, Entry.MATCH)) {
        end = at;
        matchEntry = entry;
        eventsBeforeMatch = count;
      }
      state = Entry.target(entry);
      if (state == Entry.DEAD) {
        break;
      }
      count = SlotLog.log(events, count, entry, at);
      at += width;
      if (Entry.has(entry, Entry.LOOP)) {
        int skipped = skip(search, state, entry, columns, at, stop);
        count =
            skipped > at
                ? SlotLog.log(events, count, entry, text.characterStart(skipped - 1))
                : count;
        at = skipped;
      } else if (Entry.has(entry, Entry.IDLE) && at > pauseAfter) {
        end = PAUSED;
        break;
      }
    }
    position = at;
    eventCount = count;
    scanned += at - scanStart;
    pay(search, 1L + at - paidTo);
    return end;
  }

  private void pay(Search search, long units) {
    if (!unskipped.isEmpty() && (unitsWithoutSkips += units) > UNITS_WITHOUT_SKIPS) {
      trySkippingAgain();
    }
    search.budget().spend(units);
  }

  private void trySkippingAgain() {
    long[] table = cache.table;
    for (int i = 0; i < unskipped.size(); i++) {
      int state = unskipped.getInt(i);
      table[cache.counter(state)] = 0;
      for (int cell = state; cell < state + alphabet.columnCount(); cell++) {
        table[cell] = (int) table[cell] == state ? Entry.UNBUILT : table[cell];
      }
    }
    unskipped.clear();
    unitsWithoutSkips = 0;
  }

  @Override
  void forgetOffsets() {
    super.forgetOffsets();
    unskipped.clear();
    unskipped.trim();
  }

  @Override
  public long bytes() {
    return super.bytes()
        + Heap.array(trace.events.length, Long.BYTES)
        + Heap.ints(unskipped.elements().length);
  }

  /** Skips through a loop, and makes it an ordinary transition once its runs prove short. */
  private int skip(Search search, int state, long loop, char[] columns, int from, int stop) {
    long[] table = cache.table;
    int counter = cache.counter(state);
    int known = (int) table[cache.exits(state)];
    int near = Exits.COST * (known == 0 ? 2 : known & MANY_EXITS);
    int at = from + Math.min(stop - from, near);
    at = InnerLoops.skip(search.text(), from, at, table, columns, state, loop);
    if (at - from == near && at < stop) {
      at = jump(search, state, loop, at, stop);
      at = InnerLoops.skip(search.text(), at, stop, table, columns, state, loop);
    }
    table[counter] = Math.min(table[counter] + at - from - SKIP_COST, MAX_SKIP_CREDIT);
    if (table[counter] < MIN_SKIP_CREDIT) {
      table[counter] = NOT_SKIPPED;
      unskipped.add(state);
      for (int cell = state; cell < state + alphabet.columnCount(); cell++) {
        table[cell] = table[cell] == loop ? Entry.withoutLoop(loop) : table[cell];
      }
    }
    return at;
  }

  /** Goes as far through a loop as a search for its exits shows to be safe. */
  private int jump(Search search, int state, long loop, int from, int stop) {
    int cell = cache.exits(state);
    if (cache.table[cell] == 0) {
      int[] exits = alphabet.exceptions(cache.table, state, loop, Exits.MAX_COUNT);
      int low =
          exits == null ? MANY_EXITS : (cache.recordNumber(exits) + 1) << COUNT_BITS | exits.length;
      cache.table[cell] = (loop & (-1L << Integer.SIZE)) | low;
      search.budget().spend(alphabet.intervalCount());
    }
    long known = cache.table[cell];
    if ((int) known == MANY_EXITS || (known ^ loop) >>> Integer.SIZE != 0) {
      return from;
    }
    int[] exits = cache.record(((int) known >>> COUNT_BITS) - 1);
    return Exits.skip(search.text(), from, stop, exits);
  }
}
