package dev.lockstep.literal;

import dev.lockstep.syntax.Node;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Tells, in one pass over a text, which of many patterns may be found in it: those of whose
 * required literals it holds one, and those that require none. Immutable.
 */
public final class LiteralIndex {
  /** Longer literals are cut, which rules out few more texts. */
  private static final int MAX_LENGTH = 32;

  /** Keeps the automaton in proportion to the patterns, whose choices multiply their literals. */
  private static final int CHARACTERS_PER_INSTRUCTION = 4;

  private final AhoCorasick automaton;
  private final int[] patternOfNeedle;
  private final long[] unfiltered;

  public LiteralIndex(List<Node> patterns) {
    List<Needle> needles = new ArrayList<>();
    IntArrayList owners = new IntArrayList();
    unfiltered = new long[words(patterns.size())];
    for (int i = 0; i < patterns.size(); i++) {
      Node root = patterns.get(i);
      Extractor.Required required = Extractor.summarize(root, Goal.INDEX).required();
      if (required == null) {
        unfiltered[i / Long.SIZE] |= 1L << i;
        continue;
      }
      long share = (long) CHARACTERS_PER_INSTRUCTION * root.facts().size() / required.needles().size();
      for (Needle needle : required.needles()) {
        needles.add(needle.prefix((int) Math.max(1, Math.min(share, MAX_LENGTH))));
        owners.add(i);
      }
    }
    automaton = new AhoCorasick(needles);
    patternOfNeedle = owners.toIntArray();
  }

  private static int words(int bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE;
  }

  /** The indexes of the patterns that may be found, in O(text + literals) time. */
  public BitSet candidates(Text text, Budget budget) {
    long[] candidates = unfiltered.clone();
    if (patternOfNeedle.length == 0) {
      return BitSet.valueOf(candidates);
    }
    // By the first needle of a state: whether that state and its failures are reported already.
    long[] seen = new long[words(patternOfNeedle.length)];
    int state = AhoCorasick.ROOT;
    for (int at = 0; at < text.length(); ) {
      int start = at;
      int end = at + Math.min(text.length() - at, Budget.STRIDE);
      while (at < end) {
        int decoded = text.decode(at);
        at += Text.width(decoded);
        state = automaton.next(state, Text.codePoint(decoded));
        if (automaton.output(state) != AhoCorasick.ROOT) {
          report(automaton.output(state), seen, candidates);
        }
      }
      budget.spend(at - start);
    }
    return BitSet.valueOf(candidates);
  }

  private void report(int deepest, long[] seen, long[] candidates) {
    for (int state = deepest; state != AhoCorasick.ROOT; state = automaton.nextOutput(state)) {
      int first = automaton.firstNeedle(state);
      if ((seen[first / Long.SIZE] & 1L << first) != 0) {
        return;
      }
      seen[first / Long.SIZE] |= 1L << first;
      for (int needle = first; needle >= 0; needle = automaton.nextNeedle(needle)) {
        int pattern = patternOfNeedle[needle];
        candidates[pattern / Long.SIZE] |= 1L << pattern;
      }
    }
  }
}
