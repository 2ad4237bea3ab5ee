package dev.lockstep.unicode;

import java.util.ArrayList;
import java.util.List;

/**
 * Canonical decomposition and composition (UAX #15) in Unicode 16, for a few characters at once.
 */
public final class Normalization {
  public static final int FIRST_SYLLABLE = 0xAC00;
  public static final int FIRST_LEAD = 0x1100;
  public static final int FIRST_VOWEL = 0x1161;

  /** Trailing jamo are numbered from 1 after this one; number 0 is for none. */
  public static final int NO_TRAIL = 0x11A7;

  public static final int LEADS = 19;
  public static final int VOWELS = 21;
  public static final int TRAILS = 28;

  private static final Relation CLASSES = new Relation(Tables.NORMALIZATION, "classes");
  private static final Relation DECOMPOSED = new Relation(Tables.NORMALIZATION, "decomposed");
  private static final Relation COMPOSED = new Relation(Tables.NORMALIZATION, "composed");
  private static final Relation SPELLINGS = new Relation(Tables.NORMALIZATION, "spellings");

  private Normalization() {}

  /** The canonical combining class; two marks commute if theirs differ and neither is 0. */
  public static int combiningClass(int codePoint) {
    int[] found = CLASSES.get(codePoint);
    return found.length == 0 ? 0 : found[0];
  }

  /** Form NFD, in time quadratic in the longest run of marks. */
  public static List<Integer> decompose(List<Integer> text) {
    List<Integer> result = new ArrayList<>();
    for (int codePoint : text) {
      for (int part : parts(codePoint)) {
        int order = combiningClass(part);
        int at = result.size();
        while (order > 0 && at > 0 && combiningClass(result.get(at - 1)) > order) {
          at--;
        }
        result.add(at, part);
      }
    }
    return result;
  }

  /** Form NFC, in time quadratic in the longest run of marks. */
  public static List<Integer> compose(List<Integer> text) {
    List<Integer> result = new ArrayList<>();
    int starter = -1;
    int lastClass = 0;
    for (int codePoint : decompose(text)) {
      int order = combiningClass(codePoint);
      boolean reaches = starter >= 0 && (starter == result.size() - 1 || lastClass < order);
      int composite = reaches ? composite(result.get(starter), codePoint) : -1;
      if (composite >= 0) {
        result.set(starter, composite);
      } else {
        starter = order == 0 ? result.size() : starter;
        lastClass = order;
        result.add(codePoint);
      }
    }
    return result;
  }

  /** The characters that have {@link #spellings}. */
  public static CodePointSet composites() {
    return Tables.NORMALIZATION.set("composites");
  }

  /** Every sequence of two or more characters that composes to this one, Hangul aside. */
  public static List<List<Integer>> spellings(int composite) {
    List<List<Integer>> spellings = new ArrayList<>();
    for (int value : SPELLINGS.get(composite)) {
      // A negative value starts a spelling.
      if (value < 0) {
        spellings.add(new ArrayList<>());
      }
      spellings.get(spellings.size() - 1).add(Math.abs(value));
    }
    return spellings;
  }

  private static int[] parts(int codePoint) {
    int syllable = codePoint - FIRST_SYLLABLE;
    if (isBelow(syllable, LEADS * VOWELS * TRAILS)) {
      int lead = FIRST_LEAD + syllable / TRAILS / VOWELS;
      int vowel = FIRST_VOWEL + syllable / TRAILS % VOWELS;
      int trail = syllable % TRAILS;
      return trail == 0 ? new int[] {lead, vowel} : new int[] {lead, vowel, NO_TRAIL + trail};
    }
    int[] parts = DECOMPOSED.get(codePoint);
    return parts.length == 0 ? new int[] {codePoint} : parts;
  }

  private static int composite(int first, int second) {
    if (isBelow(first - FIRST_LEAD, LEADS) && isBelow(second - FIRST_VOWEL, VOWELS)) {
      return FIRST_SYLLABLE + ((first - FIRST_LEAD) * VOWELS + second - FIRST_VOWEL) * TRAILS;
    }
    int syllable = first - FIRST_SYLLABLE;
    if (isBelow(syllable, LEADS * VOWELS * TRAILS) && syllable % TRAILS == 0) {
      return isBelow(second - NO_TRAIL - 1, TRAILS - 1) ? first + second - NO_TRAIL : -1;
    }
    int[] secondThenComposite = COMPOSED.get(first);
    for (int i = 0; i < secondThenComposite.length; i += 2) {
      if (secondThenComposite[i] == second) {
        return secondThenComposite[i + 1];
      }
    }
    return -1;
  }

  private static boolean isBelow(int index, int count) {
    return index >= 0 && index < count;
  }
}
