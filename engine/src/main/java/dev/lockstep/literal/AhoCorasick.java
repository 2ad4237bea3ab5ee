package dev.lockstep.literal;

import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/**
 * A trie of needles with failure links, over code points, so that one serves UTF-16 and UTF-8.
 *
 * <p>Sets that overlap are merged into one symbol. That keeps the trie as small as its needles, but
 * a needle that ends in a state is only likely to be in the text. States are numbered breadth
 * first, so the children of each are neighbours; the shallowest states, where a scan spends its
 * time, also have a full row of transitions.
 */
final class AhoCorasick {
  static final int ROOT = 0;

  /** The most entries in the full rows: 1 MiB. */
  private static final int MAX_TABLE = 1 << 18;

  // Symbol 0 is every character that is in no needle.
  private final int[] latin1Symbols = new int[256];
  private final Int2IntOpenHashMap symbols = new Int2IntOpenHashMap();
  private final int symbolCount;

  private final int[] label;
  private final int[] firstChild;
  private final byte[] depth;
  private final int[] failure;
  private final int[] output;
  private final int[] firstNeedle;
  private final int[] nextNeedle;
  private final int rows;
  private final int[] table;

  AhoCorasick(List<Needle> needles) {
    this(needles, Long.MAX_VALUE);
  }

  /** The full rows take about {@code maxRowBytes} at most. */
  AhoCorasick(List<Needle> needles, long maxRowBytes) {
    symbolCount = assignSymbols(needles);
    int[][] words = new int[needles.size()][];
    Arrays.setAll(words, i -> spell(needles.get(i)));
    int[] order = new int[words.length];
    Arrays.setAll(order, i -> i);
    IntArrays.mergeSort(order, (a, b) -> Arrays.compare(words[a], words[b]));

    int states = countStates(words, order);
    label = new int[states];
    firstChild = new int[states + 1];
    depth = new byte[states];
    firstNeedle = new int[states];
    nextNeedle = new int[words.length];
    buildTrie(words, order);

    failure = new int[states];
    output = new int[states];
    int entries = (int) Math.min(MAX_TABLE, maxRowBytes / Integer.BYTES);
    rows = Math.max(1, Math.min(states, entries / symbolCount));
    table = new int[rows * symbolCount];
    link();
  }

  /** Numbers the groups of characters that share a set, by union and find. */
  private int assignSymbols(List<Needle> needles) {
    IntArrayList parents = IntArrayList.of(0);
    for (Needle needle : needles) {
      for (int i = 0; i < needle.length(); i++) {
        merge(needle.set(i), parents);
      }
    }
    int[] numbers = new int[parents.size()];
    int count = 1;
    for (int member : symbols.keySet().toIntArray()) {
      int group = find(symbols.get(member), parents);
      if (numbers[group] == 0) {
        numbers[group] = count++;
      }
      symbols.put(member, numbers[group]);
    }
    Arrays.setAll(latin1Symbols, symbols::get);
    return count;
  }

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

  private int[] spell(Needle needle) {
    int[] word = new int[needle.length()];
    Arrays.setAll(word, i -> symbol(needle.set(i).first(0)));
    return word;
  }

  private static int countStates(int[][] words, int[] order) {
    int states = 1;
    int[] previous = {};
    for (int index : order) {
      int shared = Arrays.mismatch(previous, words[index]);
      states += shared < 0 ? 0 : words[index].length - shared;
      previous = words[index];
    }
    return states;
  }

  /** A state stands for a range of the sorted words, which their next symbols divide. */
  private void buildTrie(int[][] words, int[] order) {
    int[] from = new int[label.length];
    int[] to = new int[label.length];
    to[ROOT] = words.length;
    int states = 1;
    for (int state = 0; state < states; state++) {
      int level = depth[state];
      int at = from[state];
      while (at < to[state] && words[order[at]].length == level) {
        at++;
      }
      firstNeedle[state] = -1;
      for (int ending = at - 1; ending >= from[state]; ending--) {
        nextNeedle[order[ending]] = firstNeedle[state];
        firstNeedle[state] = order[ending];
      }
      firstChild[state] = states;
      for (; at < to[state]; states++) {
        label[states] = words[order[at]][level];
        depth[states] = (byte) (level + 1);
        from[states] = at;
        while (at < to[state] && words[order[at]][level] == label[states]) {
          at++;
        }
        to[states] = at;
      }
    }
    firstChild[states] = states;
  }

  private void link() {
    for (int state = 0; state < label.length; state++) {
      output[state] = firstNeedle[state] >= 0 ? state : output[failure[state]];
      if (state < rows) {
        System.arraycopy(
            table, failure[state] * symbolCount, table, state * symbolCount, symbolCount);
      }
      for (int child = firstChild[state]; child < firstChild[state + 1]; child++) {
        failure[child] = state == ROOT ? ROOT : follow(failure[state], label[child]);
        if (state < rows) {
          table[state * symbolCount + label[child]] = child;
        }
      }
    }
  }

  private int symbol(int codePoint) {
    return codePoint < 256 ? latin1Symbols[codePoint] : symbols.get(codePoint);
  }

  /** The state for the longest end of the text read that starts a needle. Amortised O(1) states. */
  int next(int state, int codePoint) {
    return follow(state, symbol(codePoint));
  }

  private int follow(int from, int symbol) {
    int state = from;
    for (; state >= rows; state = failure[state]) {
      int child = search(state, symbol);
      if (child != ROOT) {
        return child;
      }
    }
    return table[state * symbolCount + symbol];
  }

  /** The state one character deeper in the trie, or {@link #ROOT} if there is none. */
  int child(int state, int codePoint) {
    if (state >= rows) {
      return search(state, symbol(codePoint));
    }
    int next = table[state * symbolCount + symbol(codePoint)];
    return next >= firstChild[state] ? next : ROOT;
  }

  private int search(int state, int symbol) {
    return Math.max(
        ROOT, Arrays.binarySearch(label, firstChild[state], firstChild[state + 1], symbol));
  }

  int stateCount() {
    return label.length;
  }

  /** The number of characters that lead from the root to a state. */
  int depth(int state) {
    return depth[state];
  }

  /** The deepest state in which a needle ends, among this one and its failures; else the root. */
  int output(int state) {
    return output[state];
  }

  /** The next state after an {@link #output} in which a needle ends; else the root. */
  int nextOutput(int state) {
    return output[failure[state]];
  }

  /** The lowest index of a needle that ends in this very state, or -1. */
  int firstNeedle(int state) {
    return firstNeedle[state];
  }

  /** The next higher index of a needle that ends in the same state, or -1. */
  int nextNeedle(int needle) {
    return nextNeedle[needle];
  }

  /** The memory that it holds. */
  long bytes() {
    return 8 * Heap.OBJECT
        + Heap.ints(latin1Symbols.length + (long) nextNeedle.length + table.length)
        + Heap.hashTable(symbols.size(), 2 * Integer.BYTES)
        + Heap.array(label.length, 5 * Integer.BYTES + 1);
  }
}
