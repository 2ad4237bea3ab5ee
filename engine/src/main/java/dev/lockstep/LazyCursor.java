package dev.lockstep;

import dev.lockstep.direct.Runner;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link Matcher}. Most make one request that the direct form settles, and at most
 * read its groups, and allocation is most of what that costs (rules/, apps/). So the {@link Cursor}
 * is made only when something else is asked, and takes over from these fields.
 */
abstract class LazyCursor {
  private final Pattern pattern;
  private final int length;
  private CharSequence input;
  private @Nullable Mode firstRequest;
  private @Nullable Search firstMatch;
  private @Nullable Cursor cursor;

  LazyCursor(Pattern pattern, CharSequence input) {
    this.pattern = pattern;
    this.input = input;
    this.length = input.length();
  }

  LazyCursor(Cursor cursor) {
    this(cursor.pattern(), "");
    this.cursor = cursor;
  }

  final Pattern patternInUse() {
    return cursor == null ? pattern : cursor.pattern();
  }

  final CharSequence input() {
    return cursor == null ? input : cursor.input();
  }

  final boolean requestFind() {
    Cursor known = cursor;
    return known != null ? known.requestFind() : request(Mode.FIND);
  }

  /** Resets, and finds. */
  final boolean findFirst() {
    if (cursor != null || firstRequest != null || !(input instanceof String)) {
      cursor().reset();
    }
    return requestFind();
  }

  final boolean request(Mode mode) {
    Budget.Limits limits = pattern.options().limits();
    if (cursor != null || firstRequest != null || limits.needsCounting()) {
      return cursor().request(mode);
    }
    Plan plan = pattern.plan();
    if (plan.rulesOut(mode, input, length)) {
      firstRequest = mode;
      return false;
    }
    Search search = new Search(input, length, limits);
    search.request(mode, 0, 0);
    int outcome = plan.searchDirectly(search);
    if (outcome == Runner.GAVE_UP) {
      cursor = new Cursor(pattern, search);
      input = "";
      return cursor.request(mode);
    }
    firstRequest = mode;
    firstMatch = outcome == Runner.MATCH ? search : null;
    return outcome == Runner.MATCH;
  }

  final Cursor cursor() {
    Cursor known = cursor;
    if (known == null) {
      Search search = firstMatch;
      search = search != null ? search : new Search(input, length, pattern.options().limits());
      known = new Cursor(pattern, search);
      if (firstRequest != null) {
        search.request(firstRequest, 0, 0);
        known.adopt(firstMatch != null);
      }
      cursor = known;
      firstMatch = null;
      input = "";
    }
    return known;
  }

  /** The start (side 0) or the end (side 1) of the current match. */
  final int edge(int side) {
    if (firstMatch != null) {
      return slot(0, side);
    }
    CurrentMatch match = cursor().requireMatch();
    return side == 0 ? match.start() : match.end();
  }

  /** The same for a group. */
  final int slot(int group, int side) {
    Search first = firstMatch;
    if (first == null) {
      return cursor().readSlot(group, side);
    } else if (first.holdsGroup(group)) {
      return first.slots()[2 * group + side];
    }
    // The direct form leaves the groups unknown only if no match sets any.
    Groups.checkNumber(group, pattern.groupCount());
    return group > 0 ? -1 : side == 0 ? first.start() : first.end();
  }

  final int number(String name) {
    return firstMatch != null && pattern.sharedNames().isEmpty()
        ? Groups.number(name, pattern.groupNumbers())
        : cursor().requireGroup(name);
  }
}
