package dev.lockstep.table;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A row for each position of a span, where each row follows from its neighbour on one side.
 *
 * <p>The rows are never all kept. The text is cut into blocks of about √n positions; a table keeps
 * the one row from which each block can be swept again, and the two blocks last used. All tables
 * cut the text alike, so sweeping a block needs only that same block of a nested lookaround. The
 * first sweep goes only as far as the rows asked for.
 */
abstract class PositionTable {
  private static final int ROW_OVERHEAD = 80;
  private static final int STEP_BYTES = 32;

  /** The rows of the positions from {@code start} up to {@code end}. */
  private static final class Block {
    final int start;
    final int end;
    final @Nullable Row[] rows;
    final @Nullable Row checkpoint;

    Block(int start, int end, @Nullable Row checkpoint) {
      this.start = start;
      this.end = end;
      this.rows = new Row[end - start];
      this.checkpoint = checkpoint;
    }

    boolean holds(int at) {
      return at >= start && at < end;
    }

    @Nullable Row rowOrCheckpoint(int at) {
      return holds(at) ? rows[at - start] : checkpoint;
    }
  }

  private static final Block NO_BLOCK = new Block(0, 0, null);

  final Program program;
  final Graph graph;
  private final Search search;
  final int[] order;
  private final int low;
  final int high;
  private final int ceiling;

  private final boolean backward;
  private final boolean everyUnit;
  private final int blockShift;
  private final @Nullable Row[] checkpoints;
  // The furthest block, in the direction of the sweep, whose checkpoint is known.
  private int frontier;
  private Block latest = NO_BLOCK;
  private Block earlier = NO_BLOCK;

  private final RowCache cache;
  private final int[] conditionOfRank;
  private final int[] conditionStates;
  private final boolean[] truths;
  private long rowsMade;
  private long bytesHeld;

  /** A table over the positions from {@code low} to {@code high}, both included. */
  PositionTable(Conditions conditions, Search search, int routine, Span span, boolean asksChoices) {
    this.program = conditions.program();
    this.graph = program.graph();
    this.search = search;
    this.order = graph.order(routine);
    this.low = span.low;
    this.high = span.high;
    this.ceiling = search.ceiling(program.scope(graph.entry(routine)));
    this.backward = span.backward;
    this.everyUnit = program.facts().has(Facts.HAS_CODE_UNIT);
    int blockSize = Math.max(conditions.minBlock(), (int) Math.sqrt(search.text().length()));
    this.blockShift = 32 - Integer.numberOfLeadingZeros(Math.max(blockSize, 4) - 1);
    this.checkpoints = new Row[blockOf(high) - blockOf(low) + 1];
    this.frontier = blockOf(backward ? high : low);
    this.cache = new RowCache(order.length + ROW_OVERHEAD);
    this.conditionOfRank = new int[order.length];
    this.conditionStates = numberConditions(asksChoices);
    this.truths = new boolean[conditionStates.length];
  }

  /** The positions of a table, and whether it is swept from the right. */
  record Span(int low, int high, boolean backward) {}

  /**
   * Computes the cells at a position.
   *
   * @param neighbour the row across the character {@code c}, or null if no character can be read
   * @param adjacent the row one unit away, for {@code \C}
   */
  abstract byte[] cells(int at, int c, @Nullable Row neighbour, @Nullable Row adjacent);

  /** Whether the condition in the state of this rank holds where cells are being computed. */
  final boolean holds(int rank) {
    return truths[conditionOfRank[rank]];
  }

  final Row row(Conditions conditions, int at) {
    Block block = block(conditions, at);
    Row row = block.rows[at - block.start];
    if (row == null) {
      row = step(conditions, block, at);
      block.rows[at - block.start] = row;
    }
    return row;
  }

  /** Computes a row again from its neighbour, for a condition that has changed there. */
  final void refresh(Conditions conditions, int at) {
    Block block = block(conditions, at);
    block.rows[at - block.start] = step(conditions, block, at);
  }

  /** Gives back the memory of a table that is not kept. */
  final void release() {
    search.knowledge().hold(search, -bytesHeld);
  }

