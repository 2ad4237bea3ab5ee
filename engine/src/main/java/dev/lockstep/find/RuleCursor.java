package dev.lockstep.find;

import dev.lockstep.nfa.Program;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.MatchStarts;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import org.jspecify.annotations.Nullable;

/**
 * One rule of a set on one text. A set throws answers away: a match that another rule's has
 * overtaken, or a try that fails. That could take quadratic time, so it is counted, and once it is
 * worth a table of where the rule's matches start, the rule is run only where that says.
 */
final class RuleCursor {
  /** In place of a start: the rule has no further match. */
  static final int NEVER = Integer.MAX_VALUE;

  /** A request may waste so many steps uncounted, and a rule so many for each unit of the text. */
  private static final int FREE_STEPS = 32;

  private static final int WASTE_PER_UNIT = 16;

  /** One call reads this many rows of the table, since a new {@code \G} makes them needless. */
  private static final int MAX_ROWS = 64;

  final Cursor cursor;
  final boolean usesPreviousEnd;

  /** Which of the set's texts it is on, and the memory that the set has counted for it. */
  int textNumber;

  long countedBytes;

  private final Search search;
  private final Budget budget;
  private final Facts facts;
  private long wasteLeft;
  private @Nullable MatchStarts starts;

  /** The steps of the last answer, until that has been used or thrown away. */
  private long pendingSteps;

  private boolean holdsMatch;

  RuleCursor(Plan plan, Rules rules, Budget budget) {
    this.search = new Search(Text.of(""), budget);
    this.cursor = new Cursor(plan, rules, search);
    this.budget = budget;
    this.facts = plan.tree().facts();
    this.usesPreviousEnd = facts.has(Facts.HAS_PREVIOUS_END);
  }

  void open(Text text) {
    PatternSearcher.point(search.text(), text);
    cursor.textChanged();
    // Neither a backtracker nor a moving \G in a lookaround can be kept in a table.
    boolean hasTable = !facts.has(Facts.IRREGULAR | Facts.HAS_PREVIOUS_END_IN_LOOK);
    wasteLeft = hasTable ? WASTE_PER_UNIT * (text.length() + (long) FREE_STEPS) : Long.MAX_VALUE;
    starts = null;
    pendingSteps = 0;
    holdsMatch = false;
  }

  /** Whether the cursor stands on a match that has not been taken, at the start last given. */
  boolean holdsMatch() {
    return holdsMatch;
  }

  /** Counts the last answer as used. */
  void take() {
    pendingSteps = 0;
    holdsMatch = false;
  }

  /** Counts the last answer as wasted, unless it was used. */
  void discard() {
    wasteLeft -= Math.max(0, pendingSteps - FREE_STEPS);
    take();
  }

  /**
   * A position before which no match starts, from one on; or {@link #NEVER}.
   *
   * @param wouldWin whether a match just there would be the set's
   */
  int advance(int at, int previousEnd, boolean wouldWin) {
    discard();
    if (!usesTable(at)) {
      holdsMatch = request(Mode.FIND, at, previousEnd);
      return holdsMatch ? search.start() : NEVER;
    }
    Text text = search.text();
    int start = at;
    for (int rows = 0; rows < MAX_ROWS && !starts().includes(start, previousEnd); rows++) {
      if (start == text.length()) {
        return NEVER;
      }
      start += Text.width(text.decode(start));
    }
    // A match that may yet lose is not read.
    holdsMatch = start == at && wouldWin && request(Mode.PREFIX, at, previousEnd);
    return start;
  }

  /** Moves to the match at a position, which is no longer than the one that the set takes. */
  boolean matchesAt(int at) {
    discard();
    if (usesTable(at) && !starts().includes(at, at)) {
      return false;
    }
    boolean found = request(Mode.PREFIX, at, at);
    pendingSteps = found ? 0 : pendingSteps;
    return found;
  }

  /** A reference compares half a pair only in a search that starts inside that. */
  private boolean usesTable(int at) {
    return wasteLeft < 0 && !(facts.has(Facts.HAS_REPEATS) && search.text().splitsCharacter(at));
  }

  private MatchStarts starts() {
    MatchStarts known = starts;
    if (known == null) {
      Search own = new Search(search.text(), budget);
      own.setByUnit(cursor.plan().tree().matchesUnits());
      known = new MatchStarts(Program.of(cursor.plan().tree()), own);
      starts = known;
    }
    return known;
  }

  private boolean request(Mode mode, int at, int previousEnd) {
    if (search.isLowOnSteps()) {
      // Another rule's search may have begun a new operation on the budget.
      search.checkLimits();
    }
    long before = budget.steps();
    boolean found =
        (mode == Mode.FIND && !usesPreviousEnd && cursor.continuesAt(at))
            ? cursor.find()
            : cursor.search(mode, at, previousEnd);
    search.checkLimits();
    pendingSteps = budget.steps() - before;
    return found;
  }

  /** Drops the tables, which a stop may have left half built. */
  void recover() {
    starts = null;
    search.forget();
    take();
  }

  long bytes() {
    return search.bytes() + (starts == null ? 0 : starts.bytes());
  }

  /** Drops the engines that it keeps in the pattern's place. */
  void dropEngines() {
    if (search.hasWorkspace()) {
      search.workspace().form = null;
      search.workspace().automata = null;
    }
  }
}
