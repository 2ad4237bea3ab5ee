package dev.lockstep.literal.scan;

import dev.lockstep.literal.needle.ClassRun;
import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.literal.trie.AhoCorasick;
import dev.lockstep.search.Misses;
import dev.lockstep.search.Search;
import dev.lockstep.text.Heap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the leftmost of some needles, or a run, with the scanner that is likely to be fastest. */
public final class Finder {
  private static final int MAX_OWN_ROW_BYTES = 1 << 12;

  private final int windowLength;
  private final long bytes;
  private final Supplier<String> sought;
  private final Scanner scanner;
  private final @Nullable RareChars rareChars;

  /** Takes over where the others stop too often in vain. */
  private final @Nullable Scanner steady;

  /** There must be at least one needle, and none that is empty. */
  public Finder(List<Needle> needles, boolean utf8) {
    NeedleHeads window = NeedleHeads.of(needles, utf8);
    windowLength = window.length();
    // A miss on one needle is cheap.
    boolean countsMisses = needles.size() > 1;
    Verifier verifier = new Verifier(needles, countsMisses);
    AhoCorasick shared = verifier.trie();
    AhoCorasick own =
        countsMisses && shared == null ? AhoCorasick.of(needles, MAX_OWN_ROW_BYTES) : null;
    AhoCorasick trie = own != null ? own : shared;
    steady = trie == null ? null : new TrieScanner(trie, verifier::trueEndAt);
    sought = verifier::describe;
    scanner = Scanners.best(window, verifier);
    rareChars = utf8 ? null : RareChars.of(window, verifier, scanner);
    bytes = 11 * Heap.OBJECT + verifier.bytes() + scanner.bytes() + (own == null ? 0 : own.bytes());
  }

  public Finder(ClassRun run, boolean utf8) {
    windowLength = run.length();
    sought = () -> "a run of " + run.length() + " characters from a class";
    scanner = new RunScanner(run, utf8);
    rareChars = null;
    steady = null;
    bytes = 10 * Heap.OBJECT + scanner.bytes();
  }

  /** The first needle at the first position at or after {@code from}, as a {@link Hit}. */
  public long find(Search s, int from, ScanBuffer buffer) {
    int last = s.regionEnd() - windowLength;
    if (steady == null) {
      return sift(s, from, last, buffer);
    }
    Misses misses = s.profile().misses;
    for (int at = from; at <= last; ) {
      boolean sieveRests = at < misses.restEnd();
      int to = sieveRests ? (int) Math.min(last, misses.restEnd()) : last;
      long hit = sieveRests ? steady.scan(s, at, to, buffer) : sift(s, at, to, buffer);
      if (hit != Hit.NONE && Hit.end(hit) > Hit.start(hit)) {
        return hit;
      }
      at = (hit == Hit.NONE ? to : Hit.start(hit)) + 1;
    }
    return Hit.NONE;
  }

  private long sift(Search s, int from, int last, ScanBuffer buffer) {
    String string = s.text().string();
    if (rareChars != null
        && buffer.electsRareChars
        && string != null
        && RareChars.canSearch(s, string, from)) {
      return rareChars.find(s, string, from, last, buffer);
    }
    return scanner.scan(s, from, last, buffer);
  }

  /** The estimated nanoseconds per unit of text. */
  public double cost() {
    return scanner.cost();
  }

  public String describe() {
    String first = rareChars == null ? "" : "String.indexOf on a rare character, or by ";
    return sought.get() + ", by " + first + scanner.describe();
  }

  /** The memory that it holds. */
  public long bytes() {
    return bytes;
  }
}
