package dev.lockstep.literal;

import dev.lockstep.syntax.Node;
import dev.lockstep.unicode.CodePointSet;

/**
 * A bound on what a part of a pattern consumes. All characters beyond ASCII count as one, so that
 * text is checked against it without being decoded.
 *
 * @param malformed whether it allows U+FFFD, and so any malformed byte
 * @param maxLength the most code points, or {@link Node#UNBOUNDED}
 */
record Reach(long below64, long below128, boolean beyondAscii, boolean malformed, int maxLength) {
  static final Reach NOTHING = new Reach(0, 0, false, false, 0);
  static final Reach ANYTHING = new Reach(-1, -1, true, true, Node.UNBOUNDED);

  static Reach of(CodePointSet set) {
    long low = 0;
    long high = 0;
    int ranges = set.rangeCount();
    for (int range = 0; range < ranges && set.first(range) < 128; range++) {
      low |= bitsFrom(set.first(range)) & ~bitsFrom(set.last(range) + 1);
      high |= bitsFrom(set.first(range) - 64) & ~bitsFrom(set.last(range) + 1 - 64);
    }
    return new Reach(low, high, ranges > 0 && set.last(ranges - 1) >= 128, set.contains(0xFFFD), 1);
  }

  private static long bitsFrom(int bit) {
    return bit >= 64 ? 0 : -1L << Math.max(bit, 0);
  }

  boolean allows(int unit) {
    return unit < 128 ? ((unit < 64 ? below64 : below128) >>> unit & 1) != 0 : beyondAscii;
  }

  Reach then(Reach next) {
    return join(next, (long) maxLength + next.maxLength);
  }

  Reach or(Reach other) {
    return join(other, Math.max(maxLength, other.maxLength));
  }

  Reach times(int count) {
    return join(this, (long) maxLength * count);
  }

  private Reach join(Reach other, long length) {
    return new Reach(
        below64 | other.below64,
        below128 | other.below128,
        beyondAscii || other.beyondAscii,
        malformed || other.malformed,
        (int) Math.min(length, Node.UNBOUNDED));
  }
}
