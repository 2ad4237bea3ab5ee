package dev.lockstep.syntax.tree;

import static dev.lockstep.unicode.Normalization.FIRST_LEAD;
import static dev.lockstep.unicode.Normalization.FIRST_SYLLABLE;
import static dev.lockstep.unicode.Normalization.FIRST_VOWEL;
import static dev.lockstep.unicode.Normalization.LEADS;
import static dev.lockstep.unicode.Normalization.NO_TRAIL;
import static dev.lockstep.unicode.Normalization.TRAILS;
import static dev.lockstep.unicode.Normalization.VOWELS;

import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Normalization;
import dev.lockstep.unicode.UnicodeSets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Expands literals and classes under {@code CANON_EQ} into a choice of their spellings, so that the
 * text is never normalized. As in the JDK, only characters written as themselves take part in a
 * literal; escapes do not.
 */
public final class CanonicalEquivalence {
  /** Marks of n different classes can stand in n! orders; this is enough for five. */
  private static final int MAX_SPELLINGS = 512;

  /** A base and the 30 marks of Unicode's stream-safe format. A longer cluster is cut here. */
  private static final int MAX_CLUSTER = 31;

  private CanonicalEquivalence() {}

  /**
   * The end of the cluster that starts with the literal character at this index, if it is to be
   * read as one atom by {@link #literal}. Otherwise the index itself.
   */
  public static int atomEnd(String regex, int at) {
    int end = at;
    for (int count = 0; count < MAX_CLUSTER && end < regex.length(); count++) {
      int next = regex.codePointAt(end);
      if (count > 0 && (next < 0x80 || !Graphemes.joins(regex.codePointBefore(end), next))) {
        break;
      }
      end += Character.charCount(next);
    }
    if (end == at + 1 && regex.charAt(at) < 0x80) {
      return at;
    }
    List<Integer> written = codePoints(regex.substring(at, end));
    List<Integer> decomposed = Normalization.decompose(written);
    boolean plain =
        !isAccented(decomposed)
            && written.equals(decomposed)
            && written.equals(Normalization.compose(written));
    return plain ? at : end;
  }

  /** The characters that a cluster stands for inside a class: its composed form. */
  public static List<Integer> composed(String cluster) {
    return Normalization.compose(codePoints(cluster));
  }

  /**
   * Any spelling of a cluster: as written, composed or decomposed, and if it is accented, with its
   * marks in any equivalent order and partly composed.
   *
   * @param fold what one character matches under the flags in force
   * @return null if there are more than {@link #MAX_SPELLINGS}
   */
  public static @Nullable Node literal(String cluster, IntFunction<CodePointSet> fold) {
    List<Integer> written = codePoints(cluster);
    List<Integer> decomposed = Normalization.decompose(written);
    List<List<Integer>> spellings = new ArrayList<>(List.of(decomposed));
    Set<List<Integer>> seen = new HashSet<>(spellings);
    for (int i = 0; i < spellings.size() && isAccented(decomposed); i++) {
      for (List<Integer> other : neighbours(spellings.get(i))) {
        if (seen.add(other)) {
          spellings.add(other);
        }
      }
      if (spellings.size() > MAX_SPELLINGS) {
        return null;
      }
    }
    Trie trie = new Trie();
    // As written comes first: ignoring case, a dotted capital I also matches the start of its NFD.
    trie.add(written);
    spellings.forEach(trie::add);
    trie.add(Normalization.compose(written));
    return choice(trie.branches(fold));
  }

  /**
   * A bracketed class or a property: a member that is a whole cluster, or else the longest run of
   * characters that composes to a member. The cost grows with the composite members.
   */
  public static Node characterClass(CodePointSet set) {
    Trie trie = new Trie();
    CodePointSet composites = set.intersect(Normalization.composites());
    for (int range = 0; range < composites.rangeCount(); range++) {
      for (int c = composites.first(range); c <= composites.last(range); c++) {
        Normalization.spellings(c).forEach(trie::add);
      }
    }
    addSyllables(set, trie);
    List<Node> branches = new ArrayList<>(Graphemes.alone(set));
    branches.addAll(trie.branches(CodePointSet::of));
    return choice(branches);
  }

