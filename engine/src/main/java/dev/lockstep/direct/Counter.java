package dev.lockstep.direct;

import dev.lockstep.search.Search;

/**
 * Runs a {@linkplain Form#counting counting form} for the automata, whose states would grow with
 * its counts. It has an allowance of its own: its work on a text may not pass a constant for each
 * unit up to where it has got, and for each that its counts can span.
 */
public final class Counter extends Interpreter {
  private static final int PER_UNIT = 64;
  private static final int GRANT = 1 << 10;

  /** After giving up, it rests until the text has earned this many times what it wasted. */
  private static final int BACK_OFF = 8;

  private final Form form;
  private final long headStart;

  public Counter(Form form) {
    super(form, new Fuel(form, 0, Fuel.NO_LENDER));
    this.form = form;
    form.dropNeedlessChecks();
    this.headStart = form.largestCount + 64L;
  }

  /** Tries the starts from one position to another, and returns an outcome of {@link Runner}. */
  public int scan(Search search, int first, int last) {
    long before = search.profile().countingWork;
    if (before > allowance(search, first)
        || !form.canRead(search)
        || search.text().splitsCharacter(first)) {
      return GAVE_UP;
    }
    Windows.open(search, form);
    int result = run(search, first, Math.min(last, search.regionEnd() - form.minLength), GRANT);
    spend(search, Math.max(0, GRANT - fuelLeft(result)));
    if (outcome(result) == GAVE_UP) {
      search.profile().countingWork += BACK_OFF * (search.profile().countingWork - before + GRANT);
    }
    return outcome(result);
  }

  @Override
  protected int refill(Search search, int fuel, int at) {
    spend(search, GRANT - fuel);
    return search.profile().countingWork > allowance(search, at) ? -1 : GRANT;
  }

  static void spend(Search search, int steps) {
    search.profile().countingWork += steps;
    search.budget().spend(steps);
  }

  private long allowance(Search search, int at) {
    int reached =
        search.workspace().windows instanceof Windows read ? Math.max(at, read.furthest) : at;
    return PER_UNIT * (reached - search.regionStart() + headStart);
  }
}
