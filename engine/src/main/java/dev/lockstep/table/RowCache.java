package dev.lockstep.table;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes a table's sweep a lazy DFA. A row follows from its neighbour, the character between them
 * and the conditions that hold, and rows repeat, so most steps are one look-up.
 */
final class RowCache {
  /** A key has room for this many conditions, beside a row and a code point. */
  static final int MAX_CONDITIONS = 24;

  private static final int CODE_POINT_BITS = 21;
  private static final int MAX_STEPS = 1 << 14;
  private static final int MAX_ROW_BYTES = 1 << 20;

  private final int maxRows;
  private final Map<Row, Row> rows = new HashMap<>();
  private final Long2ObjectOpenHashMap<Row> steps = new Long2ObjectOpenHashMap<>();
  private int generation;

  RowCache(int rowBytes) {
    this.maxRows = Math.max(2, MAX_ROW_BYTES / rowBytes);
  }

  int maxRows() {
    return maxRows;
  }

  int stepCount() {
    return steps.size();
  }

  @Nullable Row get(Row from, int codePoint, int conditions) {
    return from.generation == generation ? steps.get(key(from, codePoint, conditions)) : null;
  }

  /** Remembers a step, and returns the one row that stands for all equal to its result. */
  Row put(Row from, int codePoint, int conditions, Row to) {
    if (rows.size() >= maxRows || steps.size() >= MAX_STEPS) {
      rows.clear();
      steps.clear();
      generation++;
    }
    Row shared = intern(to);
    steps.put(key(intern(from), codePoint, conditions), shared);
    return shared;
  }

  private Row intern(Row row) {
    if (row.generation == generation) {
      return row;
    }
    Row known = rows.putIfAbsent(row, row);
    row.id = known == null ? rows.size() : known.id;
    row.generation = generation;
    return known == null ? row : known;
  }

  private static long key(Row from, int codePoint, int conditions) {
    return ((long) from.id << CODE_POINT_BITS | codePoint) << MAX_CONDITIONS | conditions;
  }
}
