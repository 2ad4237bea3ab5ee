package dev.lockstep.literal.sieve;

import dev.lockstep.literal.needle.Rarity;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The two rarest bytes of a window of UTF-8, as a sieve that tests a word at a time. */
public record PairSieve(Probe first, Probe second) implements Sieve<byte[]> {
  public static PairSieve of(NeedleHeads window) {
    Probe first = probe(window, 0);
    Probe second = first;
    for (int offset = 1; offset < window.length(); offset++) {
      Probe probe = probe(window, offset);
      if (probe.share() < first.share()) {
        second = first;
        first = probe;
      } else if (offset == 1 || probe.share() < second.share()) {
        second = probe;
      }
    }
    return new PairSieve(first, second);
  }

  private static Probe probe(NeedleHeads window, int offset) {
    IntArrayList units = new IntArrayList();
    for (NeedleHeads.Shape shape : window.shapes()) {
      units.addElements(units.size(), shape.at(offset));
    }
    return Probe.of(offset, units.toIntArray(), true);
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
