package dev.lockstep.literal.sieve;

import dev.lockstep.literal.needle.Rarity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The three rarest tests of a shape. Its loop over a block has no exit, so C2 turns it into vector
 * code with no JVM flag.
 */
public record Fingerprint(ByteTest first, ByteTest second, ByteTest third) {
  /** Each is a pass over the text, and beyond this many a table is faster. */
  private static final int MAX_COUNT = 16;

  /** Merging compares each shape with all that came before it. */
  private static final int MAX_SHAPES = 64;

  /** For each unit of text. On JDK 17 the loop stays scalar. */
  private static final double PASS_NANOS = Runtime.version().feature() >= 25 ? 0.022 : 0.15;

  private static final double CANDIDATE_NANOS = 20;

  /** Fingerprints of which every needle has one, or none if that would take too many. */
  public static List<Fingerprint> covering(NeedleHeads window) {
    if (window.shapes().size() > MAX_SHAPES) {
      return List.of();
    }
    List<int[][]> shapes = new ArrayList<>();
    for (NeedleHeads.Shape shape : window.shapes()) {
      int[][] units = new int[window.length()][];
      Arrays.setAll(units, shape::at);
      addOrMerge(shapes, units, window.utf8());
      if (shapes.size() > MAX_COUNT) {
        return List.of();
      }
    }
    List<Fingerprint> all = new ArrayList<>();
    while (all.size() < shapes.size()) {
      int[][] shape = shapes.get(all.size());
      Fingerprint whole = of(shape, window.utf8());
      List<int[][]> halves =
          shapes.size() < MAX_COUNT ? whole.cheaperHalves(shape, window.utf8()) : List.of();
      if (halves.isEmpty()) {
        all.add(whole);
      } else {
        shapes.set(all.size(), halves.get(0));
        shapes.add(halves.get(1));
      }
    }
    return all;
  }

  /** Shapes that are alike, such as the case variants of a word, share one pass if that pays. */
  private static void addOrMerge(List<int[][]> shapes, int[][] shape, boolean utf8) {
    double own = of(shape, utf8).cost();
    int partner = -1;
    double mostSaved = 0;
    for (int i = 0; i < shapes.size(); i++) {
      double saved =
          own + of(shapes.get(i), utf8).cost() - of(merged(shapes.get(i), shape), utf8).cost();
      partner = saved > mostSaved ? i : partner;
      mostSaved = Math.max(saved, mostSaved);
    }
    if (partner < 0) {
      shapes.add(shape);
    } else {
      addOrMerge(shapes, merged(shapes.remove(partner), shape), utf8);
    }
  }

  private static int[][] merged(int[][] one, int[][] other) {
    int[][] both = new int[one.length][];
    for (int offset = 0; offset < both.length; offset++) {
      IntArrayList units = new IntArrayList(one[offset]);
      for (int unit : other[offset]) {
        if (!units.contains(unit)) {
          units.add(unit);
        }
      }
      both[offset] = units.toIntArray();
    }
    return both;
  }

  private static Fingerprint of(int[][] shape, boolean utf8) {
    ByteTest[] tests = new ByteTest[shape.length];
    Arrays.setAll(tests, offset -> ByteTest.of(offset, shape[offset], utf8));
    Arrays.sort(tests, (one, other) -> Double.compare(one.share(), other.share()));
    int last = tests.length - 1;
    return new Fingerprint(tests[0], tests[Math.min(1, last)], tests[Math.min(2, last)]);
  }

  /**
   * The shape divided by one loose bit, if two passes cost less than the candidates that they save:
   * one test for {@code [.!?]} lets every space through.
   */
  private List<int[][]> cheaperHalves(int[][] shape, boolean utf8) {
    List<int[][]> best = List.of();
    double lowest = cost();
    if (lowest < 2 * PASS_NANOS) {
      return best;
    }
    for (ByteTest test : List.of(first, second, third)) {
      for (int bits = test.loose(); bits != 0; bits &= bits - 1) {
        int bit = Integer.lowestOneBit(bits);
        int[][] with = half(shape, test.offset(), bit, bit);
        int[][] without = half(shape, test.offset(), bit, 0);
        double cost = of(with, utf8).cost() + of(without, utf8).cost();
        if (cost < lowest) {
          lowest = cost;
          best = List.of(with, without);
        }
      }
    }
    return best;
  }

  private static int[][] half(int[][] shape, int offset, int bit, int value) {
    int[][] half = shape.clone();
    half[offset] = Arrays.stream(shape[offset]).filter(unit -> (unit & bit) == value).toArray();
    return half;
  }

  /** The estimated nanoseconds per unit of text, its candidates included. */
  public double cost() {
    double rate = first.share() * narrowing(second, first) * narrowing(third, second);
    return PASS_NANOS + rate * CANDIDATE_NANOS;
  }

  private static double narrowing(ByteTest test, ByteTest before) {
    return test.offset() == before.offset() ? 1 : Rarity.following(test.share());
  }

  /**
   * Sets the top bit of the byte of {@code marks} for each position that passes, and a few more.
   * Earlier marks are cleared unless {@code adds} is true.
   */
  void mark(byte[] units, long[] marks, int words, boolean adds) {
    long kept = adds ? -1 : 0;
    int at1 = first.offset();
    int at2 = second.offset();
    int at3 = third.offset();
    long loose1 = Swar.repeat(first.loose());
    long loose2 = Swar.repeat(second.loose());
    long loose3 = Swar.repeat(third.loose());
    long value1 = Swar.repeat(first.value());
    long value2 = Swar.repeat(second.value());
    long value3 = Swar.repeat(third.value());
    for (int word = 0; word < words; word++) {
      int i = word * Long.BYTES;
      marks[word] =
          (marks[word] & kept)
              | Swar.zeroBytes(
                  ((Swar.read(units, at1 + i) | loose1) ^ value1)
                      | ((Swar.read(units, at2 + i) | loose2) ^ value2)
                      | ((Swar.read(units, at3 + i) | loose3) ^ value3));
    }
  }
}
