package dev.lockstep.stream;

import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows the starts at which an attempt of one pattern is <em>open</em>: more input could change its
 * result. At every other start, a search of the buffer gives the answer of the whole stream.
 *
 * <p>After each read it sweeps {@link Outlook}s back from the end, until a row has no open cell or
 * equals what an earlier sweep found there. Mostly that is a few characters. A cell changes only
 * once, from open to its outcome, so a sweep can pass a position only a bounded number of times,
 * however small the reads are.
 */
final class OpenAttempts {
  private record Checkpoint(long offset, Outlook row) {}

  private final StreamBuffer buffer;
  private final Text text = new Text();
  private final int entry;
  private final int sightBack;
  private final boolean usesPreviousEnd;
  private final boolean comparesAtDistance;
  private final Surroundings surroundings;
  private final Outlooks outlooks;

  private final OffsetRuns open = new OffsetRuns();

  /** For the first start of a search alone, which may be at {@code \G} or inside a pair. */
  private final OffsetRuns openIfFirst = new OffsetRuns();

  /** In rising order. The gap below each is about its distance from the end, or less. */
  private final List<Checkpoint> checkpoints = new ArrayList<>();

  private final List<Checkpoint> newCheckpoints = new ArrayList<>();
  private long sweptFrom = -1;

  /**
   * Follows a pattern through a buffer.
   *
   * @throws IllegalArgumentException if the pattern cannot stream; it gives only the reason
   */
  OpenAttempts(Tree tree, StreamBuffer buffer, Budget budget) {
    if (tree.facts().has(Facts.IRREGULAR | Facts.HAS_CODE_UNIT)) {
      throw new IllegalArgumentException(
          tree.facts().has(Facts.IRREGULAR) ? "it needs backtracking" : "it holds \\C");
    }
    Program program = Program.of(tree);
    Sight sight = new Sight(program);
    int[] order = Outlooks.orderOf(program);
    this.buffer = buffer;
    this.entry = program.entry();
    this.sightBack = sight.back();
    this.usesPreviousEnd = tree.facts().has(Facts.HAS_PREVIOUS_END);
    this.comparesAtDistance = tree.facts().has(Facts.HAS_REPEATS);
    this.surroundings = new Surroundings(program, sight, order, buffer, budget);
    this.outlooks = new Outlooks(program, order, surroundings);
    text.setByUnit(tree.matchesUnits());
  }

  /** The characters before a start that an attempt may read. */
  int sightBack() {
    return sightBack;
  }

  Outlooks outlooks() {
    return outlooks;
  }

  /** The memory that grows with the undecided text. */
  long bytes() {
    return open.bytes() + openIfFirst.bytes();
  }

  /** The first start of a search from an offset that is open, or {@link OffsetRuns#NONE}. */
  long first(long from, long previousEnd, Budget budget) {
    boolean isInPair = text.splitsCharacter((int) (from - buffer.base()));
    if (isInPair && comparesAtDistance && sweptFrom != from) {
      // A reference then compares the half of the pair, and the rows have compared the whole.
      checkpoints.clear();
      sweep(from, budget);
    }
    if (isInPair || (usesPreviousEnd && from == previousEnd)) {
      return openIfFirst.next(from) == from ? from : open.next(from + 1);
    }
    return open.next(from);
  }

  /** Takes in what has been read, for the starts from an offset on. */
  void sweep(long from, Budget budget) {
    buffer.point(text);
    int first = (int) (from - buffer.base());
    surroundings.begin(budget, first);
    open.beginRewrite();
    openIfFirst.beginRewrite();
    newCheckpoints.clear();
    boolean metCheckpoint = sweepDownTo(text.characterStart(first), budget);
    open.endRewrite(metCheckpoint ? from : OffsetRuns.NONE);
    openIfFirst.endRewrite(metCheckpoint ? from : OffsetRuns.NONE);
    if (!metCheckpoint) {
      checkpoints.clear();
    }
    for (int i = newCheckpoints.size() - 1; i >= 0; i--) {
      checkpoints.add(newCheckpoints.get(i));
    }
    thinCheckpoints();
    sweptFrom = from;
  }

