package dev.lockstep.literal.sieve;

import dev.lockstep.search.Search;
import dev.lockstep.search.TextProfile;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the low bytes of a stretch of text, with a mark at each position where some {@link
 * Fingerprint} passes. It serves the later finds of the search that filled it, and no other.
 *
 * <p>The marks of a byte array are checked against the array first, since it may have changed.
 */
public final class MarkedBlock {
  /** Blocks grow from this size, so that a near hit costs a short copy. */
  public static final int MIN_UNITS = 256;

  /** A shorter loop spends much of its time outside its vector part. */
  private static final int MAX_UNITS = 8192;

  /** What the probes of the last word read past a block. */
  private static final int MARGIN = NeedleHeads.MAX_LENGTH + Long.BYTES;

  private static final long[] NO_MARKS = new long[MAX_UNITS / Long.BYTES];

  private final LowBytes lowBytes = new LowBytes();
  private long[] marks = {};

  private Fingerprint @Nullable [] fingerprints;
  private @Nullable TextProfile profile;
  private long generation;
  private int start;
  private int end;
  private int copied;

  /** Whether it has the marks of these fingerprints for a position in this search's text. */
  public boolean covers(Search s, Fingerprint[] wanted, int at) {
    return at >= start && at < end && isFor(s, wanted);
  }

  private boolean isFor(Search s, Fingerprint[] wanted) {
    TextProfile current = s.profile();
    return fingerprints == wanted && profile == current && generation == current.generation();
  }

  /** The position after the last that it covers. */
  public int end() {
    return end;
  }

  /**
   * Covers some positions from {@code from}, which is in the region, on. It is one method, too long
   * to inline, or C2 would vectorise its loops anew for each caller.
   */
  public void fill(Search s, Fingerprint[] wanted, int from) {
    int size = end - start;
    boolean goesOn = isFor(s, wanted) && from >= end && from - end <= size;
    size = goesOn ? Math.max(MIN_UNITS, Math.min(2 * size, MAX_UNITS)) : MIN_UNITS;
    if (marks.length * Long.BYTES < size) {
      int capacity = size == MIN_UNITS ? MIN_UNITS : MAX_UNITS;
      lowBytes.reserve(capacity + MARGIN);
      marks = new long[capacity / Long.BYTES];
    }
    fingerprints = null;
    start = from;
    end = from + Math.min(size, s.regionEnd() - from);
    copied = Math.min(size + NeedleHeads.MAX_LENGTH, s.regionEnd() - from);
    lowBytes.copy(s.text(), from, copied, goesOn);
    for (int i = 0; i < wanted.length; i++) {
      wanted[i].mark(lowBytes.array(), marks, words(), i > 0);
    }
    profile = s.profile();
    generation = profile.generation();
    fingerprints = wanted;
  }

  private int words() {
    return (end - start + Long.BYTES - 1) / Long.BYTES;
  }

  /** The first marked position from a covered one on, or else {@link #end}. */
  public int nextMark(int from) {
    int word = (from - start) >>> 3;
    long bits = marks[word] & (-1L << (Byte.SIZE * (from - start)));
    if (bits == 0) {
      int words = words();
      int empty = Arrays.mismatch(marks, word + 1, words, NO_MARKS, word + 1, words);
      if (empty < 0) {
        return end;
      }
      word += 1 + empty;
      bits = marks[word];
    }
    return start
        + Math.min(word * Long.BYTES + (Long.numberOfTrailingZeros(bits) >>> 3), end - start);
  }

  /** Whether the marks between two positions still hold: an array may change between two finds. */
  public boolean isCurrent(Text text, int from, int to) {
    byte[] bytes = text.bytes();
    if (bytes == null) {
      return true;
    }
    int low = from - start;
    int high = Math.min(to - start + NeedleHeads.MAX_LENGTH, copied);
    int base = text.offset() + start;
    return Arrays.equals(lowBytes.array(), low, high, bytes, base + low, base + high);
  }

  /** The memory that it holds. */
  public long bytes() {
    return 2 * Heap.OBJECT + lowBytes.bytes() + Heap.array(marks.length, Long.BYTES);
  }
}
