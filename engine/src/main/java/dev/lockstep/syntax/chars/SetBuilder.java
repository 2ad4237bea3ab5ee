package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.CaseFolding;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/** Collects the members of a class. ASCII members cost two bitmaps and load no Unicode data. */
public final class SetBuilder {
  // The only characters beyond ASCII that are a case of an ASCII letter.
  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int DOTLESS_SMALL_I = 0x131;
  private static final int LONG_S = 0x17F;
  private static final int KELVIN_SIGN = 0x212A;

  /** About how many characters have another case, and so the most that a folding reads. */
  private static final int CASED_CHARACTERS = 3_000;

  /** What sorting a range costs, in units of merging one. */
  private static final int SORTING = 4;

  private final CompileLimits limits;
  private long low;
  private long high;
  private CodePointSet.@Nullable Builder ranges;
  private CodePointSet merged = CodePointSet.EMPTY;

  public SetBuilder(CompileLimits limits) {
    this.limits = limits;
  }

  /** What a literal ASCII character matches. */
  static CodePointSet ofAscii(int c, CaseRule rule) {
    if (rule == CaseRule.EXACT || !Ascii.isLetter(c)) {
      return CodePointSet.of(c);
    }
    long letters = Ascii.bothCases(1L << (c - 64));
    return CodePointSet.ofAscii(0, letters).union(beyondAscii(letters, letters, rule));
  }

  public void add(int c, CaseRule rule) {
    if (c < 64) {
      low |= 1L << c;
    } else if (c < 128 && (rule == CaseRule.EXACT || !Ascii.isLetter(c))) {
      high |= 1L << (c - 64);
    } else if (c < 128) {
      addAscii(c | 0x20, c | 0x20, rule);
    } else if (rule == CaseRule.JAVA_UNICODE) {
      add(CaseFolding.unicode(c));
    } else {
      add(c, c, rule);
    }
  }

  public void add(int first, int last, CaseRule rule) {
    if (first < 128) {
      addAscii(first, Math.min(last, 127), rule);
    }
    if (last < 128) {
      return;
    }
    int from = Math.max(first, 128);
    if (rule == CaseRule.JAVA_UNICODE) {
      limits.spend(Math.min(last - from, CASED_CHARACTERS));
      add(CaseFolding.unicode(from, last));
    } else if (rule == CaseRule.SIMPLE) {
      add(fold(CodePointSet.range(from, last), limits));
    } else if (rule == CaseRule.UPPER_CASE) {
      limits.spend((long) SORTING * Math.min(last - from, CASED_CHARACTERS));
      add(CaseFolding.byUpperCase(CodePointSet.range(from, last)));
    } else {
      ranges().add(from, last);
    }
  }

  /** Adds a set as it is. */
  public void add(CodePointSet set) {
    int count = set.rangeCount();
    if (set.isAscii()) {
      low |= set.asciiBits(0);
      high |= set.asciiBits(1);
    } else if (merged.rangeCount() <= SORTING * count) {
      merged = limits.union(merged, set);
    } else {
      limits.spend((long) SORTING * count);
      ranges().add(set);
    }
  }

  void addAll(SetBuilder other) {
    low |= other.low;
    high |= other.high;
    add(other.beyondBitmaps());
  }

  /** The members so far. More may be added afterwards. */
  public CodePointSet build() {
    CodePointSet rest = beyondBitmaps();
    return (low | high) == 0 ? rest : limits.union(rest, CodePointSet.ofAscii(low, high));
  }

  private CodePointSet beyondBitmaps() {
    if (ranges != null) {
      merged = limits.union(merged, ranges.build());
      ranges = null;
    }
    return merged;
  }

  /** The closure of a set under simple case folding. */
  static CodePointSet fold(CodePointSet set, CompileLimits limits) {
    if (set.isAscii()) {
      long letters = Ascii.bothCases(set.asciiBits(1));
      return CodePointSet.ofAscii(set.asciiBits(0), letters)
          .union(beyondAscii(letters, letters, CaseRule.SIMPLE));
    }
    limits.spend((long) SORTING * (set.rangeCount() + Math.min(set.size(), CASED_CHARACTERS)));
    return CaseFolding.simple(set);
  }

  private void addAscii(int first, int last, CaseRule rule) {
    low |= bitsFrom(first) & ~bitsFrom(last + 1);
    long written = bitsFrom(first - 64) & ~bitsFrom(last - 63);
    if (rule == CaseRule.EXACT) {
      high |= written;
    } else {
      long folded = Ascii.bothCases(written);
      high |= folded;
      add(beyondAscii(written, folded, rule));
    }
  }

  /**
   * Java's rule takes a character if its upper case, or the lower case of that, is written. The
   * Kelvin sign and the dotted I are their own upper case, so they need the lower case letter.
   */
  private static CodePointSet beyondAscii(long written, long folded, CaseRule rule) {
    CodePointSet others = CodePointSet.EMPTY;
    if (rule == CaseRule.ASCII || rule == CaseRule.UPPER_CASE) {
      return others;
    }
    boolean java = rule == CaseRule.JAVA_UNICODE;
    others = with(others, java && has(written, 'i'), DOTTED_CAPITAL_I);
    others = with(others, java && has(folded, 'i'), DOTLESS_SMALL_I);
    others = with(others, has(folded, 's'), LONG_S);
    return with(others, has(java ? written : folded, 'k'), KELVIN_SIGN);
  }

  private static CodePointSet with(CodePointSet set, boolean condition, int c) {
    return condition ? set.union(CodePointSet.of(c)) : set;
  }

  private static boolean has(long high, char letter) {
    return (high >>> (letter - 64) & 1) != 0;
  }

  private static long bitsFrom(int bit) {
    return bit >= 64 ? 0 : -1L << Math.max(bit, 0);
  }

  private CodePointSet.Builder ranges() {
    if (ranges == null) {
      ranges = new CodePointSet.Builder();
    }
    return ranges;
  }
}
