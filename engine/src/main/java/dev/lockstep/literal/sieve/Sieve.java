package dev.lockstep.literal.sieve;

import dev.lockstep.text.Heap;

/**
 * Tests many positions of an array at once, on a few units each. Immutable.
 *
 * @param <A> {@code byte[]} for UTF-8, or {@code char[]} for UTF-16
 */
public interface Sieve<A> {
  /** A sieve reads less than this far past the last position that it is asked about. */
  int OVERRUN = 8 * Long.BYTES + NeedleHeads.MAX_LENGTH;

  /** The memory that it holds. */
  default long bytes() {
    return 4 * Heap.OBJECT;
  }

  /** The first index from {@code from} to {@code last} that passes, or else any higher one. */
  int next(A units, int from, int last);
}
