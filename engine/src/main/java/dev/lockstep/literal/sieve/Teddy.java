package dev.lockstep.literal.sieve;

import dev.lockstep.literal.needle.Rarity;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The tables of a SIMD search for several needles. The needles are dealt into buckets, one bit
 * each. For each of four offsets, a table one vector long maps the low bits of a unit to the
 * buckets that allow it there. One shuffle looks up a whole vector of text, and a position passes
 * if some bucket survives all four.
 */
public final class Teddy {
  static final int PROBES = 4;

  /** More shapes than this fill the buckets until everything passes. */
  public static final int MAX_SHAPES = 128;

  private final int[] offsets = new int[PROBES];
  private final short[][] tables = new short[PROBES][];
  private final double rate;

  public Teddy(NeedleHeads window, int lanes) {
    int buckets = window.utf8() ? Byte.SIZE : Short.SIZE;
    double[] laneShares = laneShares(window, lanes);
    short[][] all = new short[window.length()][];
    // By offset and bucket, the share of the text that passes.
    double[][] shares = new double[window.length()][buckets];
    for (int offset = 0; offset < all.length; offset++) {
      all[offset] = table(window, offset, lanes, buckets);
      for (int lane = 0; lane < lanes; lane++) {
        for (int bucket = 0; bucket < buckets; bucket++) {
          shares[offset][bucket] += (all[offset][lane] >> bucket & 1) * laneShares[lane];
        }
      }
    }
    double[] passing = IntStream.range(0, buckets).mapToDouble(bucket -> 1).toArray();
    int taken = 0;
    for (int probe = 0; probe < PROBES; probe++) {
      int best = best(shares, passing, taken);
      for (int bucket = 0; bucket < buckets; bucket++) {
        passing[bucket] *= narrowing(shares[best][bucket], best, taken);
      }
      taken |= 1 << best;
      offsets[probe] = best;
      tables[probe] = all[best];
    }
    rate = IntStream.range(0, buckets).mapToDouble(bucket -> passing[bucket]).sum();
  }

  private static short[] table(NeedleHeads window, int offset, int lanes, int buckets) {
    short[] table = new short[lanes];
    int count = window.shapes().size();
    for (int i = 0; i < count; i++) {
      // Neighbours share a bucket: they are often forms of one needle.
      int bucket = count <= buckets ? i : i * buckets / count;
      for (int unit : window.shapes().get(i).at(offset)) {
        table[unit & (lanes - 1)] |= (short) (1 << bucket);
      }
    }
    return table;
  }

  /** The share of the text in each lane, if it is in the script of the needles. */
  private static double[] laneShares(NeedleHeads window, int lanes) {
    double[] shares = new double[lanes];
    boolean ascii = window.shapes().get(0).at(0)[0] < 0x80;
    for (int unit = 0; unit < 0x80; unit++) {
      shares[unit & (lanes - 1)] += ascii ? Rarity.of(unit) : 1.0 / 0x80;
    }
    // The lead bytes of a script are few, and half of its text.
    boolean[] counted = new boolean[0x100];
    for (int offset = 0; window.utf8() && offset < window.length(); offset++) {
      for (NeedleHeads.Shape shape : window.shapes()) {
        for (int unit : shape.at(offset)) {
          if (unit >= 0xC0 && !counted[unit]) {
            counted[unit] = true;
            shares[unit & (lanes - 1)] += Rarity.ofUnit(unit, true);
          }
        }
      }
    }
    return shares;
  }

  private static int best(double[][] shares, double[] passing, int taken) {
    return IntStream.range(0, shares.length)
        .boxed()
        .min(
            Comparator.comparingDouble(
                offset ->
                    IntStream.range(0, passing.length)
                        .mapToDouble(b -> passing[b] * narrowing(shares[offset][b], offset, taken))
                        .sum()))
        .orElseThrow();
  }

  /** A probe says nothing new where there is one already, and less next to one. */
  private static double narrowing(double share, int offset, int taken) {
    if ((taken >> offset & 1) != 0) {
      return 1;
    }
    return ((taken << 1 | taken >> 1) >> offset & 1) != 0 && share > 0
        ? Rarity.following(share)
        : Math.min(share, 1);
  }

  int offset(int probe) {
    return offsets[probe];
  }

  short[] table(int probe) {
    return tables[probe];
  }

  /** The estimated share of positions that pass. */
  public double rate() {
    return rate;
  }
}
