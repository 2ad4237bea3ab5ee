package dev.lockstep.stream;

import java.util.Arrays;

/** A row of the outcome table at a position of a stream, with one cell for each state. */
final class Outlook {
  /** The outcome of a state depends on text that has not arrived. It is below every other. */
  static final byte OPEN = -2;

  static final byte SUCCESS = -1;

  final byte[] cells;
  final boolean hasOpenCell;

  /** Its number in the cache, from 1. */
  int id;

  // The ASCII characters before which it is known to stay the same, if there is no condition.
  long loopsLow;
  long loopsHigh;

  Outlook(byte[] cells, boolean hasOpenCell) {
    this.cells = cells;
    this.hasOpenCell = hasOpenCell;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Outlook outlook && Arrays.equals(cells, outlook.cells);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
