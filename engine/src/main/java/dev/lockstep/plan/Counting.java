package dev.lockstep.plan;

import dev.lockstep.direct.Counter;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.Scan;
import dev.lockstep.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Scans with the counting form in an automaton's place.
 *
 * @param comesFirst whether its counts are so large that the DFA is not even tried before it
 */
record Counting(Counter partial, Counter whole, boolean comesFirst) {
  /** A smaller count cannot give a DFA many states, or the Pike VM many threads. */
  private static final int MIN_WINDOW = 12;

  /** A larger form is mostly not counts, and the DFA does as well. */
  private static final int MAX_FORM_BYTES = 1 << 20;

  /** Null unless the pattern has a count that is worth a window. */
  static @Nullable Counting of(Parts parts) {
    int large = parts.tuning.largeCount();
    int minWindow = Math.min(MIN_WINDOW, large);
    if (!parts.tuning.allows(Optimization.COUNTING) || parts.tree.cost() < minWindow) {
      return null;
    }
    Form partial = Form.counting(parts.tree, false, minWindow);
    boolean pays = partial != null && partial.largestCount > 0 && partial.bytes() <= MAX_FORM_BYTES;
    Form whole = pays ? Form.counting(parts.tree, true, minWindow) : null;
    if (partial == null || whole == null) {
      return null;
    }
    parts.addBytes(partial.bytes() + whole.bytes());
    return new Counting(new Counter(partial), new Counter(whole), partial.largestCount >= large);
  }

  /** Records a match and returns its end, or returns a value of {@link Scan}. */
  int scan(Search search, Scratch scratch, int from, boolean anchored, int pauseAfter) {
    int last = anchored ? from : Math.min(pauseAfter, search.regionEnd());
    int outcome = (search.mode() == Search.Mode.WHOLE ? whole : partial).scan(search, from, last);
    if (outcome != Runner.NO_MATCH) {
      scratch.position = outcome == Runner.MATCH ? search.end() : from;
      return outcome == Runner.MATCH ? search.end() : Scan.GAVE_UP;
    } else if (anchored || last == search.regionEnd()) {
      scratch.position = last;
      return Scan.NO_MATCH;
    }
    scratch.position = last + 1;
    while (search.text().splitsCharacter(scratch.position)) {
      scratch.position++;
    }
    return Scan.PAUSED;
  }
}
