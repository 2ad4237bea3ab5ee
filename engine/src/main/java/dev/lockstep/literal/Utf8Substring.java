package dev.lockstep.literal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/** An exact string in UTF-8, looked for in a short slice without any scratch. */
final class Utf8Substring {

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
    long rarest = Words.repeat(bytes[rarestAt] & 0xFF);
    long other = Words.repeat(bytes[otherAt] & 0xFF);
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
        (Words.read(text, at + rarestAt) ^ rarest) | (Words.read(text, at + otherAt) ^ other);
    return Words.zeroBytes(differences) != 0;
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