  /** Says whether it stopped at a checkpoint, below which all stays as it was. */
  private boolean sweepDownTo(int floor, Budget budget) {
    int at = text.length();
    int following = 0;
    int nextCheckpoint = 0;
    Outlook row = visit(null, 0, at, following, budget);
    while (at > floor) {
      // From here on the conditions before the position are sure, so the row decides all else.
      if (following + 1 >= surroundings.ahead()) {
        if (!row.hasOpenCell) {
          return false;
        } else if (meetsCheckpoint(at, row)) {
          return true;
        } else if (following >= nextCheckpoint) {
          newCheckpoints.add(new Checkpoint(buffer.base() + at, row));
          nextCheckpoint = 2 * following + 1;
        }
      }
      int stop = Math.max(Math.max(floor, lastCheckpoint()), at - (nextCheckpoint - following));
      int skipped = at - buffer.skipBack(at, stop, row.loopsLow, row.loopsHigh);
      if (skipped > 0) {
        at -= skipped;
        following += skipped;
        open.note(buffer.base() + at, row.cells[entry] == Outlook.OPEN);
        openIfFirst.note(buffer.base() + at, false);
        budget.spend(skipped);
        continue;
      }
      int decoded = text.decodeBefore(at, floor);
      if (Text.width(decoded) == 2 && !text.isUtf8()) {
        noteInsidePair(row, at - 1, following, budget);
      }
      at -= Text.width(decoded);
      row = visit(row, Text.codePoint(decoded), at, ++following, budget);
    }
    return false;
  }

  private Outlook visit(@Nullable Outlook after, int c, int at, int following, Budget budget) {
    budget.spend(1);
    boolean isOpenAtPreviousEnd =
        usesPreviousEnd && row(after, c, at, following, true, budget).cells[entry] == Outlook.OPEN;
    Outlook row = row(after, c, at, following, false, budget);
    open.note(buffer.base() + at, row.cells[entry] == Outlook.OPEN);
    openIfFirst.note(buffer.base() + at, isOpenAtPreviousEnd);
    return row;
  }

  /** After an empty match, a search of chars starts inside a pair and reads its second half. */
  private void noteInsidePair(Outlook after, int at, int following, Budget budget) {
    int c = text.unit(at);
    boolean isOpen =
        row(after, c, at, following, false, budget).cells[entry] == Outlook.OPEN
            || (usesPreviousEnd
                && row(after, c, at, following, true, budget).cells[entry] == Outlook.OPEN);
    openIfFirst.note(buffer.base() + at, isOpen);
  }

  private Outlook row(
      @Nullable Outlook after, int c, int at, int following, boolean isPreviousEnd, Budget budget) {
    surroundings.moveTo(at, following, isPreviousEnd);
    return outlooks.before(after, c, budget);
  }

  /** Drops the checkpoints down to an index, unless the one there has this row. */
  private boolean meetsCheckpoint(int at, Outlook row) {
    while (lastCheckpoint() >= at) {
      int last = checkpoints.size() - 1;
      if (lastCheckpoint() == at && checkpoints.get(last).row.equals(row)) {
        return true;
      }
      checkpoints.remove(last);
    }
    return false;
  }

  /** The index of the highest checkpoint; negative if the buffer holds none. */
  private int lastCheckpoint() {
    return checkpoints.isEmpty()
        ? -1
        : (int) Math.max(-1, checkpoints.get(checkpoints.size() - 1).offset - buffer.base());
  }

  /** Keeps their number logarithmic. A sweep then goes at most about twice as far as it must. */
  private void thinCheckpoints() {
    for (int i = checkpoints.size() - 2; i > 0; i--) {
      long above = checkpoints.get(i + 1).offset;
      if (above - checkpoints.get(i - 1).offset <= buffer.end() - above) {
        checkpoints.remove(i);
      }
    }
  }
}
