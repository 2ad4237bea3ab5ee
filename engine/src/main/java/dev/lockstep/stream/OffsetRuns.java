package dev.lockstep.stream;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/** A set of offsets, kept as runs, whose upper part is rewritten from the top down. */
final class OffsetRuns {
  static final long NONE = Long.MAX_VALUE;

  // The start and the end of each run, in rising order; and those of the rewrite, falling.
  private final LongArrayList edges = new LongArrayList();
  private final LongArrayList rewritten = new LongArrayList();
  private long lowestNoted;

  void beginRewrite() {
    rewritten.clear();
    lowestNoted = NONE;
  }

  /** Notes an offset below the last. Those between are members if both of them are. */
  void note(long offset, boolean isMember) {
    if (isMember != (rewritten.size() % 2 == 1)) {
      rewritten.add(isMember ? offset + 1 : lowestNoted);
    }
    lowestNoted = offset;
  }

  /** Ends the rewrite. Of the members below it, those from an offset on are kept. */
  void endRewrite(long keptFrom) {
    if (rewritten.size() % 2 == 1) {
      rewritten.add(lowestNoted);
    }
    edges.size(keptFrom < lowestNoted ? edgesUpTo(lowestNoted - 1) : 0);
    if (edges.size() % 2 == 1) {
      edges.add(lowestNoted);
    }
    int passed = edgesUpTo(keptFrom) & ~1;
    if (passed > edges.size() / 2) {
      edges.removeElements(0, passed);
    }
    while (!rewritten.isEmpty()) {
      long edge = rewritten.popLong();
      if (!edges.isEmpty() && edges.topLong() == edge) {
        edges.popLong();
      } else {
        edges.add(edge);
      }
    }
  }

  private int edgesUpTo(long offset) {
    int found = Arrays.binarySearch(edges.elements(), 0, edges.size(), offset);
    return found >= 0 ? found + 1 : ~found;
  }

  /** The first member at or after an offset, or {@link #NONE}. */
  long next(long offset) {
    int passed = edgesUpTo(offset);
    return passed % 2 == 1 ? offset : passed < edges.size() ? edges.getLong(passed) : NONE;
  }

  long bytes() {
    return (long) Long.BYTES * edges.size();
  }
}
