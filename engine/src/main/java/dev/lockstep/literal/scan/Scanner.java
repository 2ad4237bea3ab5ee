package dev.lockstep.literal.scan;

import dev.lockstep.search.Search;

/** One way to find the first needle in a text of one encoding. Immutable. */
public interface Scanner {
  /**
   * The first {@link Hit} that starts from {@code from} to {@code last}, both included. A {@code
   * NeedleHeads} at {@code last} must fit in the region. It spends on the budget as it goes.
   */
  long scan(Search s, int from, int last, ScanBuffer buffer);

  /** The estimated nanoseconds per unit of text. */
  double cost();

  /** The memory of its own tables, without the verifier's. */
  long bytes();

  /** The method, in a few words. */
  String describe();
}
