package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the leftmost of some needles: picks a scanner, feeds it blocks and pays for them. */
final class Finder {
  // A direct buffer is copied in blocks that grow, so that a near hit costs a short copy.
  private static final int FIRST_COPY = 256;
  private static final int MAX_COPY = 4096;

  private final int windowLength;
  private final Scanner scanner;
  private final Scanner unitScanner;
  private final @Nullable RareChars rareChars;

  /** The unit scanner serves a CharSequence that can only be read one char at a time. */
  Finder(Window window, Scanner scanner, Scanner unitScanner, @Nullable RareChars rareChars) {
    this.windowLength = window.length();
    this.scanner = scanner;
    this.unitScanner = unitScanner;
    this.rareChars = rareChars;
  }

  /** A finder for needles, of which there is at least one and none is empty. */
  static Finder of(List<Needle> needles, boolean utf8) {
    Window window = Window.of(needles, utf8);
    Verifier verifier = new Verifier(needles);
    List<Scanner> scanners = Scanners.all(window, verifier, Simd.preferred());
    Scanner scanner = cheapest(scanners);
    if (utf8) {
      return new Finder(window, scanner, scanner, null);
    }
    scanners.removeIf(SieveScanner.class::isInstance);
    return new Finder(
        window, scanner, cheapest(scanners), RareChars.of(window, verifier, scanner.cost()));
  }

  private static Scanner cheapest(List<Scanner> scanners) {
    return Collections.min(scanners, Comparator.comparingDouble(Scanner::cost));
  }

  /** The first needle at the first position at or after {@code from}, as a {@link Hit}. */
  long find(Search s, int from, ScanBuffer buffer) {
    int last = s.regionEnd() - windowLength;
    String string = s.text().string();
    if (rareChars != null && string != null && RareChars.canSearch(s, string, from)) {
      return rareChars.find(this, s, string, from, last, buffer);
    }
    return scan(s, from, last, buffer);
  }

  /** Runs the scanner over the starts from {@code from} to {@code last}. */
  long scan(Search s, int from, int last, ScanBuffer buffer) {
    Text text = s.text();
    String string = text.string();
    byte[] bytes = text.bytes();
    ByteBuffer direct = text.isUtf8() && bytes == null ? text.buffer() : null;
    int block = direct == null ? Budget.STRIDE : FIRST_COPY;
    for (int at = from; at <= last; ) {
      int to = at + Math.min(last - at, block - 1);
      long hit;
      if (string != null) {
        hit = scanner.scan(s, string, at, to, buffer);
      } else if (bytes != null) {
        hit = scanner.scan(s, bytes, text.offset(), at, to, buffer);
      } else if (direct != null) {
        byte[] copy = buffer.bytes(block + Sieve.OVERRUN);
        direct.get(at, copy, 0, to - at + windowLength);
        hit = scanner.scan(s, copy, -at, at, to, buffer);
        block = Math.min(2 * block, MAX_COPY);
      } else {
        hit = unitScanner.scan(s, at, to);
      }
      if (hit != Hit.NONE) {
        s.budget().spend(Hit.start(hit) - at);
        return hit;
      }
      s.budget().spend(to + 1 - at);
      at = to + 1;
    }
    return Hit.NONE;
  }

  /** The estimated nanoseconds per unit of text. */
  double cost() {
    return scanner.cost();
  }

  String describe() {
    String first = rareChars == null ? "" : rareChars.describe() + " or by ";
    return scanner.verifier.describe() + ", by " + first + scanner.describe();
  }
}
