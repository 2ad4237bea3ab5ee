package dev.lockstep.literal.sieve;

import dev.lockstep.literal.needle.Rarity;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The two rarest bytes of a window of UTF-8, as a sieve that tests a word at a time. */
public record PairSieve(ByteTest first, ByteTest second) implements Sieve<byte[]> {
  public static PairSieve of(NeedleHeads window) {
    ByteTest first = test(window, 0);
    ByteTest second = first;
    for (int offset = 1; offset < window.length(); offset++) {
      ByteTest test = test(window, offset);
      if (test.share() < first.share()) {
        second = first;
        first = test;
      } else if (offset == 1 || test.share() < second.share()) {
        second = test;
      }
    }
    return new PairSieve(first, second);
  }

  private static ByteTest test(NeedleHeads window, int offset) {
    IntArrayList units = new IntArrayList();
    for (NeedleHeads.Shape shape : window.shapes()) {
      units.addElements(units.size(), shape.at(offset));
    }
    return ByteTest.of(offset, units.toIntArray(), true);
  }

  /** The estimated share of positions that pass. */
  public double rate() {
    return first.share()
        * (first.offset() == second.offset() ? 1 : Rarity.following(second.share()));
  }

  @Override
  public int next(byte[] units, int from, int last) {
    int offset1 = first.offset();
    int offset2 = second.offset();
    long loose1 = Swar.repeat(first.loose());
    long loose2 = Swar.repeat(second.loose());
    long value1 = Swar.repeat(first.value());
    long value2 = Swar.repeat(second.value());
    for (int at = from; at <= last; at += Long.BYTES) {
      long differences =
          ((Swar.read(units, at + offset1) | loose1) ^ value1)
              | ((Swar.read(units, at + offset2) | loose2) ^ value2);
      long zeros = Swar.zeroBytes(differences);
      if (zeros != 0) {
        return at + (Long.numberOfTrailingZeros(zeros) >>> 3);
      }
    }
    return last + 1;
  }
}
