package dev.lockstep.table;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One position of a table: a byte for each state of a routine, by {@code Graph#rank}. */
final class Row {
  final byte[] cells;

  /** Its number in a {@link RowCache}, which is valid while the generations agree. */
  int id;

  int generation = -1;

  Row(byte[] cells) {
    this.cells = cells;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row row && Arrays.equals(cells, row.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
