package dev.lockstep.literal.needle;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;

/**
 * A bound on what a part of a pattern consumes. All characters beyond ASCII count as one, so that
 * text is checked against it without being decoded.
 *
 * @param members what it may consume
 * @param firsts what it may consume first
 * @param malformed whether it allows U+FFFD, and so any malformed byte
 * @param minLength the fewest code points
 * @param maxLength the most code points, or {@link Node#UNBOUNDED}
 */
public record Extent(Units members, Units firsts, boolean malformed, int minLength, int maxLength) {
  /** A set of units, in which those beyond ASCII are one. */
  public record Units(long below64, long below128, boolean beyondAscii) {
    static final Units NONE = new Units(0, 0, false);
    static final Units ALL = new Units(-1, -1, true);

    public boolean contains(int unit) {
      // No branch tells letters from spaces, as it would be mispredicted.
      long upper = -(unit >> 6 & 1);
      return unit < 128
          ? (((below64 & ~upper) | (below128 & upper)) >>> unit & 1) != 0
          : beyondAscii;
    }

    Units or(Units other) {
      return new Units(
          below64 | other.below64, below128 | other.below128, beyondAscii || other.beyondAscii);
    }
  }

  static final Extent NOTHING = new Extent(Units.NONE, Units.NONE, false, 0, 0);
  public static final Extent ANYTHING = new Extent(Units.ALL, Units.ALL, true, 0, Node.UNBOUNDED);

  public static Extent of(CodePointSet set) {
    Units units = new Units(set.asciiBits(0), set.asciiBits(1), !set.isAscii());
    return new Extent(units, units, set.contains(0xFFFD), 1, 1);
  }

  public boolean allows(int unit) {
    return members.contains(unit);
  }

  public boolean beyondAscii() {
    return members.beyondAscii;
  }

  Extent then(Extent next) {
    return join(
        next,
        minLength == 0 ? firsts.or(next.firsts) : firsts,
        (long) minLength + next.minLength,
        (long) maxLength + next.maxLength);
  }

  Extent or(Extent other) {
    return join(
        other,
        firsts.or(other.firsts),
        Math.min(minLength, other.minLength),
        Math.max(maxLength, other.maxLength));
  }

  Extent times(int min, int max) {
    return join(this, firsts, (long) minLength * min, (long) maxLength * max);
  }

  private Extent join(Extent other, Units starts, long min, long max) {
    return new Extent(
        members.or(other.members),
        starts,
        malformed || other.malformed,
        (int) Math.min(min, Node.UNBOUNDED),
        (int) Math.min(max, Node.UNBOUNDED));
  }
}
