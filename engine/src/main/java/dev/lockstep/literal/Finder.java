package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;

/** Finds the leftmost of some needles: picks a scanner, feeds it blocks and pays for them. */
final class Finder {
  // A direct buffer is copied in blocks that grow, so that a near hit costs a short copy.
  private static final int FIRST_COPY = 256;
  private static final int MAX_COPY = 4096;

  private final List<Needle> needles;
  private final Scanner scanner;
  private final int windowLength;

  Finder(List<Needle> needles, Window window, Scanner scanner) {
    this.needles = needles;
    this.scanner = scanner;
    this.windowLength = window.length();
  }

  /** A finder for needles, of which there is at least one and none is empty. */
  static Finder of(List<Needle> needles, boolean utf8) {
    Window window = Window.of(needles, utf8);
    Verifier verifier = new Verifier(needles);
    Scanner scanner = GramScanner.of(window, verifier);
    AhoCorasick trie = verifier.trie();
    if (trie != null && (scanner == null || scanner.cost() > TrieScanner.COST)) {
      scanner = new TrieScanner(trie, verifier);
    }
    // Needles too few for a trie have few grams of one unit.
    return new Finder(needles, window, Objects.requireNonNull(scanner));
  }

  /** The first needle at the first position at or after {@code from}, as a {@link Hit}. */
  long find(Search s, int from, ScanBuffer buffer) {
    Text text = s.text();
    byte[] bytes = text.bytes();
    ByteBuffer direct = text.isUtf8() ? text.buffer() : null;
    int last = s.regionEnd() - windowLength;
    int block = direct == null ? Budget.STRIDE : FIRST_COPY;
    for (int at = from; at <= last; ) {
      int blockLast = last - at < block ? last : at + block - 1;
      long hit;
      if (bytes != null) {
        hit = scanner.scan(s, bytes, text.offset(), at, blockLast, buffer);
      } else if (direct == null) {
        hit = scanner.scan(s, at, blockLast, buffer);
      } else {
        byte[] copy = buffer.bytes(block + 2 * Window.MAX_LENGTH);
        direct.get(at, copy, 0, blockLast - at + windowLength);
        hit = scanner.scan(s, copy, -at, at, blockLast, buffer);
        block = Math.min(2 * block, MAX_COPY);
      }
      if (hit != Hit.NONE) {
        s.budget().spend(Hit.start(hit) - at);
        return hit;
      }
      s.budget().spend(blockLast + 1 - at);
      at = blockLast + 1;
    }
    return Hit.NONE;
  }

  /** The estimated nanoseconds per unit of text. */
  double cost() {
    return scanner.cost();
  }

  String describe() {
    return Needle.describe(needles) + ", by " + scanner.describe();
  }
}
