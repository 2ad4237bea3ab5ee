package dev.lockstep.literal.needle;

import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A short sequence of small sets: a literal, in which case folding and classes such as {@code \d}
 * need no special case. No set holds a surrogate or U+FFFD, so a needle is found only between
 * characters, and only where the text has the very units that encode it.
 */
public final class Needle {
  /** Bounds the work of checking one needle at one position. */
  public static final int MAX_LENGTH = 64;

  private static final int MAX_SET_SIZE = 64;

  private static final int MIN_SCANNED = 3;

  static final Needle EMPTY = new Needle(new CodePointSet[0], true, 1);

  private final CodePointSet[] sets;
  private final boolean whole;
  private final double rate;

  private Needle(CodePointSet[] sets, boolean whole, double rate) {
    this.sets = sets;
    this.whole = whole;
    this.rate = rate;
  }

  /** A whole needle of at most {@link #MAX_LENGTH} sets. */
  public static Needle of(List<CodePointSet> sets) {
    CodePointSet[] array = sets.toArray(new CodePointSet[0]);
    return new Needle(array, true, rate(array, 0, 1));
  }

  private static double rate(CodePointSet[] sets, int from, double rateBefore) {
    double rate = rateBefore;
    for (int i = from; i < sets.length; i++) {
      double share = Rarity.of(sets[i]);
      double chance = continuesRun(sets, i) ? Rarity.RUN_GOES_ON : Rarity.following(share);
      rate = i == 0 ? share : Math.min(rate * chance, share);
    }
    return rate;
  }

  private static boolean continuesRun(CodePointSet[] sets, int i) {
    return i > 0 && sets[i].size() > 4 && sets[i].equals(sets[i - 1]);
  }

  public static boolean canHold(CodePointSet set) {
    if (set.isEmpty() || set.rangeCount() > MAX_SET_SIZE || set.size() > MAX_SET_SIZE) {
      return false;
    }
    for (int range = 0; range < set.rangeCount(); range++) {
      if (set.first(range) <= Character.MAX_SURROGATE
          && set.last(range) >= Character.MIN_SURROGATE) {
        return false;
      }
    }
    return !set.contains(0xFFFD);
  }

  public int length() {
    return sets.length;
  }

  /** The length before any long run of one class, in which a sample would tell little. */
  int tellingLength() {
    int run = 0;
    for (int i = 0; i < sets.length; i++) {
      run = continuesRun(sets, i) ? run + 1 : 0;
      if (run == 4) {
        return i - run + 1;
      }
    }
    return sets.length;
  }

  /**
   * How much of it a scanner should look at. A long run of a tiny class, as in {@code
   * ATG[ACGT]{60}}, suggests a text that is made of that class.
   */
  public int scannedLength() {
    int run = 1;
    for (int i = MIN_SCANNED + 1; i < sets.length; i++) {
      run = sets[i].size() > 1 && sets[i].size() <= 4 && sets[i].equals(sets[i - 1]) ? run + 1 : 1;
      if (run == 8) {
        return i - run + 1;
      }
    }
    return sets.length;
  }

  public CodePointSet set(int index) {
    return sets[index];
  }

  /** Do not modify. */
  public CodePointSet[] sets() {
    return sets;
  }

  /** Whether it spells all of what its part of the pattern matches, and not just the start. */
  public boolean isWhole() {
    return whole;
  }

  static boolean anyWhole(List<Needle> needles) {
    for (Needle needle : needles) {
      if (needle.whole) {
        return true;
      }
    }
    return false;
  }

  /** The estimated share of positions at which it occurs. */
  double rate() {
    return rate;
  }

  /** The rarest run of sets with one member each, which may be empty. */
  public Needle rarestExactPart() {
    Needle rarest = EMPTY;
    for (int from = 0, to = 0; to <= sets.length; to++) {
      if (to == sets.length || sets[to].size() > 1) {
        Needle part = of(Arrays.asList(sets).subList(from, to));
        rarest = part.rate < rarest.rate ? part : rarest;
        from = to + 1;
      }
    }
    return rarest;
  }

  /** The first member of each set. */
  public String spelling() {
    StringBuilder spelling = new StringBuilder();
    for (CodePointSet set : sets) {
      spelling.appendCodePoint(set.first(0));
    }
    return spelling.toString();
  }

  public Needle prefix(int length) {
    return length < sets.length ? of(Arrays.asList(sets).subList(0, length)).cut() : this;
  }

  Needle cut() {
    return whole ? new Needle(sets, false, rate) : this;
  }

  /** This whole needle and then another, cut at {@link #MAX_LENGTH}. */
  Needle then(Needle next) {
    if (sets.length == 0) {
      return next;
    }
    int taken = Math.min(next.length(), MAX_LENGTH - sets.length);
    CodePointSet[] joined = Arrays.copyOf(sets, sets.length + taken);
    System.arraycopy(next.sets, 0, joined, sets.length, taken);
    return new Needle(
        joined, next.whole && taken == next.length(), rate(joined, sets.length, rate));
  }

  /** The first few of some needles, in words. */
  public static String describe(List<Needle> needles) {
    int shown = needles.size() <= 5 ? needles.size() : 3;
    List<String> first = needles.subList(0, shown).stream().map(Needle::toString).toList();
    String rest = shown < needles.size() ? " and " + (needles.size() - shown) + " more" : "";
    return String.join(", ", first) + rest;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Needle needle
        && whole == needle.whole
        && Arrays.equals(sets, needle.sets);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(sets);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("\"");
    for (CodePointSet set : sets) {
      text.append(set.size() > 1 ? "[" : "");
      for (int range = 0; range < set.rangeCount(); range++) {
        append(text, set.first(range));
        if (set.last(range) > set.first(range)) {
          append(text.append(set.last(range) > set.first(range) + 1 ? "-" : ""), set.last(range));
        }
      }
      text.append(set.size() > 1 ? "]" : "");
    }
    return text.append('"').toString();
  }

  private static void append(StringBuilder text, int codePoint) {
    if (Character.isISOControl(codePoint)) {
      text.append(String.format("\\x%02X", codePoint));
    } else {
      text.append("\"\\[]".indexOf(codePoint) >= 0 ? "\\" : "").appendCodePoint(codePoint);
    }
  }

  /** The memory that it holds. */
  public long bytes() {
    long bytes = Heap.OBJECT / 2 + Heap.references(sets.length);
    for (CodePointSet set : sets) {
      // A choice of characters is a set that the tree does not have.
      bytes += set.size() > 2 ? Heap.OBJECT + Heap.ints(2L * set.rangeCount()) : 0;
    }
    return bytes;
  }
}
