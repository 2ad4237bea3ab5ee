package dev.lockstep;

import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.List;

/** The half of a {@link Cursor} that reads what its last search found, and pays for that. */
abstract class CurrentMatch {
  // How the last search ended. Bytes, since storing an enum costs a GC barrier on every search.
  static final byte NOT_SEARCHED = 0;
  static final byte FOUND = 1;
  static final byte FAILED = 2;
  static final byte UNKNOWN = 3;

  Pattern pattern;

  // Those of the last search, even if the pattern has changed since.
  Plan plan;
  Search search;
  byte outcome = NOT_SEARCHED;

  // Negative when there is no current match. The end outlives its match: searches resume there.
  int start = -1;
  int end;
  // The JDK can have a match whose groups, 0 included, are all unset.
  boolean groupsDropped;

  private boolean inCallback;

  CurrentMatch(Pattern pattern, Search search) {
    this.pattern = pattern;
    this.plan = pattern.plan();
    this.search = search;
  }

  Pattern pattern() {
    return pattern;
  }

  Text text() {
    return search.text();
  }

  /** The text, unless it is UTF-8. */
  CharSequence input() {
    return search.input();
  }

  int length() {
    return search.length();
  }

  /** Whether the text is a CharSequence whose owner may change it between two calls. */
  final boolean textIsMutable() {
    return !(input() instanceof String) && !text().isUtf8();
  }

  /** Charges work that is done outside the engines to the current operation. */
  void spend(long steps) {
    try {
      search.spend(steps);
    } catch (Budget.Exhausted e) {
      throw MatchLimitException.of(e);
    }
  }

  /** Charges memory that is held outside the engines to the current operation. */
  void hold(long bytes) {
    try {
      search.hold(bytes);
    } catch (Budget.Exhausted e) {
      throw MatchLimitException.of(e);
    }
  }

  /** A table that was being built when a limit, or the text itself, threw cannot be trusted. */
  final RuntimeException stopped(RuntimeException e) {
    search.forget();
    return e instanceof Budget.Exhausted exhausted ? MatchLimitException.of(exhausted) : e;
  }

  boolean hasMatch() {
    return start >= 0;
  }

  /** The start of the current match, which must exist. */
  int start() {
    return start;
  }

  int end() {
    return end;
  }

  CurrentMatch requireMatch() {
    if (start < 0) {
      throw Groups.noMatch();
    }
    return this;
  }

  /** Checks that there is a match and such a group, and starts the operation that reads it. */
  void requireGroup(int group) {
    requireMatch();
    Groups.checkNumber(group, pattern.groupCount());
    if (group > 0 && !groupsDropped && !search.groupsKnown()) {
      beginOnDemand();
    }
  }

  /** The start (side 0) or the end (side 1) of a group, after those checks. */
  int readSlot(int group, int side) {
    requireGroup(group);
    return side == 0 ? start(group) : end(group);
  }

  /** The number of a named group, after the same checks. */
  int requireGroup(String name) {
    Groups.checkName(name);
    requireMatch();
    int group = Groups.number(name, pattern.groupNumbers());
    requireGroup(group);
    List<Integer> shared = pattern.sharedNames().get(name);
    return shared == null ? group : Groups.firstSet(shared, this::start);
  }

  /** Where a group of the current match starts, or -1. The current operation pays for it. */
  int start(int group) {
    return groupsDropped ? -1 : group == 0 ? start : slot(2 * group);
  }

  int end(int group) {
    return groupsDropped ? -1 : group == 0 ? end : slot(2 * group + 1);
  }

  private int slot(int index) {
    return (search.groupsKnown() ? search.slots() : resolveGroups())[index];
  }

  private int[] resolveGroups() {
    try {
      return plan.groups(search);
    } catch (RuntimeException e) {
      throw stopped(e);
    }
  }

  /** Resolves the groups of the current match now, if the text may change before they are read. */
  void pinGroups() {
    if (textIsMutable() && pattern.hasGroupsOnlyOutsideLookaround()) {
      resolveGroups();
    }
  }

  boolean hitEnd() {
    return touchedEnd(false);
  }

  boolean requireEnd() {
    return touchedEnd(true);
  }

  /** True is the answer that promises nothing, so it stands for a search that cannot be rerun. */
  private boolean touchedEnd(boolean required) {
    if (outcome == NOT_SEARCHED || outcome == UNKNOWN) {
      return outcome == UNKNOWN;
    }
    beginOnDemand();
    try {
      boolean found = outcome == FOUND;
      return required ? plan.requireEnd(search, found) : plan.hitEnd(search, found);
    } catch (RuntimeException e) {
      throw stopped(e);
    }
  }

  /** Work on demand is an operation of its own, unless an operation's callback asks for it. */
  void beginOnDemand() {
    if (!inCallback && search.isCounted()) {
      search.budget().begin();
    }
  }

  /** Brackets the caller's code in the middle of an operation. */
  void setInCallback(boolean inCallback) {
    this.inCallback = inCallback;
  }
}
