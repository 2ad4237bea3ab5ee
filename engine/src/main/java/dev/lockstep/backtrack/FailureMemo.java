package dev.lockstep.backtrack;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import java.util.Arrays;

/**
 * The pairs of a SPLIT and a position from which every path has failed: a row of bits for each
 * position from the current start to the furthest failure.
 *
 * <p>It never clears more words than the run has taken steps, and never takes the memory that the
 * stack needs. A failure that does not fit is forgotten, which costs time and changes no answer.
 */
final class FailureMemo {
  private static final int NO_COLUMN = -1;

  private final Program program;
  private final RunBudget budget;
  private final int[] columns;
  private final int width;
  private int[] words = RunBudget.NO_INTS;
  // Bit numbers count from position 0. The words from here, this many, are held and valid.
  private long firstWord;
  private int wordCount;

  FailureMemo(Program program, RunBudget budget) {
    this.program = program;
    this.budget = budget;
    this.columns = new int[program.size()];
    int count = 0;
    for (int state = 0; state < columns.length; state++) {
      // Whether a lookbehind's body fails depends on where it has to end.
      boolean sound = (program.scope(state) & Program.IN_LOOKBEHIND) == 0;
      columns[state] = sound && program.op(state) == Op.SPLIT ? count++ : NO_COLUMN;
    }
    this.width = count;
  }

  void clear() {
    firstWord = 0;
    wordCount = 0;
  }

  void trim() {
    words = budget.trim(words);
  }

  /** Whether a SPLIT is remembered. A callee that runs inside a lookaround is not. */
  boolean covers(int split, int scope) {
    return columns[split] != NO_COLUMN && program.scope(split) == scope;
  }

  boolean hasFailed(int split, int at) {
    long bit = bit(split, at);
    long word = (bit >>> 5) - firstWord;
    return word >= 0 && word < wordCount && (words[(int) word] >>> (bit & 31) & 1) != 0;
  }

  /** Remembers a failure of the attempt that began at {@code start}. */
  void add(int split, int at, int start) {
    long bit = bit(split, at);
    long word = bit >>> 5;
    if (word >= firstWord && (word < firstWord + wordCount || reach(word, start))) {
      words[(int) (word - firstWord)] |= 1 << (bit & 31);
    }
  }

  private long bit(int split, int at) {
    return (long) at * width + columns[split];
  }

  /** Drops the rows before the start, which no later path visits, and doubles what is left. */
  private boolean reach(long word, int start) {
    long first = ((long) start * width) >>> 5;
    long count = 2 * (word - first + 1);
    if (word < first || count > budget.steps()) {
      return false;
    } else if (count > words.length) {
      if (!budget.canSpare(words, count)) {
        return false;
      }
      words = budget.resize(words, (int) count);
    }
    int dropped = (int) Math.min(first - firstWord, wordCount);
    int kept = wordCount - dropped;
    System.arraycopy(words, dropped, words, 0, kept);
    Arrays.fill(words, kept, (int) count, 0);
    firstWord = first;
    wordCount = (int) count;
    budget.spend(wordCount);
    return true;
  }
}
