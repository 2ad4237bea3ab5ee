package dev.lockstep.literal;

import dev.lockstep.nfa.Search;

/**
 * One way to find the first needle in a block of text. A scanner proposes positions in order, has
 * the {@link Verifier} decide, and returns a {@link Hit}. It is immutable, and overrides the scans
 * of the kinds of text that it is fast on.
 *
 * <p>Each scan tries the starts from {@code from} to {@code last}, both included. The caller sees
 * to it that a {@link Window} at {@code last} fits in the region, and pays for the units passed.
 */
abstract class Scanner {
  final Verifier verifier;

  Scanner(Verifier verifier) {
    this.verifier = verifier;
  }

  /** Scans any text, through {@code Text.unit}. */
  long scan(Search s, int from, int last) {
    for (int at = from; at <= last; at++) {
      int end = verifier.endAt(s, at);
      if (end >= 0) {
        return Hit.of(at, end);
      }
    }
    return Hit.NONE;
  }

  long scan(Search s, String text, int from, int last, ScanBuffer buffer) {
    return scan(s, from, last);
  }

  /** Scans UTF-8 whose unit at position p is {@code bytes[base + p]}. */
  long scan(Search s, byte[] bytes, int base, int from, int last, ScanBuffer buffer) {
    return scan(s, from, last);
  }

  /** The estimated nanoseconds per unit of text. */
  abstract double cost();

  /** The method, in a few words. */
  abstract String describe();
}
