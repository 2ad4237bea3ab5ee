package dev.lockstep.literal;

import dev.lockstep.nfa.Search;

/** Verifies the positions that pass a {@link Sieve}. */
abstract class SieveScanner<A> extends Scanner {
  private static final double CANDIDATE_NANOS = 20;

  private final Sieve<A> sieve;
  private final double cost;
  private final String name;

  /** A sieve, with its name, its nanoseconds per unit and the share of positions that pass it. */
  record Rated<A>(Sieve<A> sieve, String name, double nanos, double rate) {}

  private SieveScanner(Rated<A> rated, Verifier verifier) {
    super(verifier);
    this.sieve = rated.sieve;
    this.cost = rated.nanos + rated.rate * CANDIDATE_NANOS;
    this.name = rated.name;
  }

  final long sift(Search s, A units, int base, int from, int last) {
    for (int at = from; at <= last; at++) {
      at = sieve.next(units, base + at, base + last) - base;
      int end = at - last <= 0 ? verifier.endAt(s, at) : -1;
      if (end >= 0) {
        return Hit.of(at, end);
      } else if (at - last >= 0) {
        break;
      }
    }
    return Hit.NONE;
  }

  @Override
  final double cost() {
    return cost;
  }

  @Override
  final String describe() {
    return name;
  }

  /** Sifts an array in place, and a padded copy of its last bytes or of a direct buffer. */
  static final class OfBytes extends SieveScanner<byte[]> {
    OfBytes(Rated<byte[]> sieve, Verifier verifier) {
      super(sieve, verifier);
    }

    @Override
    long scan(Search s, byte[] bytes, int base, int from, int last, ScanBuffer buffer) {
      int lastInPlace = Math.min(last, bytes.length - Sieve.OVERRUN - base);
      long hit = sift(s, bytes, base, from, lastInPlace);
      if (hit != Hit.NONE || lastInPlace == last) {
        return hit;
      }
      int rest = Math.max(from, lastInPlace + 1);
      byte[] tail = buffer.bytes(2 * Sieve.OVERRUN);
      System.arraycopy(bytes, base + rest, tail, 0, bytes.length - base - rest);
      return sift(s, tail, -rest, rest, last);
    }
  }

  /** Sifts copies of a String, which the Vector API cannot read in place. */
  static final class OfChars extends SieveScanner<char[]> {
    /** Long enough to spread the cost of a copy, and short enough to waste little after a hit. */
    private static final int CHUNK = 512;

    private final int windowLength;

    OfChars(Rated<char[]> sieve, Verifier verifier, int windowLength) {
      super(sieve, verifier);
      this.windowLength = windowLength;
    }

    @Override
    long scan(Search s, String text, int from, int last, ScanBuffer buffer) {
      char[] chunk = buffer.chars(CHUNK + Sieve.OVERRUN);
      for (int at = from; at <= last; ) {
        int to = at + Math.min(last - at, CHUNK - 1);
        text.getChars(at, to + windowLength, chunk, 0);
        long hit = sift(s, chunk, -at, at, to);
        if (hit != Hit.NONE) {
          return hit;
        }
        at = to + 1;
      }
      return Hit.NONE;
    }
  }
}
