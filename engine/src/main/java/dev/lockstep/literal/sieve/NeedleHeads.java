package dev.lockstep.literal.sieve;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.needle.Rarity;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The first units of some needles, in one encoding: what a scanner compares with the text. A shape
 * lists the units that can stand at each offset. A needle has several shapes if the members of one
 * of its sets differ in width, as {@code k} and the Kelvin sign do in UTF-8.
 *
 * @param length the units in each shape, which is no more than any needle takes
 */
public record NeedleHeads(List<Shape> shapes, int length, boolean utf8) {
  public static final int MAX_LENGTH = 24;

  /** The most shapes of all needles together, beyond one each. A shorter window has fewer. */
  private static final int MAX_EXTRA_SHAPES = 256;

  /** The units that may stand at each offset. */
  static final class Shape {
    private final int[][] units;

    private Shape(int[][] units) {
      this.units = units;
    }

    int[] at(int offset) {
      return units[offset];
    }

    /** The estimated chance of the units at an offset, given their share and the unit before. */
    double chance(int offset, double share) {
      boolean run = units[offset].length > 4 && Arrays.equals(units[offset], units[offset - 1]);
      return run ? Rarity.RUN_GOES_ON : Rarity.following(share);
    }

    private Shape then(int[][] more) {
      int[][] joined = Arrays.copyOf(units, units.length + more.length);
      System.arraycopy(more, 0, joined, units.length, more.length);
      return new Shape(joined);
    }
  }

  public static NeedleHeads of(List<Needle> needles, boolean utf8) {
    Map<CodePointSet, List<int[][]>> encodings = new HashMap<>();
    int length = MAX_LENGTH;
    for (Needle needle : needles) {
      int shortest = 0;
      for (int i = 0, scanned = needle.scannedLength(); i < scanned && shortest < length; i++) {
        shortest +=
            encodings.computeIfAbsent(needle.set(i), set -> encode(set, utf8)).get(0).length;
      }
      length = Math.min(length, shortest);
    }
    for (; ; length = length * 3 / 4) {
      // A window of one unit has at most one shape for each width.
      int limit = length == 1 ? Integer.MAX_VALUE : 2 * needles.size() + MAX_EXTRA_SHAPES;
      List<Shape> shapes = new ArrayList<>();
      for (int i = 0; i < needles.size() && shapes.size() <= limit; i++) {
        addShapes(needles.get(i), length, encodings, shapes, limit);
      }
      if (shapes.size() <= limit) {
        return new NeedleHeads(shapes, length, utf8);
      }
    }
  }

  private static void addShapes(
      Needle needle,
      int length,
      Map<CodePointSet, List<int[][]>> encodings,
      List<Shape> shapes,
      int limit) {
    List<Shape> open = List.of(new Shape(new int[0][]));
    for (int i = 0; !open.isEmpty(); i++) {
      if (open.size() > limit - shapes.size()) {
        shapes.addAll(open);
        return;
      }
      List<Shape> longer = new ArrayList<>();
      for (Shape shape : open) {
        for (int[][] units : encodings.getOrDefault(needle.set(i), List.of())) {
          Shape next = shape.then(units);
          (next.units.length >= length ? shapes : longer).add(next);
        }
      }
      open = longer;
    }
  }

  /** For each width of a set's members, narrowest first, the units at each offset. */
  private static List<int[][]> encode(CodePointSet set, boolean utf8) {
    List<int[][]> widths = new ArrayList<>();
    List<IntArrayList> units = new ArrayList<>();
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        int[] encoded = encode(c, utf8);
        if (encoded.length != units.size()) {
          endWidth(units, widths);
        }
        for (int i = 0; i < encoded.length; i++) {
          if (i == units.size()) {
            units.add(new IntArrayList());
          }
          if (!units.get(i).contains(encoded[i])) {
            units.get(i).add(encoded[i]);
          }
        }
      }
    }
    endWidth(units, widths);
    return widths;
  }

  private static void endWidth(List<IntArrayList> units, List<int[][]> widths) {
    if (!units.isEmpty()) {
      widths.add(units.stream().map(IntArrayList::toIntArray).toArray(int[][]::new));
      units.clear();
    }
  }

  private static int[] encode(int codePoint, boolean utf8) {
    if (codePoint < 0x80) {
      return new int[] {codePoint};
    }
    String character = Character.toString(codePoint);
    if (!utf8) {
      return character.chars().toArray();
    }
    byte[] bytes = character.getBytes(StandardCharsets.UTF_8);
    int[] units = new int[bytes.length];
    Arrays.setAll(units, i -> bytes[i] & 0xFF);
    return units;
  }

  /** The estimated share of the text's units that are among these. */
  double share(int[] units) {
    double sum = 0;
    for (int unit : units) {
      sum += Rarity.ofUnit(unit, utf8);
    }
    return Math.min(sum, 1);
  }

  /** The one unit that every shape has at an offset, or -1. */
  public int onlyUnit(int offset) {
    int unit = shapes.get(0).at(offset)[0];
    for (Shape shape : shapes) {
      if (shape.at(offset).length > 1 || shape.at(offset)[0] != unit) {
        return -1;
      }
    }
    return unit;
  }
}
