package dev.lockstep.literal.scan;

import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.trie.AhoCorasick;
import dev.lockstep.search.Misses;
import dev.lockstep.search.Search;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a needle is at a position that a scanner proposes. It reads each needle at most
 * once, so a whole scan is O(needles × text) at worst.
 *
 * <p>One that counts its {@link Misses} stops the scan once they are too many, by reporting an
 * empty needle at the place that it has reached.
 */
public final class Verifier implements TrieScanner.Judge {
  static final int MAX_CHARS = 2 * Needle.MAX_LENGTH;

  /** Up to this many needles are tried one by one, and more through a trie. */
  private static final int MAX_TRIED = 8;

  private final Needle[] needles;
  // For each set, its lowest two members, which for most are all there is, and its highest if it
  // has more, or else -1.
  private final int[][] members;
  private final @Nullable AhoCorasick trie;
  private final boolean supplementary;
  private final int maxChars;

  // The one string that the needles stand for, and its UTF-8; empty unless there is just one.
  private final String literal;
  private final byte[] encoded;

  private final boolean countsMisses;

  public Verifier(List<Needle> needles, boolean countsMisses) {
    this.countsMisses = countsMisses;
    this.needles = needles.toArray(new Needle[0]);
    this.members = new int[needles.size()][];
    int highest = 0;
    int longest = 0;
    for (int i = 0; i < members.length; i++) {
      members[i] = members(needles.get(i));
      longest = Math.max(longest, needles.get(i).length());
      for (int member : members[i]) {
        highest = Math.max(highest, member);
      }
    }
    this.trie = needles.size() > MAX_TRIED ? AhoCorasick.of(needles, AhoCorasick.ROW_BYTES) : null;
    this.supplementary = highest > Character.MAX_VALUE;
    this.maxChars = supplementary ? 2 * longest : longest;
    Needle first = needles.get(0);
    boolean isExact = needles.size() == 1 && first.rarestExactPart().length() == first.length();
    this.literal = isExact ? first.spelling() : "";
    this.encoded = literal.getBytes(StandardCharsets.UTF_8);
  }

  private static int[] members(Needle needle) {
    int[] members = new int[3 * needle.length()];
    for (int i = 0; i < needle.length(); i++) {
      CodePointSet set = needle.set(i);
      int first = set.first(0);
      members[3 * i] = first;
      members[3 * i + 1] =
          set.last(0) > first ? first + 1 : set.first(Math.min(1, set.rangeCount() - 1));
      members[3 * i + 2] = set.size() > 2 ? set.last(set.rangeCount() - 1) : -1;
    }
    return members;
  }

  @Nullable AhoCorasick trie() {
    return trie;
  }

  /** A bound on the length of a needle in UTF-16. */
  int maxChars() {
    return maxChars;
  }

  String describe() {
    return Needle.describe(List.of(needles));
  }

  /** The end of the first needle that starts at a position and fits in the region, or -1. */
  @Override
  public int endAt(Search s, int at) {
    Text text = s.text();
    String string = text.string();
    byte[] bytes = text.bytes();
    if (!literal.isEmpty() && (string != null || bytes != null)) {
      s.budget().spend(1);
      int length = string != null ? literal.length() : encoded.length;
      int from = text.offset() + at;
      boolean found =
          length <= s.regionEnd() - at
              && (string != null
                  ? string.startsWith(literal, at)
                  : Arrays.equals(bytes, from, from + length, encoded, 0, length));
      return found ? at + length : -1;
    }
    long steps = s.budget().steps();
    int end = trueEndAt(s, at);
    return end >= 0 ? end : miss(s, at, (int) (s.budget().steps() - steps));
  }

  private int miss(Search s, int at, int compared) {
    return !countsMisses || s.profile().misses.add(at, compared) ? -1 : at;
  }

  /** The same, without counting a miss. */
  int trueEndAt(Search s, int at) {
    if (trie != null) {
      return endThrough(trie, s, at);
    }
    String string = s.text().string();
    if (string != null && !supplementary) {
      return endIn(string, s, at);
    }
    int first = Text.codePoint(s.text().decode(at));
    for (int needle = 0; needle < members.length; needle++) {
      int end = accepts(needle, members[needle], 0, first) ? endOf(needle, s, at) : -1;
      if (end >= 0) {
        return end;
      }
    }
    s.budget().spend(members.length);
    return -1;
  }

  /** Each set is one char here, so nothing needs decoding. */
  private int endIn(String text, Search s, int at) {
    int room = s.regionEnd() - at;
    int compared = 0;
    int end = -1;
    for (int needle = 0; needle < members.length && end < 0; needle++) {
      int[] expected = members[needle];
      int length = needles[needle].length();
      int same = 0;
      while (same < length
          && length <= room
          && accepts(needle, expected, 3 * same, text.charAt(at + same))) {
        same++;
      }
      compared += 1 + same;
      end = same == length ? at + length : -1;
    }
    s.budget().spend(compared);
    return end;
  }

  /** The same, with the text from that position on in {@code copy}, at least {@link #maxChars}. */
  int endAt(Search s, int at, char[] copy, int index, int limit) {
    if (trie != null || supplementary) {
      return endAt(s, at);
    }
    int compared = 0;
    int end = -1;
    for (int needle = 0; needle < members.length && end < 0; needle++) {
      int[] expected = members[needle];
      int i = 0;
      int next = index;
      for (;
          i < expected.length && next < limit && accepts(needle, expected, i, copy[next]);
          i += 3) {
        next++;
      }
      compared += 1 + next - index;
      end = i == expected.length ? at + next - index : -1;
    }
    s.budget().spend(compared);
    return end >= 0 ? end : miss(s, at, compared);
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
        if (trie.isExact() ? at <= s.regionEnd() : endOf(i, s, start) >= 0) {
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
    for (; i < expected.length && at < limit; i += 3) {
      int decoded = text.decode(at);
      if (!accepts(needle, expected, i, Text.codePoint(decoded))) {
        break;
      }
      at += Text.width(decoded);
    }
    s.budget().spend(1 + at - start);
    return i == expected.length && at <= limit ? at : -1;
  }

  // Which case a letter has is unpredictable, so one branch tests for both.
  private boolean accepts(int needle, int[] expected, int i, int c) {
    return (long) (c - expected[i]) * (c - expected[i + 1]) == 0
        || (c <= expected[i + 2] && needles[needle].set(i / 3).contains(c));
  }

  /** The memory that it holds. */
  long bytes() {
    long bytes = 3 * Heap.OBJECT + (trie == null ? 0 : trie.bytes());
    bytes += Heap.array(literal.length(), Character.BYTES) + Heap.array(encoded.length, 1);
    for (Needle needle : needles) {
      bytes += 2 * Heap.REFERENCE + needle.bytes() + Heap.ints(3L * needle.length());
    }
    return bytes;
  }
}
