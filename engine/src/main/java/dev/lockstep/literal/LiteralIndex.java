package dev.lockstep.literal;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.needle.NeedleExtractor;
import dev.lockstep.literal.needle.NeedleUse;
import dev.lockstep.literal.trie.AhoCorasick;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Tells, in one pass over a text, which of many patterns may be found in it: those for which it has
 * a literal of each clause that the pattern requires. Immutable.
 */
public final class LiteralIndex {
  /** Longer literals are cut, which rules out few more texts. */
  private static final int MAX_LENGTH = 32;

  // These keep the automaton in proportion to the sources, whose choices multiply their literals.
  private static final int CHARACTERS_PER_SOURCE_CHAR = 4;
  private static final int ROW_BYTES_PER_SOURCE_CHAR = 128;

  private final AhoCorasick automaton;
  private final int words;
  // A row of bits for each clause, with a column for each pattern. A pattern meets what it lacks.
  private final long[] metFromTheStart;
  private final int[] bitOfNeedle;

  /** The patterns have sources of these lengths. */
  public LiteralIndex(List<Node> patterns, int[] lengths) {
    List<Needle> needles = new ArrayList<>();
    IntArrayList bits = new IntArrayList();
    words = words(patterns.size());
    metFromTheStart = new long[NeedleExtractor.MAX_CLAUSES * words];
    for (int pattern = 0; pattern < patterns.size(); pattern++) {
      Node root = patterns.get(pattern);
      List<NeedleExtractor.Required> clauses =
          NeedleExtractor.summarize(root, NeedleUse.INDEX).clauses();
      for (int row = 0; row < NeedleExtractor.MAX_CLAUSES; row++) {
        int bit = row * words * Long.SIZE + pattern;
        if (row >= clauses.size() || (row > 0 && !NeedleUse.isRare(clauses.get(row).needles()))) {
          set(metFromTheStart, bit);
          continue;
        }
        List<Needle> clause = clauses.get(row).needles();
        long share = (long) CHARACTERS_PER_SOURCE_CHAR * lengths[pattern] / clause.size();
        for (Needle needle : clause) {
          needles.add(needle.prefix((int) Math.max(1, Math.min(share, MAX_LENGTH))));
          bits.add(bit);
        }
      }
    }
    automaton =
        AhoCorasick.of(
            needles, ROW_BYTES_PER_SOURCE_CHAR * Arrays.stream(lengths).asLongStream().sum());
    bitOfNeedle = bits.toIntArray();
  }

  private static void set(long[] bits, int bit) {
    bits[bit / Long.SIZE] |= 1L << bit;
  }

  private static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  /** The indexes of the patterns that may be found, in O(text + literals) time. */
  public BitSet candidates(Text text, Budget budget) {
    long[] met = metFromTheStart.clone();
    if (bitOfNeedle.length > 0) {
      scan(text, budget, met);
    }
    for (int i = words; i < met.length; i++) {
      met[i % words] &= met[i];
      met[i] = 0;
    }
    return BitSet.valueOf(met);
  }

  private void scan(Text text, Budget budget, long[] met) {
    // By the first needle of a state: whether that state and its failures are reported already.
    long[] seen = new long[words(bitOfNeedle.length)];
    int state = AhoCorasick.ROOT;
    for (int at = 0; at < text.length(); ) {
      int start = at;
      int end = at + Math.min(text.length() - at, Budget.STRIDE);
      while (at < end) {
        int decoded = text.decode(at);
        at += Text.width(decoded);
        state = automaton.next(state, Text.codePoint(decoded));
        if (automaton.hasOutput(state)) {
          report(state, seen, met);
        }
      }
      budget.spend(at - start);
    }
  }

  private void report(int deepest, long[] seen, long[] met) {
    for (int state = deepest; automaton.hasOutput(state); state = automaton.failure(state)) {
      int first = automaton.firstNeedle(state);
      if (first < 0) {
        continue;
      } else if ((seen[first / Long.SIZE] & 1L << first) != 0) {
        return;
      }
      set(seen, first);
      for (int needle = first; needle >= 0; needle = automaton.nextNeedle(needle)) {
        set(met, bitOfNeedle[needle]);
      }
    }
  }
}
