package dev.lockstep.literal.needle;

import dev.lockstep.unicode.CodePointSet;
import java.util.List;

/** What needles are extracted for, which decides the sets they may hold and which are best. */
public enum NeedleUse {
  /** A scan for one pattern. Costs are estimates in nanoseconds per character of text. */
  SCAN {
    @Override
    boolean accepts(CodePointSet set) {
      return Needle.canHold(set) && Rarity.of(set) <= MAX_SHARE;
    }

    @Override
    double cost(List<Needle> needles, Extent before) {
      int shortest = Needle.MAX_LENGTH;
      for (Needle needle : needles) {
        shortest = Math.min(shortest, needle.tellingLength());
      }
      double scan = SAMPLE_NANOS / Math.max(1, Math.min(shortest, 16) - 1);
      if (needles.size() == 1) {
        scan = Math.min(scan, rareCharacterCost(needles.get(0)));
      }
      // The engine reads again what precedes a hit, so of two like needles the earlier is better.
      double hit = HIT_NANOS + Math.min(before.maxLength(), 20);
      return scan * (1 + Math.log(needles.size()) / 4) + rate(needles) * hit;
    }
  },

  /** One automaton for many patterns, in which sets that overlap would blur all needles. */
  INDEX {
    @Override
    boolean accepts(CodePointSet set) {
      return Needle.canHold(set) && (isDigits(set) || isOneLetter(set));
    }

    @Override
    double cost(List<Needle> needles, Extent before) {
      return rate(needles);
    }
  };

  private static final double MAX_SHARE = 0.25;
  private static final double SAMPLE_NANOS = 0.45;
  private static final double HIT_NANOS = 15;

  abstract boolean accepts(CodePointSet set);

  /** Whether needles may come from lookarounds. Only a scan knows where the region ends. */
  boolean looksAround() {
    return this == SCAN;
  }

  /** The cost of relying on needles, none of them empty; lower is better. */
  abstract double cost(List<Needle> needles, Extent before);

  /** Whether most short texts are likely to have none of the needles. */
  public static boolean isRare(List<Needle> needles) {
    return rate(needles) <= 1e-3;
  }

  private static double rate(List<Needle> needles) {
    double rate = 0;
    for (Needle needle : needles) {
      rate += needle.rate();
    }
    return rate;
  }

  private static double rareCharacterCost(Needle needle) {
    double rarest = 1;
    for (int i = 0; i < needle.length(); i++) {
      if (needle.set(i).size() == 1) {
        rarest = Math.min(rarest, Rarity.of(needle.set(i).first(0)));
      }
    }
    return 0.03 + 10 * rarest;
  }

  private static boolean isDigits(CodePointSet set) {
    return set.first(0) >= '0' && set.last(set.rangeCount() - 1) <= '9';
  }

  private static boolean isOneLetter(CodePointSet set) {
    int letter = fold(set.first(0));
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        if (fold(c) != letter) {
          return false;
        }
      }
    }
    return true;
  }

  private static int fold(int codePoint) {
    return Character.toLowerCase(Character.toUpperCase(codePoint));
  }
}