  private int[] numberConditions(boolean asksChoices) {
    IntArrayList states = new IntArrayList();
    Map<Anchor, Integer> anchors = new EnumMap<>(Anchor.class);
    for (int rank = 0; rank < order.length; rank++) {
      int state = order[rank];
      if (program.isCondition(state) && (asksChoices || program.op(state) != Op.SPLIT)) {
        Integer same =
            program.op(state) == Op.ASSERT
                ? anchors.putIfAbsent(program.anchor(state), states.size())
                : null;
        conditionOfRank[rank] = same == null ? states.size() : same;
        if (same == null) {
          states.add(state);
        }
      }
    }
    return states.toIntArray();
  }

  private Block block(Conditions conditions, int at) {
    if (!latest.holds(at)) {
      Block wanted = earlier.holds(at) ? earlier : load(conditions, blockOf(at));
      earlier = latest;
      latest = wanted;
    }
    return latest;
  }

  private int blockOf(int at) {
    return search.text().characterStart(at) >> blockShift;
  }

  /** The first character boundary of a block, so that no character lies in two. */
  private int blockStart(int block) {
    Text text = search.text();
    int at = block << blockShift;
    return text.splitsCharacter(at)
        ? text.characterStart(at) + Text.width(text.decode(text.characterStart(at)))
        : at;
  }

  private Block load(Conditions conditions, int wanted) {
    int first = blockOf(low);
    int direction = backward ? -1 : 1;
    while ((wanted - frontier) * direction > 0) {
      Block passed = sweep(conditions, frontier, checkpoints[frontier - first]);
      int handover = backward ? passed.start : search.text().characterStart(passed.end - 1);
      frontier += direction;
      checkpoints[frontier - first] = passed.rowOrCheckpoint(Math.max(handover, low));
    }
    return sweep(conditions, wanted, checkpoints[wanted - first]);
  }

  private Block sweep(Conditions conditions, int index, @Nullable Row checkpoint) {
    int start = Math.max(low, blockStart(index));
    int end = index == blockOf(high) ? high + 1 : blockStart(index + 1);
    Block block = new Block(start, end, checkpoint);
    for (int i = 0; i < end - start; i++) {
      int at = backward ? end - 1 - i : start + i;
      // Only a search that starts inside a character asks for a row there; it is made then.
      if (everyUnit || at == low || at == high || !search.text().splitsCharacter(at)) {
        block.rows[at - start] = step(conditions, block, at);
      }
    }
    return block;
  }

  private Row step(Conditions conditions, Block block, int at) {
    int decoded = characterAcross(at);
    int c = Text.codePoint(decoded);
    int width = Text.width(decoded);
    Row neighbour = width == 0 ? null : block.rowOrCheckpoint(backward ? at + width : at - width);
    int bits = 0;
    for (int i = 0; i < truths.length; i++) {
      truths[i] = conditions.holds(search, conditionStates[i], at);
      bits |= (truths[i] ? 1 : 0) << i;
    }
    search.budget().spend(1L + truths.length);
    boolean cacheable = truths.length <= RowCache.MAX_CONDITIONS && (width == 1 || !everyUnit);
    Row row = neighbour != null && cacheable ? cache.get(neighbour, c, bits) : null;
    if (row == null) {
      search.budget().spend(order.length);
      Row adjacent = everyUnit && backward && at < high ? block.rowOrCheckpoint(at + 1) : null;
      row = new Row(cells(at, c, neighbour, adjacent));
      Row shared = neighbour != null && cacheable ? cache.put(neighbour, c, bits, row) : row;
      account(shared.cells == row.cells);
      row = shared;
    }
    return row;
  }

  /** The character between a position and its neighbour, decoded; 0 if there is none. */
  private int characterAcross(int at) {
    Text text = search.text();
    if (!backward && (at == low || !text.splitsCharacter(at))) {
      return at == low ? 0 : text.decodeBefore(at, low);
    } else if (!backward) {
      return at == ceiling ? text.decodeUpTo(at - 1, ceiling) : 0;
    }
    int decoded = at < high ? text.decodeUpTo(at, ceiling) : 0;
    return Text.width(decoded) <= high - at ? decoded : 0;
  }

  private void account(boolean newRow) {
    rowsMade += newRow ? 1 : 0;
    long places = 3L * Math.min(1 << blockShift, high - low + 1) + checkpoints.length;
    long bytes =
        Math.min(rowsMade, places + cache.maxRows()) * (order.length + ROW_OVERHEAD)
            + places * Integer.BYTES
            + (long) cache.stepCount() * STEP_BYTES;
    long more = bytes - bytesHeld;
    bytesHeld = bytes;
    search.knowledge().hold(search, more);
  }
}
