package dev.lockstep.literal.sieve;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Eight bytes at a time, in a long whose lowest byte comes first. */
final class Swar {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private Swar() {}

  static long read(byte[] bytes, int at) {
    return (long) LONGS.get(bytes, at);
  }

  static long repeat(int unsignedByte) {
    return unsignedByte * ONES;
  }

  /** The top bit of each zero byte. A borrow can mark others too, but only above one that is. */
  static long zeroBytes(long word) {
    return (word - ONES) & ~word & (ONES << 7);
  }
}
