package dev.lockstep.dfa;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a DFA: one for each class of code points that a program cannot tell apart, one for
 * the edge of the text, and one for the edge of a region that cuts the text.
 */
final class Alphabet {
  // Beyond these, one state or the set-up would cost more than a DFA is likely to save.
  private static final int MAX_CLASSES = 1 << 12;
  private static final int MAX_WORK = 1 << 23;

  private final int[] starts;
  private final char[] classes;
  private final int[] examples;
  private volatile char[] direct;

  private Alphabet(int[] starts, char[] classes, int[] examples) {
    this.starts = starts;
    this.classes = classes;
    this.examples = examples;
    this.direct = tabulate(256);
  }

  /** Returns null if the program tells too much apart. */
  static @Nullable Alphabet of(Program program, Budget budget) {
    Set<CodePointSet> sets = setsOf(program);
    int[] starts = intervalStarts(sets, budget);
    int[] labels = new int[starts.length];
    int labelCount = 1;
    long work = 0;
    // Each set splits every class that it touches: the intervals inside it get a new label.
    for (CodePointSet set : sets) {
      CodePointSet side = set.contains(Character.MAX_CODE_POINT) ? set.complement() : set;
      Int2IntOpenHashMap split = new Int2IntOpenHashMap();
      long before = work;
      for (int range = 0; range < side.rangeCount(); range++) {
        int i = Arrays.binarySearch(starts, side.first(range));
        for (; i < starts.length && starts[i] <= side.last(range); i++, work++) {
          int label = split.putIfAbsent(labels[i], labelCount);
          labels[i] = label == 0 ? labelCount++ : label;
        }
      }
      budget.spend(work - before);
      if (work > MAX_WORK) {
        return null;
      }
    }
    return numbered(starts, labels);
  }

  private static Set<CodePointSet> setsOf(Program program) {
    // Copies share their sets, so identity spares comparing a large one again and again.
    Set<CodePointSet> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Set<CodePointSet> sets = new LinkedHashSet<>();
    for (int state = 0; state < program.size(); state++) {
      boolean consumes = program.op(state) == Op.CHAR || program.op(state) == Op.CHAR_BEFORE;
      if (consumes && seen.add(program.set(state))) {
        sets.add(program.set(state));
      } else if (program.op(state) == Op.ASSERT) {
        sets.addAll(Anchors.sets(program.anchor(state)));
      }
    }
    return sets;
  }

  private static int[] intervalStarts(Set<CodePointSet> sets, Budget budget) {
    IntOpenHashSet points = IntOpenHashSet.of(0);
    for (CodePointSet set : sets) {
      for (int range = 0; range < set.rangeCount(); range++) {
        points.add(set.first(range));
        points.add(set.last(range) + 1);
      }
      budget.spend(set.rangeCount());
    }
    points.remove(Character.MAX_CODE_POINT + 1);
    int[] starts = points.toIntArray();
    Arrays.sort(starts);
    return starts;
  }

  private static @Nullable Alphabet numbered(int[] starts, int[] labels) {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    IntArrayList examples = new IntArrayList();
    char[] classes = new char[starts.length];
    for (int i = 0; i < starts.length; i++) {
      if (!numbers.containsKey(labels[i])) {
        numbers.put(labels[i], examples.size());
        examples.add(starts[i]);
      }
      classes[i] = (char) numbers.get(labels[i]);
    }
    return examples.size() > MAX_CLASSES
        ? null
        : new Alphabet(starts, classes, examples.toIntArray());
  }

  int columnCount() {
    return examples.length + 2;
  }

  /** The column for where the text begins or ends. */
  int edge() {
    return examples.length;
  }

  /** The column for where a region begins or ends and the text goes on. */
  int cut() {
    return examples.length + 1;
  }

  boolean isCharacter(int column) {
    return column < examples.length;
  }

  /** A code point that stands for its whole column. */
  int example(int column) {
    return examples[column];
  }

  /** The columns of the code points from 0 up, short of the surrogates. Do not modify. */
  char[] directColumns() {
    return direct;
  }

  /**
   * The characters on which a row of a table holds anything but one entry, in order; or null if
   * they are more than {@code max}, or one of them is not a single char.
   */
  int @Nullable [] exceptions(long[] table, int row, long entry, int max) {
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < starts.length; i++) {
      if (table[row + classes[i]] == entry) {
        continue;
      }
      int end = i + 1 < starts.length ? starts[i + 1] : Character.MAX_CODE_POINT + 1;
      for (int c = starts[i]; c < end; c++) {
        if (found.size() == max
            || !Character.isBmpCodePoint(c)
            || Character.isSurrogate((char) c)) {
          return null;
        }
        found.add(c);
      }
    }
    return found.toIntArray();
  }

  int intervalCount() {
    return starts.length;
  }

  int column(int codePoint) {
    char[] known = direct;
    return codePoint < known.length ? known[codePoint] : search(codePoint);
  }

  private int search(int codePoint) {
    if (codePoint < Character.MIN_SURROGATE) {
      direct = tabulate(Math.min(2 * Integer.highestOneBit(codePoint), Character.MIN_SURROGATE));
    }
    int found = Arrays.binarySearch(starts, codePoint);
    return classes[found >= 0 ? found : ~found - 1];
  }

  private char[] tabulate(int length) {
    char[] table = new char[length];
    for (int i = 0; i < starts.length && starts[i] < length; i++) {
      int end = i + 1 < starts.length ? Math.min(starts[i + 1], length) : length;
      Arrays.fill(table, starts[i], end, classes[i]);
    }
    return table;
  }

  /** The memory that it holds. */
  long bytes() {
    return Heap.OBJECT
        + Heap.ints(starts.length)
        + Heap.ints(examples.length)
        + Heap.array(classes.length, Character.BYTES)
        + Heap.array(direct.length, Character.BYTES);
  }
}
