package dev.lockstep.backtrack;

import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.Result;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * Answers a search by trying paths in order of preference. It needs no preparation and runs every
 * program, but promises no bound, so each call says how many steps it may take.
 *
 * <p>It is scratch for one thread at a time, and keeps no search or text between calls. If its
 * stack outgrows the budget's memory, it gives up on a regular program, which another engine can
 * run, and throws {@link Budget.Exhausted} for an irregular one.
 */
public final class Backtracker {
  /** A bit of {@link #endTouch}: more input could change the result. */
  public static final int HIT_END = 1;

  /** A bit of {@link #endTouch}: more input could lose the match. */
  public static final int REQUIRE_END = 2;

  private final Program program;
  private final boolean eagerMemo;
  private final RunBudget budget = new RunBudget();
  private @Nullable Machine machine;
  // Of the last attempt.
  private int start;

  public Backtracker(Program program) {
    this(program, false);
  }

  /** An eager memo starts at the first failure, so that small tests reach it. */
  Backtracker(Program program, boolean eagerMemo) {
    this.program = program;
    this.eagerMemo = eagerMemo;
  }

  /**
   * Answers the request, with all groups.
   *
   * @param starts asked in a FIND, unless the program has a verb, which can act at a start that
   *     does not match
   */
  public Result search(Search s, long maxSteps, Starts starts) {
    Machine m = begin(s, maxSteps, s.regionEnd(), requiredEnd(s), false);
    try {
      start = s.from();
      int end = hasOneStart(s) ? m.attempt(start) : find(m, s, starts);
      return finish(m, s, end);
    } catch (GiveUp | Budget.Exhausted stop) {
      return giveUp(stop);
    } finally {
      end(m);
    }
  }

  /** Finds the groups of the match that another engine has set as the answer to the request. */
  public Result groups(Search s, long maxSteps) {
    // A path that reads past the end fails, but inside an atomic group it takes others with it.
    boolean readsPast = program.facts().has(Facts.HAS_ATOMIC);
    Machine m = begin(s, maxSteps, readsPast ? s.regionEnd() : s.end(), s.end(), false);
    try {
      start = s.start();
      return finish(m, s, m.attempt(start));
    } catch (GiveUp | Budget.Exhausted stop) {
      return giveUp(stop);
    } finally {
      end(m);
    }
  }

  /**
   * Runs the request again, leaving its result alone, and returns {@link #HIT_END} and {@link
   * #REQUIRE_END} as they apply. Both, which is always safe, is also the answer when it gives up.
   */
  public int endTouch(Search s, long maxSteps) {
    Machine m = begin(s, maxSteps, s.regionEnd(), requiredEnd(s), true);
    try {
      boolean matched = watch(m, s);
      budget.report();
      // What must end at the end no longer matches once the end has moved.
      return matched && s.mode() == Search.Mode.WHOLE ? HIT_END | REQUIRE_END : m.ends().bits();
    } catch (GiveUp | Budget.Exhausted stop) {
      giveUp(stop);
      return HIT_END | REQUIRE_END;
    } finally {
      end(m);
    }
  }

  /** Whether a state reaches the end of its innermost atomic group, or else of its routine. */
  public Result succeeds(Search s, int state, int at, long maxSteps) {
    return probe(s, state, at, Program.NONE, maxSteps);
  }

  /** Whether the lookaround of a LOOK state holds. */
  public Result holds(Search s, int look, int at, long maxSteps) {
    return probe(s, look, at, look, maxSteps);
  }

  /** The memory that it keeps between calls: its buffers, its registers and its memo's columns. */
  public long bytes() {
    return machine == null
        ? 2 * Heap.OBJECT
        : 16 * Heap.OBJECT
            + budget.bytes()
            + Heap.ints(
                (program.facts().has(Facts.IRREGULAR) ? 3L : 1L) * program.size()
                    + 4L * program.slotCount());
  }

