package dev.lockstep.unicode;

/**
 * What a character or a class matches when case is ignored. Java takes two characters as equal if
 * the lower case of their upper case is, and the other syntaxes use Unicode's simple case folding.
 * The cost of folding a set grows with its ranges and its cased members, not with its width.
 */
public final class CaseFolding {
  private static final int SHARP_S = 0xDF;
  private static final int TO_LOWER = 'a' - 'A';

  private CaseFolding() {}

  /** The set with the other case of each ASCII letter in it. This loads no Unicode data. */
  public static CodePointSet ascii(CodePointSet set) {
    CodePointSet.Builder added = new CodePointSet.Builder();
    for (int range = 0; range < set.rangeCount() && set.first(range) <= 'z'; range++) {
      addShifted(added, Math.max(set.first(range), 'A'), Math.min(set.last(range), 'Z'), TO_LOWER);
      addShifted(added, Math.max(set.first(range), 'a'), Math.min(set.last(range), 'z'), -TO_LOWER);
    }
    return set.union(added.build());
  }

  private static void addShifted(CodePointSet.Builder builder, int first, int last, int shift) {
    if (first <= last) {
      builder.add(first + shift, last + shift);
    }
  }

  /** What a character matches under {@code (?iu)}, alone or in a class. */
  public static CodePointSet unicode(int codePoint) {
    // Having no upper case of its own, a lone sharp s is caseless to the JDK.
    return codePoint == SHARP_S ? CodePointSet.of(codePoint) : unicodeInString(codePoint);
  }

  /**
   * What a range matches under {@code (?iu)}: each character that is in it as it stands, in upper
   * case, or in the lower case of that. So {@code [a-z]} matches the Kelvin sign and {@code [A-Z]}
   * does not.
   */
  public static CodePointSet unicode(int first, int last) {
    return Ranges.RELATION.widen(CodePointSet.range(first, last));
  }

  /** What a character matches under {@code (?iu)} in a run of two or more literal characters. */
  public static CodePointSet unicodeInString(int codePoint) {
    return Equals.RELATION.widen(CodePointSet.of(codePoint));
  }

  /** The closure of a set under simple case folding. */
  public static CodePointSet simple(CodePointSet set) {
    return Simple.RELATION.widen(set);
  }

  /** The closure of a set under ECMAScript's comparison by upper case. */
  public static CodePointSet byUpperCase(CodePointSet set) {
    return UpperCase.RELATION.widen(set);
  }

  /** Whether ECMAScript without its {@code u} flag takes these characters as equal. */
  public static boolean shareUpperCase(int a, int b) {
    return a == b || UpperCase.RELATION.contains(a, b);
  }

  /** Whether a backreference under {@code (?iu)} takes these characters as equal. */
  public static boolean equalIgnoringCase(int a, int b) {
    return a == b || Equals.RELATION.contains(a, b);
  }

  /** Whether these characters have the same simple case folding. */
  public static boolean foldAlike(int a, int b) {
    return a == b || Simple.RELATION.contains(a, b);
  }

  private static final class Equals {
    static final Relation RELATION =
        RunningJdk.members() != null
            ? JavaCases.equalities()
            : new Relation(Tables.CASES, "equals");
  }

  private static final class Ranges {
    static final Relation RELATION =
        RunningJdk.members() != null ? JavaCases.ranges() : new Relation(Tables.CASES, "ranges");
  }

  private static final class UpperCase {
    static final Relation RELATION = new Relation(Tables.ECMASCRIPT, "upper");
  }

  private static final class Simple {
    static final Relation RELATION = new Relation(Tables.CASES, "simple");
  }
}
