package dev.lockstep.literal;

import dev.lockstep.nfa.Search;

/**
 * One way to find the first needle in a block of text. A scanner proposes positions in order, has
 * the {@link Verifier} decide, and returns a {@link Hit}. It is immutable.
 *
 * <p>Both methods try the starts from {@code from} to {@code last}, both included. The caller sees
 * to it that a {@link Window} at {@code last} fits in the region, and pays for the units passed.
 */
abstract class Scanner {
  /** Scans a String, or any other text through {@code Text.unit}. */
  abstract long scan(Search s, int from, int last, ScanBuffer buffer);

  /** Scans UTF-8 whose unit at position p is {@code bytes[base + p]}. */
  abstract long scan(Search s, byte[] bytes, int base, int from, int last, ScanBuffer buffer);

  /** The estimated nanoseconds per unit of text. */
  abstract double cost();

  /** The method, in a few words. */
  abstract String describe();
}
