package dev.lockstep.literal.sieve;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The sieves that use the Vector API. {@link Simd} loads this class by name. Each loop is a small
 * method that calls nothing but the API, so that no vector is ever boxed.
 */
final class VectorSimd extends Simd {
  private static final VectorSpecies<Byte> BYTES =
      ByteVector.SPECIES_PREFERRED.length() > Sieve.MAX_LANES
          ? ByteVector.SPECIES_512
          : ByteVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Short> CHARS = BYTES.withLanes(short.class);

  /** Whether {@code selectFrom} itself keeps just the low bits of an index. */
  private static final boolean WRAPS = Runtime.version().feature() >= 24;

  @Override
  public int vectorBytes() {
    return BYTES.length();
  }

  @Override
  public Sieve<byte[]> pair(PairSieve pair) {
    return new BytePair(pair.first(), pair.second());
  }

  @Override
  public Sieve<byte[]> teddyForBytes(Teddy teddy) {
    return new ByteTeddy(teddy);
  }

  @Override
  public Sieve<char[]> teddyForChars(Teddy teddy) {
    return new CharTeddy(teddy);
  }

  private record BytePair(Probe first, Probe second) implements Sieve<byte[]> {
    @Override
    public int next(byte[] units, int from, int last) {
      int offset1 = first.offset();
      int offset2 = second.offset();
      ByteVector loose1 = ByteVector.broadcast(BYTES, (byte) first.loose());
      ByteVector loose2 = ByteVector.broadcast(BYTES, (byte) second.loose());
      ByteVector value1 = ByteVector.broadcast(BYTES, (byte) first.value());
      ByteVector value2 = ByteVector.broadcast(BYTES, (byte) second.value());
      for (int at = from; at <= last; at += BYTES.length()) {
        VectorMask<Byte> passed =
            ByteVector.fromArray(BYTES, units, at + offset1)
                .or(loose1)
                .eq(value1)
                .and(ByteVector.fromArray(BYTES, units, at + offset2).or(loose2).eq(value2));
        if (passed.anyTrue()) {
          return at + passed.firstTrue();
        }
      }
      return last + 1;
    }
  }

  private static final class ByteTeddy implements Sieve<byte[]> {
    private final int[] offsets = new int[Teddy.PROBES];
    private final byte[] tables = new byte[Teddy.PROBES * BYTES.length()];

    ByteTeddy(Teddy teddy) {
      for (int probe = 0; probe < Teddy.PROBES; probe++) {
        offsets[probe] = teddy.offset(probe);
        for (int lane = 0; lane < BYTES.length(); lane++) {
          tables[probe * BYTES.length() + lane] = (byte) teddy.table(probe)[lane];
        }
      }
    }

    @Override
    public int next(byte[] units, int from, int last) {
      int offset0 = offsets[0];
      int offset1 = offsets[1];
      int offset2 = offsets[2];
      int offset3 = offsets[3];
      ByteVector table0 = ByteVector.fromArray(BYTES, tables, 0);
      ByteVector table1 = ByteVector.fromArray(BYTES, tables, BYTES.length());
      ByteVector table2 = ByteVector.fromArray(BYTES, tables, 2 * BYTES.length());
      ByteVector table3 = ByteVector.fromArray(BYTES, tables, 3 * BYTES.length());
      for (int at = from; at <= last; at += BYTES.length()) {
        VectorMask<Byte> passed =
            lanes(units, at + offset0)
                .selectFrom(table0)
                .and(lanes(units, at + offset1).selectFrom(table1))
                .and(lanes(units, at + offset2).selectFrom(table2))
                .and(lanes(units, at + offset3).selectFrom(table3))
                .compare(VectorOperators.NE, (byte) 0);
        if (passed.anyTrue()) {
          return at + passed.firstTrue();
        }
      }
      return last + 1;
    }

    private static ByteVector lanes(byte[] units, int at) {
      ByteVector vector = ByteVector.fromArray(BYTES, units, at);
      return WRAPS ? vector : vector.and((byte) (BYTES.length() - 1));
    }
  }

  private static final class CharTeddy implements Sieve<char[]> {
    private final int[] offsets = new int[Teddy.PROBES];
    private final short[] tables = new short[Teddy.PROBES * CHARS.length()];

    CharTeddy(Teddy teddy) {
      for (int probe = 0; probe < Teddy.PROBES; probe++) {
        offsets[probe] = teddy.offset(probe);
        System.arraycopy(teddy.table(probe), 0, tables, probe * CHARS.length(), CHARS.length());
      }
    }

    @Override
    public int next(char[] units, int from, int last) {
      int offset0 = offsets[0];
      int offset1 = offsets[1];
      int offset2 = offsets[2];
      int offset3 = offsets[3];
      ShortVector table0 = ShortVector.fromArray(CHARS, tables, 0);
      ShortVector table1 = ShortVector.fromArray(CHARS, tables, CHARS.length());
      ShortVector table2 = ShortVector.fromArray(CHARS, tables, 2 * CHARS.length());
      ShortVector table3 = ShortVector.fromArray(CHARS, tables, 3 * CHARS.length());
      for (int at = from; at <= last; at += CHARS.length()) {
        VectorMask<Short> passed =
            lanes(units, at + offset0)
                .selectFrom(table0)
                .and(lanes(units, at + offset1).selectFrom(table1))
                .and(lanes(units, at + offset2).selectFrom(table2))
                .and(lanes(units, at + offset3).selectFrom(table3))
                .compare(VectorOperators.NE, (short) 0);
        if (passed.anyTrue()) {
          return at + passed.firstTrue();
        }
      }
      return last + 1;
    }

    private static ShortVector lanes(char[] units, int at) {
      ShortVector vector = ShortVector.fromCharArray(CHARS, units, at);
      return WRAPS ? vector : vector.and((short) (CHARS.length() - 1));
    }
  }
}
