package dev.lockstep;

import dev.lockstep.direct.Runner;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link Matcher}. Most make one request that the direct form settles, and at most
 * read its groups, and allocation is most of what that costs (rules/, apps/). So the {@link Cursor}
 * is made only when something else is asked, and takes over from these fields.
 */
@SuppressWarnings("EnumOrdinal") // Storing the constant itself costs a GC barrier on every call.
abstract class LazyCursor {
  private static final Mode[] MODES = Mode.values();
  private static final byte NO_REQUEST = -1;
  private static final int[] NO_SLOTS = {};

  private final Pattern pattern;
  private final int length;
  private CharSequence input;
  private byte firstMode = NO_REQUEST;
  private @Nullable Search firstMatch;
  private @Nullable Cursor cursor;

  // The slots of the current match and its number of groups, 0 included, or none. A loop over the
  // groups then reads nothing else (rebar/lexer). Whatever reaches for the cursor hides them.
  private int[] slots = NO_SLOTS;
  private short shownGroups;
  private boolean isCursorLent;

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

  final int countGroups() {
    return shownGroups > 0 ? shownGroups - 1 : patternInUse().groupCount();
  }

  final CharSequence input() {
    return cursor == null ? input : cursor.input();
  }

  final boolean requestFind() {
    Cursor known = cursor;
    if (known == null) {
      return request(Mode.FIND);
    }
    return shownGroups == 0 ? known.requestFind() : findAndShow(known);
  }

  /** A loop that has read the groups of one match will read those of the next. */
  private boolean findAndShow(Cursor known) {
    shownGroups = 0;
    boolean found = known.requestFind();
    if (found) {
      show(known.search);
    }
    return found;
  }

  /** Resets, and finds. */
  final boolean findFirst() {
    if (cursor != null || firstMode != NO_REQUEST || !(input instanceof String)) {
      cursor().reset();
    }
    return requestFind();
  }

  final boolean request(Mode mode) {
    if (cursor != null || firstMode != NO_REQUEST) {
      return cursor().request(mode);
    } else if (pattern.failsAtAGlance(mode, input, length)) {
      firstMode = (byte) mode.ordinal();
      return false;
    }
    return searchFirst(mode);
  }

  private boolean searchFirst(Mode mode) {
    Budget.Limits limits = pattern.options().limits();
    if (limits.needsCounting()) {
      return cursor().request(mode);
    }
    Search search = new Search(input, length, limits);
    search.request(mode, 0, 0);
    int outcome = pattern.plan().searchDirectly(search);
    if (outcome == Runner.GAVE_UP) {
      cursor = new Cursor(pattern, search);
      input = "";
      return cursor.request(mode);
    }
    firstMode = (byte) mode.ordinal();
    if (outcome == Runner.MATCH) {
      firstMatch = search;
      show(search);
    }
    return outcome == Runner.MATCH;
  }

  /** The cursor, for use before this matcher is called again. */
  final Cursor cursor() {
    shownGroups = 0;
    Cursor known = cursor;
    return known != null ? known : handOver();
  }

  /** The cursor, for something that may move it between two calls of this matcher. */
  final Cursor lendCursor() {
    isCursorLent = true;
    return cursor();
  }

  private Cursor handOver() {
    Search search = firstMatch;
    search = search != null ? search : new Search(input, length, pattern.options().limits());
    Cursor made = new Cursor(pattern, search);
    if (firstMode != NO_REQUEST) {
      search.request(MODES[firstMode], 0, 0);
      made.adopt(firstMatch != null);
    }
    cursor = made;
    firstMatch = null;
    input = "";
    return made;
  }

  /** The start (side 0) or the end (side 1) of the current match. */
  final int edge(int side) {
    if (firstMatch != null) {
      return slot(0, side);
    }
    Cursor known = cursor;
    CurrentMatch match = (known != null ? known : handOver()).requireMatch();
    return side == 0 ? match.start() : match.end();
  }

  /** The same for a group. */
  final int slot(int group, int side) {
    if (group >= 0 && group < shownGroups) {
      return slots[2 * group + side];
    }
    Cursor known = cursor;
    return group == 0 && known != null && known.start >= 0 && !known.groupsDropped
        ? (side == 0 ? known.start : known.end)
        : lookUp(group, side);
  }

  private int lookUp(int group, int side) {
    Search first = firstMatch;
    if (first == null) {
      Cursor known = cursor();
      int slot = known.readSlot(group, side);
      if (group > 0 && !isCursorLent && !known.groupsDropped) {
        show(known.search);
      }
      return slot;
    } else if (first.holdsGroup(group)) {
      return first.slots()[2 * group + side];
    }
    // The direct form leaves the groups unknown only if no match sets any.
    Groups.checkNumber(group, pattern.groupCount());
    return group > 0 ? -1 : side == 0 ? first.start() : first.end();
  }

  @SuppressWarnings("ReferenceEquality") // It spares a GC barrier.
  private void show(Search search) {
    int[] known = search.slots();
    if (search.groupsKnown() && known.length <= Short.MAX_VALUE) {
      shownGroups = (short) (known.length / 2);
      if (slots != known) {
        slots = known;
      }
    }
  }

  final int number(String name) {
    return (firstMatch != null || shownGroups > 0) && patternInUse().sharedNames().isEmpty()
        ? Groups.number(name, patternInUse().groupNumbers())
        : cursor().requireGroup(name);
  }
}
