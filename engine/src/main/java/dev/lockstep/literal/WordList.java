package dev.lockstep.literal;

import dev.lockstep.literal.scan.Hit;
import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.literal.scan.TrieScanner;
import dev.lockstep.literal.trie.AhoCorasick;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;

/**
 * Answers every request for a {@link ListShape}, in both encodings, with one trie and no program.
 * Immutable.
 *
 * <p>When a word ends, the trie is walked from each start that is still possible, and the first
 * word in the list whose conditions hold is the match.
 */
public final class WordList implements TrieScanner.Judge {
  /** Enough for the first three letters of every word. More rows only miss the CPU's cache. */
  private static final int MAX_ROW_BYTES = 1 << 21;

  private final ListShape shape;
  private final Flank before;
  private final Flank after;
  private final int[] groups;
  private final AhoCorasick trie;
  private final TrieScanner scanner;

  /** What only makes it faster is left out as far as it would pass {@code maxBytes}. */
  public WordList(ListShape shape, long maxBytes) {
    this.shape = shape;
    before = new Flank(shape.before);
    after = new Flank(shape.after);
    groups = shape.groups.stream().mapToInt(Integer::intValue).toArray();
    CodePointSet[][] sets = new CodePointSet[shape.wordCount()][];
    for (int i = 0; i < sets.length; i++) {
      sets[i] = sets(shape.characters(i));
    }
    trie = new AhoCorasick(sets, MAX_ROW_BYTES, maxBytes);
    scanner = new TrieScanner(trie, this);
  }

  private static CodePointSet[] sets(List<Node> characters) {
    CodePointSet[] sets = new CodePointSet[characters.size()];
    for (int i = 0; i < sets.length; i++) {
      sets[i] = ((Node.Chars) characters.get(i)).set();
    }
    return sets;
  }

  /** Finds the match, at the request's first start alone if it is anchored. */
  public boolean search(Search s, boolean anchored, ScanBuffer buffer) {
    long hit;
    if (anchored) {
      int end = endAt(s, s.from());
      hit = end < 0 ? Hit.NONE : Hit.of(s.from(), end);
    } else {
      hit = scanner.scan(s, s.from(), s.regionEnd() - 1, buffer);
    }
    if (hit == Hit.NONE) {
      return false;
    }
    s.setMatch(Hit.start(hit), Hit.end(hit));
    return true;
  }

  /** Sets the groups of the match just found. */
  public void setGroups(Search s, int groupCount) {
    int[] slots = s.clearSlots(2 * (groupCount + 1));
    for (int group : groups) {
      slots[2 * group] = s.start();
      slots[2 * group + 1] = s.end();
    }
    s.setGroupsKnown();
  }

  /**
   * The end of the first word in the list that matches at a position, conditions included, or -1.
   */
  @Override
  public int endAt(Search s, int start) {
    if (!before.holds(s, start)) {
      return -1;
    }
    Text text = s.text();
    int limit = s.regionEnd();
    int lowestEnd = s.mode() == Search.Mode.WHOLE ? limit : start;
    int best = Integer.MAX_VALUE;
    int bestEnd = -1;
    int state = AhoCorasick.ROOT;
    int at = start;
    while (at < limit) {
      int decoded = text.decode(at);
      at += Text.width(decoded);
      state = trie.child(state, Text.codePoint(decoded));
      if (state == AhoCorasick.ROOT || at > limit) {
        break;
      } else if (trie.endsNeedle(state) && at >= lowestEnd && after.holds(s, at)) {
        int word = firstWord(s, state, start);
        if (word >= 0 && word < best) {
          best = word;
          bestEnd = at;
        }
      }
    }
    s.budget().spend(1L + at - start);
    return bestEnd;
  }

  /** The first word that ends in a state and is really at a position, or -1. */
  private int firstWord(Search s, int state, int start) {
    int word = trie.firstNeedle(state);
    while (word >= 0 && !trie.isExact() && !isAt(s, shape.characters(word), start)) {
      word = trie.nextNeedle(word);
    }
    return word;
  }

  private static boolean isAt(Search s, List<Node> word, int start) {
    s.budget().spend(word.size());
    int at = start;
    for (Node character : word) {
      int decoded = s.text().decode(at);
      if (!((Node.Chars) character).set().contains(Text.codePoint(decoded))) {
        return false;
      }
      at += Text.width(decoded);
    }
    return true;
  }

  /** The list and how it is searched, in plain words. */
  public String describe() {
    return shape.wordCount() + " words, by " + scanner.describe();
  }

  /** The memory that it holds beyond the tree. */
  public long bytes() {
    return 2 * Heap.OBJECT
        + shape.bytes()
        + before.bytes()
        + after.bytes()
        + Heap.ints(groups.length)
        + trie.bytes()
        + scanner.bytes();
  }
}
