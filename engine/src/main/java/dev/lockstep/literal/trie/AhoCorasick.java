package dev.lockstep.literal.trie;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;

/**
 * A trie of needles with failure links, over code points, so that one serves UTF-16 and UTF-8.
 *
 * <p>Its edges are {@link Symbols}. That keeps the trie as small as its needles, but unless they
 * are exact, a needle that ends in a state is only likely to be in the text. States are numbered
 * breadth first, so the children of each are neighbours; the shallowest states, where a scan spends
 * its time, also have a full row of transitions. The others take twelve bytes each.
 */
public final class AhoCorasick {
  public static final int ROOT = 0;

  /** The most characters in a needle. */
  public static final int MAX_DEPTH = 0xFF;

  /** What the full rows take at most, unless the trie is a whole pattern. */
  public static final int ROW_BYTES = 1 << 20;

  // The fields of a state, side by side so that one cache miss brings them all.
  private static final int HEAD = 0;
  private static final int FIRST_CHILD = 1;
  private static final int FAILURE = 2;
  private static final int FIELDS = 3;

  // A head is the label of the edge into the state, then these, then the depth.
  private static final int LABEL_SHIFT = 10;
  private static final int ENDS_NEEDLE = 1 << 9;
  private static final int HAS_OUTPUT = 1 << 8;

  private final Symbols symbols;
  private final int symbolCount;
  private final int[] states;
  private final int rows;
  private final int[] table;

  // A bit for each state that ends a needle. Its rank among those indexes firstNeedle.
  private final long[] endings;
  private final int[] endingsBefore;
  private final int[] firstNeedle;
  private final int[] nextNeedle;

  /** The full rows take about {@code maxRowBytes} at most. */
  public static AhoCorasick of(List<Needle> needles, long maxRowBytes) {
    CodePointSet[][] words = new CodePointSet[needles.size()][];
    Arrays.setAll(words, i -> needles.get(i).sets());
    return new AhoCorasick(words, Math.min(maxRowBytes, ROW_BYTES), Long.MAX_VALUE);
  }

  /** The rows also take no more than what the states leave of {@code maxBytes}. */
  public AhoCorasick(CodePointSet[][] needles, long maxRowBytes, long maxBytes) {
    symbols = new Symbols(needles);
    symbolCount = symbols.count();
    int[][] words = new int[needles.length][];
    Arrays.setAll(words, i -> symbols.spell(needles[i]));
    int[] order = new int[words.length];
    Arrays.setAll(order, i -> i);
    IntArrays.mergeSort(order, (a, b) -> Arrays.compare(words[a], words[b]));

    int count = countStates(words, order);
    states = new int[FIELDS * (count + 1)];
    endings = new long[count / Long.SIZE + 1];
    endingsBefore = new int[endings.length];
    firstNeedle = new int[words.length];
    nextNeedle = new int[words.length];
    buildTrie(words, order);

    long rowBytes = Math.min(maxRowBytes, maxBytes - Heap.ints(states.length));
    rows = (int) Math.max(1, Math.min(count, rowBytes / Integer.BYTES / symbolCount));
    table = new int[rows * symbolCount];
    link();
  }

  private static int countStates(int[][] words, int[] order) {
    int count = 1;
    int[] previous = {};
    for (int index : order) {
      int shared = Arrays.mismatch(previous, words[index]);
      count += shared < 0 ? 0 : words[index].length - shared;
      previous = words[index];
    }
    return count;
  }

  /** A state stands for a range of the sorted words, which their next symbols divide. */
  private void buildTrie(int[][] words, int[] order) {
    int[] from = new int[stateCount()];
    int[] to = new int[stateCount()];
    to[ROOT] = words.length;
    int count = 1;
    int ended = 0;
    for (int state = 0; state < count; state++) {
      int level = depth(state);
      int at = from[state];
      if (state % Long.SIZE == 0) {
        endingsBefore[state / Long.SIZE] = ended;
      }
      for (; at < to[state] && words[order[at]].length == level; at++) {
        nextNeedle[order[at]] = -1;
        if (at > from[state]) {
          nextNeedle[order[at - 1]] = order[at];
        } else {
          firstNeedle[ended++] = order[at];
          endings[state / Long.SIZE] |= 1L << state;
          states[FIELDS * state + HEAD] |= ENDS_NEEDLE | HAS_OUTPUT;
        }
      }
      states[FIELDS * state + FIRST_CHILD] = count;
      for (; at < to[state]; count++) {
        int label = words[order[at]][level];
        states[FIELDS * count + HEAD] = label << LABEL_SHIFT | (level + 1);
        from[count] = at;
        while (at < to[state] && words[order[at]][level] == label) {
          at++;
        }
        to[count] = at;
      }
    }
    states[FIELDS * count + FIRST_CHILD] = count;
  }

