package dev.lockstep.literal.scan;

import dev.lockstep.literal.needle.ClassRun;
import dev.lockstep.literal.needle.Needle;
import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.search.Search;
import dev.lockstep.text.Heap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the leftmost of some needles, or a run, with the scanner that is likely to be fastest. */
public final class Finder {
  private final int windowLength;
  private final long bytes;
  private final Supplier<String> sought;
  private final Scanner scanner;
  private final @Nullable RareChars rareChars;

  /**
   * There must be at least one needle, and none that is empty.
   *
   * @param mayGiveUp whether it may stop, with an empty hit, where looking costs more than a DFA
   */
  public Finder(List<Needle> needles, boolean utf8, boolean mayGiveUp) {
    NeedleHeads window = NeedleHeads.of(needles, utf8);
    windowLength = window.length();
    Verifier verifier = new Verifier(needles, mayGiveUp);
    sought = verifier::describe;
    scanner = Scanners.best(window, verifier);
    rareChars = utf8 ? null : RareChars.of(window, verifier, scanner);
    bytes = 8 * Heap.OBJECT + verifier.bytes() + scanner.bytes();
  }

  public Finder(ClassRun run, boolean utf8) {
    windowLength = run.length();
    sought = () -> "a run of " + run.length() + " characters from a class";
    scanner = new RunScanner(run, utf8);
    rareChars = null;
    bytes = 10 * Heap.OBJECT + scanner.bytes();
  }

  /** The first needle at the first position at or after {@code from}, as a {@link Hit}. */
  public long find(Search s, int from, ScanBuffer buffer) {
    int last = s.regionEnd() - windowLength;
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