  private Result probe(Search s, int state, int at, int lastLook, long maxSteps) {
    Machine m = begin(s, maxSteps, s.ceiling(program.scope(state)), Machine.ANY_END, false);
    try {
      boolean succeeds = m.probe(state, at, lastLook);
      budget.report();
      return Result.of(succeeds);
    } catch (GiveUp | Budget.Exhausted stop) {
      return giveUp(stop);
    } finally {
      end(m);
    }
  }

  private int find(Machine m, Search s, Starts starts) {
    Text text = s.text();
    int last = s.regionEnd() - program.facts().minLength();
    boolean asks = starts != Starts.ANYWHERE && !program.facts().has(Facts.HAS_VERB);
    for (int at = s.from(); at <= last; at = Math.max(after(at, s), m.earliestStart())) {
      if (asks) {
        at = starts.next(at);
        if (at < 0) {
          break;
        }
      }
      while (at < last && !m.mayStartWith(text.unit(at))) {
        budget.spend(1);
        at += Text.width(text.decode(at));
      }
      if (at <= last) {
        start = at;
        int end = m.attempt(at);
        if (end != Machine.FAILED) {
          return end;
        }
      }
    }
    return Machine.FAILED;
  }

  /** Like a search, but skips only the starts that fail at once and far from the end. */
  private boolean watch(Machine m, Search s) {
    boolean skips = !program.facts().has(Facts.HAS_LOOK | Facts.IRREGULAR) && !hasOneStart(s);
    int lastSkipped = skips ? s.regionEnd() - Anchors.SIGHT : 0;
    int at = s.from();
    while (m.attempt(at) == Machine.FAILED) {
      if (s.mode() != Search.Mode.FIND || program.facts().has(Facts.STARTS_AT_TEXT_START)) {
        return false;
      }
      at = Math.max(after(at, s), m.earliestStart());
      while (at < lastSkipped && !m.mayStartWith(s.text().unit(at))) {
        budget.spend(1);
        at = after(at, s);
      }
      if (at > s.regionEnd() || hasOneStart(s)) {
        m.ends().touch();
        return false;
      }
      m.ends().passed(at - 1);
    }
    return true;
  }

  /** The start after this one; past the region if there is none. */
  private static int after(int at, Search s) {
    return at + (at < s.regionEnd() ? Text.width(s.text().decode(at)) : 1);
  }

  private boolean hasOneStart(Search s) {
    return s.mode() != Search.Mode.FIND
        || program.facts().has(Facts.STARTS_AT_TEXT_START | Facts.STARTS_AT_PREVIOUS_END);
  }

  private static int requiredEnd(Search s) {
    return s.mode() == Search.Mode.WHOLE ? s.regionEnd() : Machine.ANY_END;
  }

  private Machine begin(Search s, long maxSteps, int limit, int requiredEnd, boolean watchEnd) {
    Machine m = machine;
    if (m == null) {
      m = new Machine(program, budget, eagerMemo);
      machine = m;
    }
    budget.begin(s, maxSteps);
    m.begin(s, limit, requiredEnd, watchEnd);
    return m;
  }

  private Result finish(Machine m, Search s, int end) {
    budget.report();
    if (end == Machine.FAILED) {
      return Result.NO_MATCH;
    }
    m.registers().copySlots(s.clearSlots(program.slotCount()));
    s.setMatch(start, end);
    s.setGroupsKnown();
    return Result.MATCH;
  }

  /** Gives up, unless what stopped the run must stop the whole operation. */
  private Result giveUp(RuntimeException stop) {
    if (stop instanceof Budget.Exhausted exhausted
        && (exhausted.limit() != Budget.Cause.MEMORY || program.facts().has(Facts.IRREGULAR))) {
      throw exhausted;
    }
    budget.report();
    return Result.GAVE_UP;
  }

  private void end(Machine m) {
    m.end();
    budget.end();
  }
}