  private void link() {
    for (int state = 0; state < stateCount(); state++) {
      int failure = failure(state);
      states[FIELDS * state + HEAD] |= states[FIELDS * failure + HEAD] & HAS_OUTPUT;
      if (state < rows) {
        System.arraycopy(table, failure * symbolCount, table, state * symbolCount, symbolCount);
      }
      for (int child = firstChild(state); child < firstChild(state + 1); child++) {
        states[FIELDS * child + FAILURE] = state == ROOT ? ROOT : follow(failure, label(child));
        if (state < rows) {
          table[state * symbolCount + label(child)] = child;
        }
      }
    }
  }

  /** The state for the longest end of the text read that starts a needle. Amortised O(1) states. */
  public int next(int state, int codePoint) {
    return follow(state, symbols.of(codePoint));
  }

  private int follow(int from, int symbol) {
    int state = from;
    for (; state >= rows; state = failure(state)) {
      int child = search(state, symbol);
      if (child != ROOT) {
        return child;
      }
    }
    return table[state * symbolCount + symbol];
  }

  /** The state one character deeper in the trie, or {@link #ROOT} if there is none. */
  public int child(int state, int codePoint) {
    int symbol = symbols.of(codePoint);
    if (state >= rows) {
      return search(state, symbol);
    }
    int next = table[state * symbolCount + symbol];
    return next >= firstChild(state) ? next : ROOT;
  }

  private int search(int state, int symbol) {
    int child = firstChild(state);
    int count = firstChild(state + 1) - child;
    for (; count > 1; count -= count >>> 1) {
      int middle = child + (count >>> 1);
      child = label(middle) <= symbol ? middle : child;
    }
    return count == 1 && label(child) == symbol ? child : ROOT;
  }

  /** The symbol on the edge into a state. */
  private int label(int state) {
    return states[FIELDS * state + HEAD] >>> LABEL_SHIFT;
  }

  /** A state's children run from here to the first child of the next state. */
  private int firstChild(int state) {
    return states[FIELDS * state + FIRST_CHILD];
  }

  /** The state for the longest proper end of a state's text that starts a needle. */
  public int failure(int state) {
    return states[FIELDS * state + FAILURE];
  }

  public int stateCount() {
    return states.length / FIELDS - 1;
  }

  public boolean isExact() {
    return symbols.isExact();
  }

  /** The number of characters that lead from the root to a state. */
  public int depth(int state) {
    return states[FIELDS * state + HEAD] & MAX_DEPTH;
  }

  /** Whether a needle ends in this state or in one of its failures. */
  public boolean hasOutput(int state) {
    return (states[FIELDS * state + HEAD] & HAS_OUTPUT) != 0;
  }

  /** Whether a needle ends in this very state. */
  public boolean endsNeedle(int state) {
    return (states[FIELDS * state + HEAD] & ENDS_NEEDLE) != 0;
  }

  /** The lowest index of a needle that ends in this very state, or -1. */
  public int firstNeedle(int state) {
    if (!endsNeedle(state)) {
      return -1;
    }
    int word = state / Long.SIZE;
    return firstNeedle[endingsBefore[word] + Long.bitCount(endings[word] & ~(-1L << state))];
  }

  /** The next higher index of a needle that ends in the same state, or -1. */
  public int nextNeedle(int needle) {
    return nextNeedle[needle];
  }

  /** The memory that it holds. */
  public long bytes() {
    return 4 * Heap.OBJECT
        + symbols.bytes()
        + Heap.ints(states.length + 2L * nextNeedle.length + table.length)
        + Heap.array(endings.length, Long.BYTES + Integer.BYTES);
  }
}
