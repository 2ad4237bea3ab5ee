package dev.lockstep.table;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Deque;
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
 *
 * <p>A sweep asks about the lookarounds in its routine, which may sweep tables of their own. Where
 * those nest deeply, the inner blocks are swept first, so that the stack stays shallow.
 */
abstract class PositionTable {
  private static final int ROW_OVERHEAD = 80;
  private static final int STEP_BYTES = 32;

  /** A level of nested sweeps takes up to 2 KiB of stack. */
  private static final int MAX_RECURSION = 8;

  /** A row that must be made. */
  private record Demand(PositionTable table, int at) {}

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
  private final int[] deepConditions;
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
    this.deepConditions = deepConditions();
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
    Row row = knownRow(at);
    return row != null ? row : makeRow(conditions, at);
  }

  /** Computes a row again from its neighbour, for a condition that has changed there. */
  final void refresh(Conditions conditions, int at) {
    row(conditions, at);
    latest.rows[at - latest.start] = step(conditions, latest, at);
  }

  /** Gives back the memory of a table that is not kept. */
  final void release() {
    KnownTables.hold(search, -bytesHeld);
  }

  private int[] numberConditions(boolean asksChoices) {
    IntArrayList states = new IntArrayList();
    Map<Anchor, Integer> anchors = new EnumMap<>(Anchor.class);
    for (int rank = 0; rank < order.length; rank++) {
      int state = order[rank];
      if (program.isCondition(state) && (asksChoices || program.op(state) != Op.SPLIT)) {
        Integer same =
            program.op(state) == Op.ASSERT && program.anchor(state) != Anchor.REPEATS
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

  /** A choice counts too, since the table that settles it reads the same lookarounds. */
  private int[] deepConditions() {
    IntArrayList deep = new IntArrayList();
    int choice = Program.NONE;
    for (int state : conditionStates) {
      if (program.op(state) == Op.SPLIT) {
        choice = state;
      } else if (program.op(state) == Op.LOOK
          && program.look(state).body().facts().commitDepth() >= MAX_RECURSION) {
        deep.add(state);
      }
    }
    if (!deep.isEmpty() && choice != Program.NONE) {
      deep.add(choice);
    }
    return deep.toIntArray();
  }

  /** Null if it is not made yet. If its block is held, that becomes the latest. */
  private @Nullable Row knownRow(int at) {
    if (!latest.holds(at) && earlier.holds(at)) {
      use(earlier);
    }
    return latest.holds(at) ? latest.rows[at - latest.start] : null;
  }

  private void use(Block block) {
    earlier = latest;
    latest = block;
  }

  private Row makeRow(Conditions conditions, int at) {
    Deque<Demand> waiting = new ArrayDeque<>(0);
    Demand demand = new Demand(this, at);
    while (true) {
      Row row = demand.table.knownRow(demand.at);
      Demand inner = row == null ? demand.table.unmetDemand(conditions, demand.at) : null;
      if (inner != null) {
        waiting.push(demand);
        demand = inner;
      } else if (row == null) {
        demand.table.advance(conditions, demand.at);
      } else if (waiting.isEmpty()) {
        return row;
      } else {
        demand = waiting.pop();
      }
    }
  }

  /** A row of a deeply nested table that the next {@link #advance} needs, or null. */
  private @Nullable Demand unmetDemand(Conditions conditions, int at) {
    int index = nextBlock(at);
    // The ends of the span may lie inside a character, where no sweep makes a row unasked.
    int first = latest.holds(at) ? at : Math.max(low, blockStart(index));
    int last = !latest.holds(at) && index == blockOf(high) ? high : first;
    for (int state : deepConditions) {
      PositionTable inner = conditions.table(search, state, first);
      if (inner.knownRow(first) == null) {
        return new Demand(inner, first);
      } else if (inner.knownRow(last) == null) {
        return new Demand(inner, last);
      }
    }
    return null;
  }

  /** Sweeps one block on the way to a row, or makes that row in the latest block. */
  private void advance(Conditions conditions, int at) {
    if (latest.holds(at)) {
      latest.rows[at - latest.start] = step(conditions, latest, at);
      return;
    }
    int index = nextBlock(at);
    Block block = sweep(conditions, index, checkpoints[index - blockOf(low)]);
    if (index == blockOf(at)) {
      use(block);
    } else {
      int handover = backward ? block.start : search.text().characterStart(block.end - 1);
      frontier += backward ? -1 : 1;
      checkpoints[frontier - blockOf(low)] = block.rowOrCheckpoint(Math.max(handover, low));
    }
  }

  /** The block of a position if its checkpoint is known, and otherwise the frontier. */
  private int nextBlock(int at) {
    return backward ? Math.max(blockOf(at), frontier) : Math.min(blockOf(at), frontier);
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
      search.spendOnStates(order.length);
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
    KnownTables.hold(search, more);
  }
}
