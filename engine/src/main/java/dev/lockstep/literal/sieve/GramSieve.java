package dev.lockstep.literal.sieve;

import dev.lockstep.text.Heap;

/**
 * Reads only samples of the text. A window of w units holds w - q + 1 grams of q units, so one gram
 * in every w - q + 1 positions of the text meets every needle. A {@link GramTable} gives the
 * offsets at which a gram occurs in some needle; for nearly all samples there are none.
 *
 * <p>The next sample's position never depends on this one's value, as it does in Boyer-Moore, so
 * the processor overlaps many. The work is the same for one needle and for thousands.
 */
public abstract class GramSieve<A> implements Sieve<A> {
  final char[] table;
  final long kept;
  final int size;
  private final int stride;
  private final GramLoops.Loop<A> loop;

  private GramSieve(GramTable grams, GramLoops.Loop<A> loop) {
    this.table = grams.offsets();
    this.kept = grams.keptBits();
    this.size = grams.size();
    this.stride = grams.stride();
    this.loop = loop;
  }

  public static Sieve<byte[]> forBytes(GramTable grams) {
    return new GramSieve<>(grams, GramLoops.forBytes(grams.stride())) {
      @Override
      int offsetsAt(byte[] units, int at) {
        return GramLoops.lookUp(units, at, kept, table);
      }
    };
  }

  public static Sieve<char[]> forChars(GramTable grams) {
    return new GramSieve<>(grams, GramLoops.forChars(grams.size(), grams.stride())) {
      @Override
      int offsetsAt(char[] units, int at) {
        return GramLoops.lookUp(units, at, size, kept, table);
      }
    };
  }

  /** The offsets, as bits, at which some window has the gram at an index. */
  abstract int offsetsAt(A units, int at);

  @Override
  public final int next(A units, int from, int last) {
    int end = last + stride;
    for (int at = from + stride - 1; ; at += stride) {
      at = loop.skip(units, at, end, stride, kept, table);
      if (at >= end) {
        return last + 1;
      }
      // A gram on either side rules out most. Offsets that put it outside the window are let
      // through.
      int aside = Math.min(size, stride / 2);
      int before = offsetsAt(units, at - aside) << aside | ((1 << aside) - 1);
      int after = offsetsAt(units, at + aside) >>> aside | -1 << (stride - aside);
      int offsets = offsetsAt(units, at) & before & after;
      if (offsets != 0) {
        return at - (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(offsets));
      }
    }
  }

  @Override
  public final long bytes() {
    return 2 * Heap.OBJECT + Heap.array(table.length, Character.BYTES);
  }
}
