package dev.lockstep.literal.sieve;

import dev.lockstep.literal.needle.Rarity;

/**
 * A test of the low byte of the unit at an offset in a window. It passes if the byte equals {@code
 * value} once the {@code loose} bits are set: those in which the units that may stand there differ,
 * such as the bit that tells case.
 *
 * @param share the estimated share of the text that passes
 */
record ByteTest(int offset, int loose, int value, double share) {
  /** The tightest test that some units pass. There must be at least one. */
  static ByteTest of(int offset, int[] units, boolean utf8) {
    int inAll = 0xFF;
    int inAny = 0;
    int lowest = units[0];
    for (int unit : units) {
      inAll &= unit;
      inAny |= unit & 0xFF;
      lowest = Math.min(lowest, unit);
    }
    int loose = inAny & ~inAll;
    int base = (lowest & ~0xFF) | inAll;
    double share = Rarity.ofUnit(base, utf8);
    for (int bits = loose; bits != 0; bits = (bits - 1) & loose) {
      share += Rarity.ofUnit(base | bits, utf8);
    }
    return new ByteTest(offset, loose, inAny, Math.min(share, 1));
  }
}
