package dev.lockstep.literal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** An exact string in UTF-8, looked for in a short slice without any scratch. */
final class Utf8Substring {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private final byte[] bytes;
  private final int rarestAt;
  private final int otherAt;

  Utf8Substring(String string) {
    bytes = string.getBytes(UTF_8);
    rarestAt = rarest(bytes, -1);
    otherAt = bytes.length == 1 ? 0 : rarest(bytes, rarestAt);
  }

  private static int rarest(byte[] bytes, int except) {
    int best = except == 0 ? 1 : 0;
    for (int i = best; i < bytes.length; i++) {
      boolean rarer =
          Rarity.ofUnit(bytes[i] & 0xFF, true) < Rarity.ofUnit(bytes[best] & 0xFF, true);
      best = rarer && i != except ? i : best;
    }
    return best;
  }

  boolean isIn(byte[] text, int from, int to) {
    int last = to - bytes.length;
    if (last - from < Long.BYTES) {
      return startsIn(text, from, last);
    }
    long rarest = (bytes[rarestAt] & 0xFF) * ONES;
    long other = (bytes[otherAt] & 0xFF) * ONES;
    int lastWord = last - (Long.BYTES - 1);
    for (int at = from; at < lastWord; at += Long.BYTES) {
      if (hasPair(text, at, rarest, other) && startsIn(text, at, at + Long.BYTES - 1)) {
        return true;
      }
    }
    return hasPair(text, lastWord, rarest, other) && startsIn(text, lastWord, last);
  }

  private boolean hasPair(byte[] text, int at, long rarest, long other) {
    long differences =
        ((long) LONGS.get(text, at + rarestAt) ^ rarest)
            | ((long) LONGS.get(text, at + otherAt) ^ other);
    return ((differences - ONES) & ~differences & (ONES << 7)) != 0;
  }

  private boolean startsIn(byte[] text, int from, int last) {
    for (int at = from; at <= last; at++) {
      if (text[at + rarestAt] == bytes[rarestAt]
          && Arrays.equals(text, at, at + bytes.length, bytes, 0, bytes.length)) {
        return true;
      }
    }
    return false;
  }
}
