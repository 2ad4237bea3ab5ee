package dev.lockstep.literal.scan;

import dev.lockstep.literal.sieve.MarkedBlock;
import dev.lockstep.search.TextProfile;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Padded;
import org.jspecify.annotations.Nullable;

/**
 * The scratch of a scan, for one thread at a time. It is tiny until used and keeps no reference to
 * a text. What it has learned of one text is not used for the next.
 */
public abstract class ScanBuffer extends Padded {
  private static final byte[] NO_BYTES = {};
  private static final char[] NO_CHARS = {};

  private byte[] bytes = NO_BYTES;
  private char[] chars = NO_CHARS;
  private @Nullable ScanBuffer next;
  private @Nullable MarkedBlock block;

  // The state of RareChars' election, kept flat because a short search is mostly cache misses.
  int probe;
  int trial;
  int misses;
  long distance;
  int bestProbe;
  long bestDistance;
  int rest;

  private @Nullable TextProfile electorate;
  private long generation;

  /** Whether a String may be searched for a rare character. */
  public boolean electsRareChars = true;

  private ScanBuffer() {}

  public static ScanBuffer create() {
    return new ScanBuffer() {
      @SuppressWarnings("unused") // Padding.
      long a, b, c, d, e, f, g, h;
    };
  }

  /** The scratch of the next scanner of the same pattern. */
  public ScanBuffer next() {
    if (next == null) {
      next = ScanBuffer.create();
      next.electsRareChars = electsRareChars;
    }
    return next;
  }

  /** Starts the election again, unless this text has been holding it. */
  void electFor(TextProfile profile) {
    if (electorate != profile || generation != profile.generation()) {
      electorate = profile;
      generation = profile.generation();
      probe = 0;
      trial = 0;
      misses = 0;
      distance = 0;
      bestDistance = 0;
      rest = 0;
    }
  }

  MarkedBlock block() {
    if (block == null) {
      block = new MarkedBlock();
    }
    return block;
  }

  byte[] bytes(int length) {
    if (bytes.length < length) {
      bytes = new byte[length];
    }
    return bytes;
  }

  char[] chars(int length) {
    if (chars.length < length) {
      chars = new char[length];
    }
    return chars;
  }

  /** The memory that it holds. */
  public long heldBytes() {
    return 8 * Heap.OBJECT
        + Heap.array(bytes.length, 1)
        + Heap.array(chars.length, Character.BYTES)
        + (block == null ? 0 : block.bytes())
        + (next == null ? 0 : next.heldBytes());
  }
}
