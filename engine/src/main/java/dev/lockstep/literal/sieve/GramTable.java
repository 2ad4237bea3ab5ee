package dev.lockstep.literal.sieve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps the hash of a gram, a run of a few units, to the offsets at which a window may have it. A
 * gram is packed with one unit to each byte; the high byte of a char overlaps the next.
 */
public final class GramTable {
  /** The offsets of a gram are the bits of a char. */
  private static final int MAX_STRIDE = Character.SIZE;

  private static final int MAX_CHARS = 4;
  private static final int MAX_BYTES = 6;
  private static final int MIN_TABLE = 1 << 10;
  private static final int MAX_TABLE = 1 << 16;
  private static final int MAX_GRAMS = 1 << 18;

  /** The bits in which the two cases of a Latin, Greek or Cyrillic letter mostly differ. */
  private static final int CASE_BITS = 0x60;

  /** A mispredicted branch and a second look. */
  private static final double FALSE_HIT_NANOS = 15;

  private record Estimate(int size, int stride, int dropped, double grams, double cost) {}

  private final boolean utf8;
  private final int size;
  private final int stride;
  private final long keptBits;
  private final double cost;
  private final char[] offsets;

  private GramTable(NeedleHeads window, Estimate estimate) {
    utf8 = window.utf8();
    size = estimate.size;
    stride = estimate.stride;
    long all = utf8 ? -1L >>> (Long.SIZE - 8 * size) : -1L;
    keptBits = all & ~(estimate.dropped * 0x0101010101010101L);
    cost = estimate.cost;
    offsets = new char[tableSize(estimate.grams)];
    for (NeedleHeads.Shape shape : window.shapes()) {
      int[][] units = units(shape, window.length(), estimate.dropped);
      for (int offset = 0; offset < stride; offset++) {
        addGrams(units, offset);
      }
    }
  }

  /** The table with the best size of gram, or null if there are too many grams of any size. */
  public static @Nullable GramTable best(NeedleHeads window) {
    Estimate best = null;
    for (int size = 1; size <= maxSize(window); size++) {
      for (Estimate estimate : estimates(window, size)) {
        if (estimate.grams <= MAX_GRAMS && (best == null || estimate.cost < best.cost)) {
          best = estimate;
        }
      }
    }
    return best == null ? null : new GramTable(window, best);
  }

  private static int maxSize(NeedleHeads window) {
    return Math.min(window.length(), window.utf8() ? MAX_BYTES : MAX_CHARS);
  }

  /** One for each stride: a short one can be best, if the window ends in common classes. */
  private static List<Estimate> estimates(NeedleHeads window, int size) {
    int maxStride = Math.min(window.length() - size + 1, MAX_STRIDE);
    int dropped = size > 1 && ignoresCase(window) ? CASE_BITS : 0;
    double[] gramsAt = new double[maxStride];
    double[] rateAt = new double[maxStride];
    double[] shares = new double[window.length()];
    for (NeedleHeads.Shape shape : window.shapes()) {
      int[][] units = units(shape, window.length(), dropped);
      Arrays.setAll(shares, offset -> window.share(shape.at(offset)));
      for (int offset = 0; offset < maxStride; offset++) {
        double count = units[offset].length;
        double share = shares[offset];
        for (int i = 1; i < size; i++) {
          count *= units[offset + i].length;
          share *= shape.chance(offset + i, shares[offset + i]);
        }
        gramsAt[offset] += count;
        rateAt[offset] += share;
      }
    }
    List<Estimate> estimates = new ArrayList<>();
    double grams = 0;
    double rate = 0;
    for (int stride = 1; stride <= maxStride; stride++) {
      grams += gramsAt[stride - 1];
      rate += rateAt[stride - 1];
      double collisions = size == 1 ? 0 : grams / tableSize(grams) / 2;
      double sample = GramLoops.nanos(window.utf8(), size, stride);
      // The rate counts a gram once for each place it has, which overstates all but small rates.
      double cost = (sample + FALSE_HIT_NANOS * Math.log1p(rate + collisions)) / stride;
      estimates.add(new Estimate(size, stride, dropped, grams, cost));
    }
    return estimates;
  }

  /** Whether the first needle has letters in both cases, which would multiply the grams. */
  private static boolean ignoresCase(NeedleHeads window) {
    NeedleHeads.Shape shape = window.shapes().get(0);
    int[][] folded = units(shape, window.length(), CASE_BITS);
    int halved = 0;
    for (int offset = 0; offset < folded.length; offset++) {
      halved +=
          folded[offset].length < shape.at(offset).length && shape.at(offset).length <= 4 ? 1 : 0;
    }
    return 3 * halved >= folded.length;
  }

  /** A shape's units, without some bits. */
  private static int[][] units(NeedleHeads.Shape shape, int length, int dropped) {
    int[][] units = new int[length][];
    for (int offset = 0; offset < length; offset++) {
      int[] all = shape.at(offset);
      units[offset] = dropped == 0 ? all : without(all, dropped);
    }
    return units;
  }

  private static int[] without(int[] units, int dropped) {
    int[] kept = new int[units.length];
    int count = 0;
    for (int unit : units) {
      kept[count] = unit & ~dropped;
      int first = 0;
      while (kept[first] != kept[count]) {
        first++;
      }
      count += first == count ? 1 : 0;
    }
    return Arrays.copyOf(kept, count);
  }

  private static int tableSize(double grams) {
    return Integer.highestOneBit((int) Math.min(Math.max(grams * 512, MIN_TABLE), MAX_TABLE));
  }

  private void addGrams(int[][] units, int offset) {
    int count = 1;
    for (int i = 0; i < size; i++) {
      count *= units[offset + i].length;
    }
    for (int choice = 0; choice < count; choice++) {
      long gram = 0;
      for (int i = 0, rest = choice; i < size; i++) {
        int[] choices = units[offset + i];
        gram ^= (long) choices[rest % choices.length] << (8 * i);
        rest /= choices.length;
      }
      offsets[hash(gram & keptBits) & (offsets.length - 1)] |= (char) (1 << offset);
    }
  }

  private int hash(long gram) {
    return utf8 ? hashBytes(gram) : size == 1 ? (int) gram : hashChars((int) gram);
  }

  private static int hashBytes(long gram) {
    return (int) ((gram * 0x9E3779B97F4A7C15L) >>> 48);
  }

  private static int hashChars(int gram) {
    return (gram * 0x9E3779B1) >>> 16;
  }

  static int ofUnit(char[] table, char unit) {
    return table[unit & (table.length - 1)];
  }

  static int ofChars(char[] table, int gram) {
    return table[hashChars(gram) & (table.length - 1)];
  }

  static int ofBytes(char[] table, long gram) {
    return table[hashBytes(gram) & (table.length - 1)];
  }

  /** The units in a gram. */
  int size() {
    return size;
  }

  /** The number of offsets, and so the distance from one sample to the next. */
  int stride() {
    return stride;
  }

  /** The bits of a packed gram that count. */
  long keptBits() {
    return keptBits;
  }

  char[] offsets() {
    return offsets;
  }

  public String describe() {
    return stride == 1 ? "a table lookup at each unit" : "sampling at a stride of " + stride;
  }

  /** The estimated nanoseconds per unit of text. */
  public double cost() {
    return cost;
  }
}
