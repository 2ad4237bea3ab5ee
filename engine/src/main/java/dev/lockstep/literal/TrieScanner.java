package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.text.Text;

/** Runs Aho-Corasick over every character: for needles too many and too short to sample. */
final class TrieScanner extends Scanner {
  private static final double COST = 2.5;

  private final AhoCorasick trie;

  TrieScanner(AhoCorasick trie, Verifier verifier) {
    super(verifier);
    this.trie = trie;
  }

  @Override
  long scan(Search s, int from, int last) {
    Text text = s.text();
    // A needle that starts at the last position may end this far on.
    int limit = (int) Math.min(s.regionEnd(), last + 4L * Needle.MAX_LENGTH);
    int untried = from;
    int state = AhoCorasick.ROOT;
    for (int at = from; at < limit && (at <= last || state != AhoCorasick.ROOT); ) {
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
  double cost() {
    return COST;
  }

  @Override
  String describe() {
    return "Aho-Corasick with " + trie.stateCount() + " states";
  }
}
