package dev.lockstep.cli.scan.witness;

import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One character, called a letter, for each class of characters that a pattern cannot tell apart.
 * Letters are numbered from the rarest, which the fewest of the pattern's sets hold, and so is the
 * least likely to start a match or to trip a lookaround.
 */
final class Alphabet {
  /** A witness is read by people, so a class is spelled by the first of these that it has. */
  private static final String LEGIBLE =
      "abcdefghijklmnopqrstuvwxyz0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
          + "!#%&-_=+*,.:;/<>?@^~|$()[]{}'` \"\\\t\n\r";

  private static final CodePointSet SURROGATES =
      CodePointSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE);

  private record Letter(int codePoint, int holders) {}

  private final int[] codePoints;
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final Map<CodePointSet, BitSet> members = new HashMap<>();
  private final BitSet diverse = new BitSet();

  Alphabet(Collection<CodePointSet> sets, Effort effort) {
    List<Letter> letters = new ArrayList<>();
    for (CodePointSet part : partition(sets, effort)) {
      int codePoint = representative(part);
      effort.spend(sets.size());
      int holders = (int) sets.stream().filter(set -> set.contains(codePoint)).count();
      letters.add(new Letter(codePoint, holders));
    }
    letters.sort(
        Comparator.comparingInt(Letter::holders)
            .thenComparingInt(letter -> legibility(letter.codePoint())));
    codePoints = letters.stream().mapToInt(Letter::codePoint).toArray();

    // A literal is one or two characters, depending on whether case is ignored.
    List<CodePointSet> classes = sets.stream().filter(set -> set.size() > 2).toList();
    Set<List<Boolean>> seen = new HashSet<>();
    for (int letter = 0; letter < codePoints.length; letter++) {
      int codePoint = codePoints[letter];
      numbers.put(codePoint, letter);
      diverse.set(letter, seen.add(classes.stream().map(set -> set.contains(codePoint)).toList()));
    }
  }

  private static List<CodePointSet> partition(Collection<CodePointSet> sets, Effort effort) {
    List<CodePointSet> parts = new ArrayList<>(List.of(CodePointSet.ALL));
    for (CodePointSet set : sets) {
      for (int i = parts.size() - 1; i >= 0; i--) {
        CodePointSet part = parts.get(i);
        effort.spend(1 + (part.rangeCount() + set.rangeCount()) / 16);
        CodePointSet inside = part.intersect(set);
        if (!inside.isEmpty() && !inside.equals(part)) {
          parts.set(i, inside);
          parts.add(part.minus(set));
        }
      }
    }
    return parts;
  }

  private static int representative(CodePointSet part) {
    for (int i = 0; i < LEGIBLE.length(); i++) {
      if (part.contains(LEGIBLE.charAt(i))) {
        return LEGIBLE.charAt(i);
      }
    }
    CodePointSet whole = part.minus(SURROGATES);
    return (whole.isEmpty() ? part : whole).first(0);
  }

  private static int legibility(int codePoint) {
    int rank = LEGIBLE.indexOf(codePoint);
    return rank >= 0 ? rank : LEGIBLE.length() + codePoint;
  }

  int size() {
    return codePoints.length;
  }

  int codePoint(int letter) {
    return codePoints[letter];
  }

  String text(int letter) {
    return Character.toString(codePoints[letter]);
  }

  /** The number of a letter; the rarest stands in for any other character. */
  int letter(int codePoint) {
    return numbers.getOrDefault(codePoint, 0);
  }

  /** The letters of one of the pattern's sets. The caller must not change them. */
  BitSet lettersOf(CodePointSet set) {
    return members.computeIfAbsent(
        set,
        unused -> {
          BitSet letters = new BitSet();
          for (int letter = 0; letter < codePoints.length; letter++) {
            letters.set(letter, set.contains(codePoints[letter]));
          }
          return letters;
        });
  }

  /** The rarest letter for each combination of the pattern's classes, its literals left aside. */
  List<String> diverseLetters() {
    return diverse.stream().mapToObj(this::text).toList();
  }

  /** A word, given by the letters that each place allows, in the rarest of them. */
  String spellRarely(List<BitSet> word) {
    StringBuilder text = new StringBuilder();
    word.forEach(choices -> text.appendCodePoint(codePoints[choices.nextSetBit(0)]));
    return text.toString();
  }

  /** The same in the commonest letters, which keep the most paths alive. */
  String spellCommonly(List<BitSet> word) {
    StringBuilder text = new StringBuilder();
    word.forEach(choices -> text.appendCodePoint(codePoints[choices.length() - 1]));
    return text.toString();
  }
}
