package dev.lockstep.firstpath;

import static dev.lockstep.firstpath.Route.ASCII;

import dev.lockstep.nfa.Program;
import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import dev.lockstep.nfa.Shortcut;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;

/**
 * Answers an anchored search on ASCII by following the one path that a backtracker would try first,
 * given the next character at each choice. If that path matches, it is the match. If it fails and
 * passed over no other, nothing matches. Otherwise this gives up.
 *
 * <p>It beats a DFA because no step waits for the load before it, and groups are written as they
 * are passed (server/url-parts). Needs no scratch, and is safe to share.
 */
public final class FirstPath extends Shortcut {
  /** Keeps a code within a byte, and the table under 32 KiB. */
  private static final int MAX_COST = 120;

  private static final double MIN_SETTLED = 0.75;
  private static final int[] NO_SLOTS = {};

  private final Program program;
  private final Route route;
  private final boolean hasSlots;

  public FirstPath(Program program) {
    super(MIN_SETTLED);
    this.program = program;
    this.route = new Route(program);
    this.hasSlots = program.facts().has(Facts.HAS_GROUP | Facts.HAS_KEEP);
  }

  public static boolean canRun(Tree tree) {
    Facts facts = tree.facts();
    return facts.cost() <= MAX_COST
        && 2 * (tree.groupCount() + 1) <= Long.SIZE
        && !facts.has(Facts.IRREGULAR | Facts.HAS_LOOK | Facts.HAS_CODE_UNIT);
  }

  @Override
  protected Result attempt(Search search) {
    Text text = search.text();
    byte[] codes = route.codes;
    int[] slots = hasSlots ? search.clearSlots(program.slotCount()) : NO_SLOTS;
    int at = search.from();
    int limit = at + Math.min(search.regionEnd() - at, Budget.STRIDE);
    int row = 0;
    boolean stuck = false;
    while (at < limit) {
      int unit = text.unit(at);
      if (unit >= ASCII) {
        break;
      }
      int code = codes[row + unit];
      if (code == Route.NEXT) {
        int end = follow(text, at + 1, limit, codes, row + ASCII, Route.NEXT, ASCII);
        row += (end - at) * ASCII;
        at = end;
      } else if (code == Route.STAY) {
        at = follow(text, at + 1, limit, codes, row, Route.STAY, 0);
      } else if (code == Route.NO_MOVE) {
        stuck = true;
        break;
      } else {
        if (!route.turns[row / ASCII][code - Route.FIRST_TURN].run(search, at, slots)) {
          break;
        }
        row = route.targets[row + unit] * ASCII;
        at++;
      }
    }
    search.budget().spend(at - search.from());
    return stuck || at == search.regionEnd() ? end(search, row / ASCII, at, slots) : Result.GAVE_UP;
  }

  /** Takes moves of one kind for as long as it can, each a stride further down the table. */
  private static int follow(
      Text text, int from, int limit, byte[] codes, int firstRow, byte code, int stride) {
    int at = from;
    int row = firstRow;
    for (int unit; at < limit && (unit = text.unit(at)) < ASCII && codes[row + unit] == code; ) {
      at++;
      row += stride;
    }
    return at;
  }

  /** The path can read no more, so it matches here or fails. */
  private Result end(Search search, int stop, int at, int[] slots) {
    boolean whole = search.mode() == Search.Mode.WHOLE;
    Actions ending = route.endings[stop];
    if (ending == null || (whole && at < search.regionEnd()) || !ending.run(search, at, slots)) {
      boolean passedOver = route.followsChoice[stop] || (!whole && route.followsEnding[stop]);
      return passedOver ? Result.GAVE_UP : Result.NO_MATCH;
    }
    search.setMatch(search.from(), at);
    if (hasSlots) {
      search.setGroupsKnown();
    }
    return Result.MATCH;
  }

  /** The memory that it holds. */
  public long bytes() {
    // Each stop has two rows, and may have a turn to every other, past a few saves and anchors.
    long stops = route.turns.length;
    return 8 * Heap.OBJECT + stops * (2 * ASCII + 2L * Heap.OBJECT * program.size());
  }
}
