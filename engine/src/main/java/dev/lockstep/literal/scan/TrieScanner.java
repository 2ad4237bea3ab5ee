package dev.lockstep.literal.scan;

import dev.lockstep.literal.trie.AhoCorasick;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;

/** Runs Aho-Corasick over every character: for needles too many and too short to sample. */
public final class TrieScanner implements Scanner {
  private static final double COST = 2.5;

  private static final int MAX_NEEDLE_UNITS = 4 * AhoCorasick.MAX_DEPTH;

  /** Has the last word on a start that the automaton proposes. */
  public interface Judge {
    /** The end of the needle that starts at a position, or -1. */
    int endAt(Search s, int at);
  }

  private final AhoCorasick trie;
  private final Judge judge;

  public TrieScanner(AhoCorasick trie, Judge judge) {
    this.judge = judge;
    this.trie = trie;
  }

  @Override
  public long scan(Search s, int from, int last, ScanBuffer buffer) {
    Text text = s.text();
    int limit = (int) Math.min(s.regionEnd(), (long) last + MAX_NEEDLE_UNITS);
    int untried = from;
    int state = AhoCorasick.ROOT;
    for (int at = from; at < limit; ) {
      int began = at;
      int stop = at + Math.min(limit - at, Budget.STRIDE);
      do {
        int decoded = text.decode(at);
        at += Text.width(decoded);
        state = trie.next(state, Text.codePoint(decoded));
      } while (at < stop && !trie.hasOutput(state));
      s.budget().spend(at - began);
      if (trie.hasOutput(state)) {
        long hit = firstHit(s, untried, last, at, trie.depth(state));
        if (hit != Hit.NONE) {
          return hit;
        }
        untried = at;
      }
    }
    return Hit.NONE;
  }

  /** The needle that ends first need not start first, but none starts before the state does. */
  private long firstHit(Search s, int untried, int last, int at, int depth) {
    int start = at;
    for (int i = depth; i > 0 && start > untried; i--) {
      start -= Text.width(s.text().decodeBefore(start, untried));
    }
    for (; start < at && start <= last; start++) {
      int end = judge.endAt(s, start);
      if (end >= 0) {
        return Hit.of(start, end);
      }
    }
    return Hit.NONE;
  }

  @Override
  public double cost() {
    return COST;
  }

  @Override
  public String describe() {
    return "Aho-Corasick with " + trie.stateCount() + " states";
  }

  @Override
  public long bytes() {
    return Heap.OBJECT;
  }
}
