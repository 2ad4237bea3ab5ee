package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a needle is at a position that a scanner proposes. It reads each needle at most
 * once, so a whole scan is O(needles × text) at worst.
 */
final class Verifier {
  /** Up to this many needles are tried one by one, and more through a trie. */
  private static final int MAX_TRIED = 8;

  private final Needle[] needles;
  // The lowest and the highest member of each set, which for most sets are all there is.
  private final int[][] members;
  private final @Nullable AhoCorasick trie;

  Verifier(List<Needle> needles) {
    this.needles = needles.toArray(new Needle[0]);
    this.members = needles.stream().map(Verifier::members).toArray(int[][]::new);
    this.trie = needles.size() > MAX_TRIED ? new AhoCorasick(needles) : null;
  }

  private static int[] members(Needle needle) {
    int[] members = new int[2 * needle.length()];
    for (int i = 0; i < needle.length(); i++) {
      int last = needle.set(i).last(needle.set(i).rangeCount() - 1);
      members[2 * i] = needle.set(i).first(0);
      members[2 * i + 1] = needle.set(i).size() > 2 ? -1 : last;
    }
    return members;
  }

  @Nullable AhoCorasick trie() {
    return trie;
  }

  String describe() {
    return Needle.describe(List.of(needles));
  }

  /** The end of the first needle that starts at a position and fits in the region, or -1. */
  int endAt(Search s, int at) {
    if (trie != null) {
      return endThrough(trie, s, at);
    }
    for (int needle = 0; needle < members.length; needle++) {
      int end = endOf(needle, s, at);
      if (end >= 0) {
        return end;
      }
    }
    return -1;
  }

  private int endThrough(AhoCorasick trie, Search s, int start) {
    Text text = s.text();
    int best = needles.length;
    int bestEnd = -1;
    int state = AhoCorasick.ROOT;
    int at = start;
    while (at < s.regionEnd()) {
      int decoded = text.decode(at);
      at += Text.width(decoded);
      state = trie.child(state, Text.codePoint(decoded));
      if (state == AhoCorasick.ROOT) {
        break;
      }
      for (int i = trie.firstNeedle(state); i >= 0 && i < best; i = trie.nextNeedle(i)) {
        if (endOf(i, s, start) >= 0) {
          best = i;
          bestEnd = at;
        }
      }
    }
    s.budget().spend(at - start);
    return bestEnd;
  }

  private int endOf(int needle, Search s, int start) {
    Text text = s.text();
    int[] expected = members[needle];
    int limit = s.regionEnd();
    int at = start;
    int i = 0;
    for (; i < expected.length && at < limit; i += 2) {
      int decoded = text.decode(at);
      int c = Text.codePoint(decoded);
      int other = expected[i + 1];
      if (c != expected[i] && c != other && (other >= 0 || !needles[needle].set(i / 2).contains(c))) {
        break;
      }
      at += Text.width(decoded);
    }
    s.budget().spend(1 + at - start);
    return i == expected.length && at <= limit ? at : -1;
  }
}
