package dev.lockstep.direct;

import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;

/**
 * The next matches of a find loop, which generated code finds in one call. Where matches lie close
 * together, entering the code costs more than finding one.
 *
 * <p>Nobody has asked for them yet, so they are found without a look at the limits, and each is
 * charged when it is delivered. A batch ends at the first request that needs more fuel than its
 * match would earn. That one is run again in the ordinary way, so a loop takes the same steps with
 * batches as without.
 *
 * <p>A loop asks for batches once eight finds in a row have gone straight to generated code. Each
 * is twice as long as the last, and a loop whose batches end early waits longer for the next. So
 * one that stops early has wasted one batch, and one stretch without a check.
 */
public final class Batch {
  /** The fuel of each request, which any match earns. */
  public static final int FUEL = Fuel.PER_MATCH;

  /** A match also earns a unit for each of its chars, of which so many count here. */
  private static final int MAX_EARNING_LENGTH = 1 << 10;

  /** Bounds the memory of a batch, however many groups a match has. */
  private static final int MAX_CELLS = 1 << 9;

  private static final int MAX_DISAPPOINTMENTS = 6;

  // The first cell is where the code writes next. A match is its slots and then the fuel that it
  // left. The last match is followed by -1.
  private int[] cells = {0, -1};
  private int next = 1;
  private int slotCount;

  private final int firstSize;
  private final int maxSize;

  // The matches to look for next, or 0 if the last batch ended early.
  private int size;

  // How many batches in a row have ended before they paid.
  private int disappointments;

  /** Each full batch is followed by one twice as large. */
  public Batch(int firstSize, int maxSize) {
    this.firstSize = firstSize;
    this.maxSize = maxSize;
    this.size = firstSize;
  }

  /** Whether generated code can write the matches of a form to a batch. */
  public static boolean suits(Form form) {
    return !form.whole && form.setsAllGroups && form.slotCount < MAX_CELLS / 8;
  }

  /** Whether no limit would stop a find that is an operation of its own and comes from a batch. */
  public static boolean staysWithin(Budget.Limits limits) {
    return limits.uncheckedSteps(0) > FUEL + MAX_EARNING_LENGTH;
  }

  /** Finds matches from the search's request on, unless the last batch ended early. */
  public void fill(Runner runner, Search search, int groupCount) {
    if (size == 0 || search.granted < FUEL) {
      return;
    }
    slotCount = 2 * groupCount + 2;
    int room = stride() * Math.min(size, MAX_CELLS / stride());
    cells = cells.length < room + 2 ? new int[room + 2] : cells;
    next = cells.length - 1 - room;
    cells[0] = next;
    int from = search.from();
    int previousEnd = search.previousEnd();
    runner.fill(search, FUEL, cells);
    search.requestNext(from, previousEnd);
    cells[cells[0]] = -1;
    int found = (cells[0] - next) / stride();
    if (cells[0] < cells.length - 1 && size <= 2 * firstSize) {
      disappointments = Math.min(disappointments + 1, MAX_DISAPPOINTMENTS);
    } else if (found > 2 * firstSize) {
      disappointments = 0;
    }
    size = cells[0] == cells.length - 1 ? Math.min(2 * size, maxSize) : 0;
  }

  /** How many times the usual number of finds must come easily before the next batch. */
  public int wariness() {
    return 1 << disappointments;
  }

  /** Whether a match has earned the fuel that finding it burned, and so may be added. */
  public static boolean earns(int start, int end, int fuelLeft) {
    return fuelLeft >= 0 || fuelLeft + Math.min(end - start, MAX_EARNING_LENGTH) >= 0;
  }

  public boolean hasNext() {
    return cells[next] >= 0;
  }

  /** Makes the next match that of the search, unless the limits need a check first. */
  public boolean deliverTo(Search search) {
    if (!search.spendUnchecked(steps(next))) {
      return false;
    }
    report(search, next);
    return true;
  }

  private int steps(int place) {
    return FUEL - cells[place + slotCount] + 1;
  }

  private void report(Search search, int place) {
    next = place + stride();
    search.setMatch(cells[place], cells[place + 1]);
    if (slotCount > 2) {
      System.arraycopy(cells, place, search.slotsToWrite(slotCount), 0, slotCount);
      search.setGroupsKnown();
    }
  }

  /** Charges for all that is left, unless the limits need a check first. */
  public boolean payForRest(Search search) {
    int steps = 0;
    for (int place = next; place < cells[0]; place += stride()) {
      steps += steps(place);
    }
    return search.spendUnchecked(steps);
  }

  /** For a caller that reads the matches in place. Each begins with its slots, or else with -1. */
  public int[] cells() {
    return cells;
  }

  /** How far apart the matches lie in the cells. */
  public int stride() {
    return slotCount + 1;
  }

  /** Where the match that was last delivered lies. */
  public int current() {
    return next - stride();
  }

  public int last() {
    return cells[0] - stride();
  }

  /** Makes a later match, and its request, those of the search. It charges nothing. */
  public void skipTo(Search search, int place) {
    int before = place - stride();
    requestAfter(search, cells[before], cells[before + 1]);
    report(search, place);
  }

  private static void requestAfter(Search search, int start, int end) {
    search.requestNext(Math.max(end, start + 1), end);
  }

  /** Drops the matches, and starts small again. */
  public void clear() {
    size = firstSize;
    next = cells.length - 1;
    cells[next] = -1;
  }
}
