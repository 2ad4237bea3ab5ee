package dev.lockstep;

import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.Rules;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.syntax.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * A matcher that makes its {@link Cursor} only when it needs one. Most make one request and at most
 * read its groups, and allocation is most of what that costs, so this is no object of its own.
 */
@SuppressWarnings("EnumOrdinal") // Storing the constant itself costs a GC barrier on every call.
abstract class LazyMatcher {
  private static final Mode[] MODES = Mode.values();
  private static final byte NO_REQUEST = -1;
  private static final byte STOPPED = -2;
  private static final int[] NO_SLOTS = {};

  Pattern pattern;

  private CharSequence firstInput;
  private final int firstLength;
  private byte firstMode = NO_REQUEST;
  private @Nullable Search firstMatch;
  private @Nullable Cursor cursor;

  // The slots of the current match and its number of groups, 0 included, or none. A loop over the
  // groups then reads nothing else. Whatever reaches for the cursor hides them.
  private int[] slots = NO_SLOTS;
  private short shownGroups;
  private boolean isCursorLent;

  LazyMatcher(Pattern pattern, CharSequence input) {
    this.pattern = pattern;
    this.firstInput = input;
    this.firstLength = input.length();
  }

  LazyMatcher(Pattern pattern, Cursor cursor) {
    this(pattern, "");
    this.cursor = cursor;
  }

  final boolean findNext() {
    Cursor known = cursor;
    if (known == null) {
      return request(Mode.FIND);
    }
    if (shownGroups == 0) {
      return known.findAlone();
    }
    // A loop that has read the groups of one match will read those of the next.
    shownGroups = 0;
    return known.findAlone() && show(known.search());
  }

  final boolean request(Mode mode) {
    if (cursor != null || firstMode != NO_REQUEST) {
      Cursor known = cursor();
      known.begin();
      return (mode == Mode.FIND ? known.find() : known.match(mode)) && show(known.search());
    }
    firstMode = STOPPED;
    if (!pattern.failsAtAGlance(mode, firstInput, firstLength)) {
      Rules rules = pattern.rules();
      Search search = new Search(firstInput, firstLength, rules.limits);
      firstMatch = rules.answerFirst(pattern.plan(), search, mode) ? search : null;
    }
    firstMode = (byte) mode.ordinal();
    return firstMatch != null && show(firstMatch);
  }

  @SuppressWarnings("ReferenceEquality") // It spares a GC barrier.
  private boolean show(Search match) {
    if (match.groupsKnown() && match.slots().length <= Short.MAX_VALUE && !isCursorLent) {
      shownGroups = (short) (match.slots().length / 2);
      if (slots != match.slots()) {
        slots = match.slots();
      }
    }
    return true;
  }

  /** Resets, and finds. */
  final boolean findFirst() {
    if (cursor != null || firstMode != NO_REQUEST || !(firstInput instanceof String)) {
      cursor().reset();
    }
    return findNext();
  }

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

  final int countGroups() {
    return shownGroups > 0 ? shownGroups - 1 : pattern.plan().groupCount();
  }

  private Cursor handOver() {
    Search match = firstMatch;
    Cursor made =
        pattern.cursor(
            match != null ? match : new Search(firstInput, firstLength, pattern.rules().limits));
    if (firstMode == STOPPED) {
      made.adoptStop();
    } else if (firstMode != NO_REQUEST) {
      made.adopt(MODES[firstMode], 0, match != null);
    }
    cursor = made;
    firstMatch = null;
    firstInput = "";
    return made;
  }

  final CharSequence input() {
    return cursor == null ? firstInput : cursor.search().input();
  }

  /** The start (side 0) or the end (side 1) of the current match. */
  final int edge(int side) {
    return firstMatch != null || shownGroups > 0 ? slot(0, side) : GroupReader.edge(cursor(), side);
  }

  final int slot(int group, int side) {
    if (group >= 0 && group < shownGroups) {
      return slots[2 * group + side];
    } else if (firstMatch != null && group == 0 && !firstMatch.groupsKnown()) {
      return side == 0 ? firstMatch.start() : firstMatch.end();
    }
    Cursor known = cursor();
    int slot = GroupReader.slot(known, group, side);
    if (group > 0 && slot >= 0) {
      show(known.search());
    }
    return slot;
  }

  final int number(String name) {
    Tree tree = pattern.plan().tree();
    return shownGroups > 0 && tree.sharedNames().isEmpty()
        ? Groups.number(name, tree.groupNumbers())
        : GroupReader.number(cursor(), name);
  }
}