  /** Adds the Hangul syllables of a set, all those with one lead and vowel at a time. */
  private static void addSyllables(CodePointSet set, Trie trie) {
    int last = FIRST_SYLLABLE + LEADS * VOWELS * TRAILS - 1;
    CodePointSet syllables = set.intersect(CodePointSet.range(FIRST_SYLLABLE, last));
    for (int range = 0; range < syllables.rangeCount(); range++) {
      for (int c = syllables.first(range); c <= syllables.last(range); ) {
        int pair = (c - FIRST_SYLLABLE) / TRAILS;
        int open = FIRST_SYLLABLE + pair * TRAILS;
        int end = Math.min(syllables.last(range), open + TRAILS - 1);
        Trie jamo = trie.child(FIRST_LEAD + pair / VOWELS).child(FIRST_VOWEL + pair % VOWELS);
        jamo.accepts |= c == open;
        if (end > open) {
          jamo.trails =
              jamo.trails.union(
                  CodePointSet.range(NO_TRAIL + Math.max(c - open, 1), NO_TRAIL + end - open));
          trie.child(open).trails = jamo.trails;
        }
        c = end + 1;
      }
    }
  }

  /** The spellings one step away: two marks swapped, or the first two characters composed. */
  private static List<List<Integer>> neighbours(List<Integer> spelling) {
    List<List<Integer>> found = new ArrayList<>();
    // As in the JDK, the first character is the base and stays first, even if it is a mark.
    for (int i = 2; i < spelling.size(); i++) {
      int left = Normalization.combiningClass(spelling.get(i - 1));
      int right = Normalization.combiningClass(spelling.get(i));
      if (left != right && left != 0 && right != 0) {
        List<Integer> swapped = new ArrayList<>(spelling);
        Collections.swap(swapped, i - 1, i);
        found.add(swapped);
      }
    }
    if (spelling.size() > 1) {
      List<Integer> composed = Normalization.compose(spelling.subList(0, 2));
      composed.addAll(spelling.subList(2, spelling.size()));
      found.add(composed);
    }
    return found;
  }

  private static boolean isAccented(List<Integer> decomposed) {
    return decomposed.size() > 1 && UnicodeSets.nonSpacingMarks().contains(decomposed.get(1));
  }

  private static List<Integer> codePoints(String text) {
    return text.codePoints().boxed().toList();
  }

  private static Node choice(List<Node> branches) {
    return branches.size() == 1 ? branches.get(0) : new Node.Alternation(List.copyOf(branches));
  }

  /** A set of short strings, which shares their prefixes. */
  private static final class Trie {
    final Map<Integer, Trie> children = new LinkedHashMap<>();
    boolean accepts;

    /** More children, each of which accepts and leads nowhere. */
    CodePointSet trails = CodePointSet.EMPTY;

    Trie child(int codePoint) {
      return children.computeIfAbsent(codePoint, unused -> new Trie());
    }

    void add(List<Integer> spelling) {
      Trie trie = this;
      for (int codePoint : spelling) {
        trie = trie.child(codePoint);
      }
      trie.accepts = true;
    }

    /** The ways to go on, longer first. Characters with the same sequel share a branch. */
    List<Node> branches(IntFunction<CodePointSet> fold) {
      Map<Trie, CodePointSet.Builder> heads = new LinkedHashMap<>();
      children.forEach(
          (head, sequel) ->
              heads
                  .computeIfAbsent(sequel, unused -> new CodePointSet.Builder())
                  .add(fold.apply(head)));
      List<Node> branches = new ArrayList<>();
      heads.forEach((sequel, head) -> branches.add(sequel.after(head.build(), fold)));
      if (!trails.isEmpty()) {
        branches.add(new Node.Chars(trails));
      }
      return branches;
    }

    private Node after(CodePointSet head, IntFunction<CodePointSet> fold) {
      List<Node> branches = branches(fold);
      if (branches.isEmpty()) {
        return new Node.Chars(head);
      }
      Node rest = choice(branches);
      return new Node.Concat(
          List.of(
              new Node.Chars(head),
              accepts ? new Node.Repeat(rest, 0, 1, Node.Greed.GREEDY) : rest));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Trie trie
          && accepts == trie.accepts
          && trails.equals(trie.trails)
          && children.equals(trie.children);
    }

    @Override
    public int hashCode() {
      return 31 * children.hashCode() + trails.hashCode() + (accepts ? 1 : 0);
    }
  }
}
