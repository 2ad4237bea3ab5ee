package dev.lockstep.literal.scan;

import dev.lockstep.literal.sieve.NeedleHeads;
import dev.lockstep.literal.sieve.Sieve;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.nio.ByteBuffer;

/**
 * Feeds a {@link Sieve} the text in blocks, and verifies the positions that pass. Text that is not
 * in an array is copied, in blocks that grow, so that a near hit costs a short copy.
 */
abstract class SieveScanner<A> implements Scanner {
  private static final int FIRST_COPY = 256;
  private static final int MAX_COPY = 1024;

  final Sieve<A> sieve;
  final Verifier verifier;
  private final double cost;
  private final String name;

  /** The cost is in nanoseconds per unit, those for false candidates included. */
  private SieveScanner(Sieve<A> sieve, Verifier verifier, String name, double cost) {
    this.sieve = sieve;
    this.verifier = verifier;
    this.name = name;
    this.cost = cost;
  }

  @Override
  public final double cost() {
    return cost;
  }

  @Override
  public final long bytes() {
    return 6 * Heap.OBJECT + sieve.bytes();
  }

  @Override
  public final String describe() {
    return name;
  }

  static final class OfBytes extends SieveScanner<byte[]> {
    OfBytes(Sieve<byte[]> sieve, Verifier verifier, String name, double cost) {
      super(sieve, verifier, name, cost);
    }

    @Override
    public long scan(Search s, int from, int last, ScanBuffer buffer) {
      Text text = s.text();
      byte[] bytes = text.bytes();
      int at = from;
      if (bytes != null) {
        int lastInPlace = Math.min(last, bytes.length - Sieve.OVERRUN - text.offset());
        while (at <= lastInPlace) {
          int to = at + Math.min(lastInPlace - at, Budget.STRIDE - 1);
          long hit = sift(s, bytes, text.offset(), at, to);
          if (hit != Hit.NONE) {
            return hit;
          }
          at = to + 1;
        }
      }
      for (int block = FIRST_COPY; at <= last; block = Math.min(2 * block, MAX_COPY)) {
        int to = at + Math.min(last - at, block - 1);
        byte[] copy = buffer.bytes(block + Sieve.OVERRUN);
        int length = Math.min(to - at + NeedleHeads.MAX_LENGTH, s.regionEnd() - at);
        ByteBuffer direct = text.buffer();
        if (direct != null) {
          direct.get(at, copy, 0, length);
        } else {
          System.arraycopy(bytes, text.offset() + at, copy, 0, length);
        }
        long hit = sift(s, copy, -at, at, to);
        if (hit != Hit.NONE) {
          return hit;
        }
        at = to + 1;
      }
      return Hit.NONE;
    }

    /** The unit at position p is {@code units[base + p]}. */
    private long sift(Search s, byte[] units, int base, int from, int last) {
      for (int index = base + from; index <= base + last; index++) {
        index = sieve.next(units, index, base + last);
        int end = index <= base + last ? verifier.endAt(s, index - base) : -1;
        if (end >= 0) {
          s.budget().spend(index - base - from);
          return Hit.of(index - base, end);
        }
      }
      s.budget().spend(last + 1 - from);
      return Hit.NONE;
    }
  }

  /**
   * A String is copied too: a bulk copy costs less than {@code charAt}, which the JIT leaves as a
   * call for UTF-16 in a program whose Strings are mostly Latin-1.
   */
  static final class OfChars extends SieveScanner<char[]> {
    /** A CharSequence may be costly to read, or may count its reads. */
    private static final int FIRST_READ = 8;

    private static final double COPY_NANOS = 0.03;

    OfChars(Sieve<char[]> sieve, Verifier verifier, String name, double cost) {
      super(sieve, verifier, name, COPY_NANOS + cost);
    }

    @Override
    public long scan(Search s, int from, int last, ScanBuffer buffer) {
      String string = s.text().string();
      int block = string != null ? FIRST_COPY : FIRST_READ;
      for (int at = from; at <= last; block = Math.min(2 * block, MAX_COPY)) {
        int starts = Math.min(last - at + 1, block);
        int length = Math.min(starts - 1 + verifier.maxChars(), s.regionEnd() - at);
        char[] copy = buffer.chars(block + Verifier.MAX_CHARS + Sieve.OVERRUN);
        if (string != null) {
          string.getChars(at, at + length, copy, 0);
        } else {
          read(s.text(), at, copy, length);
        }
        for (int index = 0; index < starts; index++) {
          index = sieve.next(copy, index, starts - 1);
          int end = index < starts ? verifier.endAt(s, at + index, copy, index, length) : -1;
          if (end >= 0) {
            s.budget().spend(index);
            return Hit.of(at + index, end);
          }
        }
        s.budget().spend(starts);
        at += starts;
      }
      return Hit.NONE;
    }

    private static void read(Text text, int from, char[] copy, int length) {
      CharSequence chars = text.chars();
      for (int i = 0; i < length; i++) {
        copy[i] = chars.charAt(from + i);
      }
    }
  }
}
