package dev.lockstep.literal.trie;

import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/**
 * Numbers the characters of some words, so that all members of a set have one symbol. Sets that
 * overlap share theirs. Symbol 0 is every character that is in no word.
 */
final class Symbols {
  /** Below this are the alphabets, whose letters are looked up without hashing. */
  private static final int MAX_DIRECT = 0x800;

  private final Int2IntOpenHashMap symbols = new Int2IntOpenHashMap();
  private final int[] direct;
  private final int count;
  private final boolean exact;

  Symbols(CodePointSet[][] words) {
    Set<CodePointSet> sets = new HashSet<>();
    IntArrayList parents = IntArrayList.of(0);
    for (CodePointSet[] word : words) {
      for (CodePointSet set : word) {
        if (sets.add(set)) {
          merge(set, parents);
        }
      }
    }
    int[] numbers = new int[parents.size()];
    int next = 1;
    int directLength = 0x100;
    for (int member : symbols.keySet().toIntArray()) {
      int group = find(symbols.get(member), parents);
      if (numbers[group] == 0) {
        numbers[group] = next++;
      }
      symbols.put(member, numbers[group]);
      directLength = member < MAX_DIRECT ? Math.max(directLength, member + 1) : directLength;
    }
    count = next;
    exact = count - 1 == sets.size();
    direct = new int[directLength];
    Arrays.setAll(direct, symbols::get);
  }

  /** Joins the groups of a set's members, by union and find. */
  private void merge(CodePointSet set, IntArrayList parents) {
    int merged = 0;
    for (int range = 0; range < set.rangeCount(); range++) {
      for (int c = set.first(range); c <= set.last(range); c++) {
        if (!symbols.containsKey(c)) {
          symbols.put(c, parents.size());
          parents.add(parents.size());
        }
        int group = find(symbols.get(c), parents);
        merged = merged == 0 ? group : merged;
        parents.set(group, merged);
      }
    }
  }

  private static int find(int member, IntArrayList parents) {
    int group = member;
    while (parents.getInt(group) != group) {
      parents.set(group, parents.getInt(parents.getInt(group)));
      group = parents.getInt(group);
    }
    return group;
  }

  int of(int codePoint) {
    return codePoint < direct.length ? direct[codePoint] : symbols.get(codePoint);
  }

  int[] spell(CodePointSet[] word) {
    int[] spelling = new int[word.length];
    for (int i = 0; i < word.length; i++) {
      spelling[i] = of(word[i].first(0));
    }
    return spelling;
  }

  int count() {
    return count;
  }

  /** Whether no two sets overlap, so that a text with the symbols of a word has that word. */
  boolean isExact() {
    return exact;
  }

  /** The memory that it holds. */
  long bytes() {
    return Heap.OBJECT
        + Heap.ints(direct.length)
        + Heap.hashTable(symbols.size(), 2 * Integer.BYTES);
  }
}
