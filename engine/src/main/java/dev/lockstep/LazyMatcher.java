package dev.lockstep;

import dev.lockstep.direct.Batch;
import dev.lockstep.find.Cursor;
import dev.lockstep.find.GroupReader;
import dev.lockstep.find.Rules;
import dev.lockstep.search.Search;
import dev.lockstep.search.Search.Mode;
import dev.lockstep.syntax.tree.Groups;
import dev.lockstep.syntax.tree.Tree;
import java.util.Objects;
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

  /** Takes the place of the first request once something else may move the cursor. */
  private static final byte CURSOR_IS_LENT = -3;

  /** The first find had a match, and the second was known to have none. */
  private static final byte ONLY_MATCH_PASSED = -4;

  /** Stands for this many groups or more, as a wider count would make every matcher larger. */
  private static final byte MANY_GROUPS = Byte.MAX_VALUE;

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
  private byte shownGroups;

  // Where the slots begin. Unless it is 0 they are in a batch, and the cursor may lag behind.
  private short shownAt;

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
    int next = shownAt + 2 * shownGroups + 1;
    if (shownAt != 0 && slots[next] >= 0 && !Thread.currentThread().isInterrupted()) {
      shownAt = (short) next;
      return true;
    }
    return cursor != null ? findOnCursor() : firstMatch == null ? request(Mode.FIND) : findSecond();
  }

  /** A loop over a pattern that is anchored, or that has taken all of a line, ends here. */
  private boolean findSecond() {
    if (firstMode == Mode.FIND.ordinal()
        && pattern.plan().isLastMatch(Objects.requireNonNull(firstMatch))
        && !Thread.currentThread().isInterrupted()) {
      firstMode = ONLY_MATCH_PASSED;
      shownGroups = 0;
      return false;
    }
    return findOnCursor();
  }

  private boolean findOnCursor() {
    // A loop that has read the groups of one match will read those of the next.
    boolean readsGroups = shownGroups > 0;
    Cursor known = cursor();
    if (!known.findAlone()) {
      return false;
    }
    Batch batch = firstMode == CURSOR_IS_LENT ? null : known.lendBatch();
    if (batch == null) {
      return !readsGroups || show(known.search());
    }
    slots = batch.cells();
    shownAt = (short) batch.current();
    shownGroups = (byte) (known.plan().groupCount() + 1);
    return true;
  }

  // The three ways are methods of their own, so that the JIT inlines the shortest into the caller.
  final boolean request(Mode mode) {
    if (cursor != null || firstMode != NO_REQUEST) {
      return requestOnCursor(mode);
    }
    firstMode = STOPPED;
    boolean found = !pattern.failsAtAGlance(mode, firstInput, firstLength) && searchFirst(mode);
    firstMode = (byte) mode.ordinal();
    return found;
  }

  private boolean requestOnCursor(Mode mode) {
    Cursor known = cursor();
    known.begin();
    return (mode == Mode.FIND ? known.find() : known.match(mode)) && show(known.search());
  }

  private boolean searchFirst(Mode mode) {
    Rules rules = pattern.rules();
    Search search = new Search(firstInput, firstLength, rules.limits);
    if (!rules.answerFirst(pattern.plan(), search, mode)) {
      return false;
    }
    firstMatch = search;
    return show(search);
  }

  @SuppressWarnings("ReferenceEquality") // It spares a GC barrier.
  private boolean show(Search match) {
    if (match.groupsKnown() && firstMode != CURSOR_IS_LENT) {
      shownGroups = (byte) Math.min(match.slots().length / 2, MANY_GROUPS);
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
    if (known == null) {
      return handOver();
    } else if (shownAt != 0) {
      known.catchUp(shownAt);
      shownAt = 0;
    }
    return known;
  }

  /** The cursor, for something that may move it between two calls of this matcher. */
  final Cursor lendCursor() {
    Cursor known = cursor();
    firstMode = CURSOR_IS_LENT;
    return known;
  }

  final int countGroups() {
    int shown = shownGroups == MANY_GROUPS ? slots.length / 2 : shownGroups;
    return shown > 0 ? shown - 1 : pattern.plan().groupCount();
  }

  private Cursor handOver() {
    Search match = firstMatch;
    Cursor made =
        pattern.cursor(
            match != null ? match : new Search(firstInput, firstLength, pattern.rules().limits));
    if (firstMode == STOPPED) {
      made.adoptStop();
    } else if (firstMode == ONLY_MATCH_PASSED) {
      made.adopt(Mode.FIND, 0, true);
      made.passLastMatch();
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

  private boolean holdsFirstMatch() {
    return firstMatch != null && firstMode != ONLY_MATCH_PASSED;
  }

  /** The start (side 0) or the end (side 1) of the current match. */
  final int edge(int side) {
    return shownGroups > 0 || holdsFirstMatch() ? slot(0, side) : GroupReader.edge(cursor(), side);
  }

  final int slot(int group, int side) {
    if (group >= 0
        && (group < shownGroups || (shownGroups == MANY_GROUPS && group < slots.length / 2))) {
      return slots[shownAt + 2 * group + side];
    } else if (group == 0 && firstMatch != null && holdsFirstMatch() && !firstMatch.groupsKnown()) {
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
