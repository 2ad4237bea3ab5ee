package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;

/** Runs Aho-Corasick over every character: for needles too many and too short to sample. */
final class TrieScanner implements Scanner {
  private static final double COST = 2.5;

  private final AhoCorasick trie;
  private final Verifier verifier;

  TrieScanner(AhoCorasick trie, Verifier verifier) {
    this.verifier = verifier;
    this.trie = trie;
  }

  @Override
  public long scan(Search s, int from, int last, ScanBuffer buffer) {
    Text text = s.text();
    int limit = s.regionEnd();
    int untried = from;
    int state = AhoCorasick.ROOT;
    for (int at = from; at < limit && (at <= last || state != AhoCorasick.ROOT); ) {
      s.budget().spend(1);
      int decoded = text.decode(at);
      at += Text.width(decoded);
      state = trie.next(state, Text.codePoint(decoded));
      if (trie.output(state) == AhoCorasick.ROOT) {
        continue;
      }
      // The needle that ends first need not start first, but none starts before the state does.
      int start = at;
      for (int i = trie.depth(state); i > 0 && start > untried; i--) {
        start -= Text.width(text.decodeBefore(start, untried));
      }
      for (; start < at && start <= last; start++) {
        int end = verifier.endAt(s, start);
        if (end >= 0) {
          return Hit.of(start, end);
        }
      }
      untried = at;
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
