package dev.lockstep.literal;

import dev.lockstep.literal.Pair.Probe;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rules out a whole block of UTF-8 by the three rarest bytes of a window. It only says whether they
 * occur, so its loop has no exit, and C2 turns it into vector code with no JVM flag.
 */
record Leap(Probe first, Probe second, Probe third) {
  /** A shorter loop is over before its vector part starts. */
  static final int BLOCK = 4096;

  // On JDK 17 the loop stays scalar, and saves nothing.
  private static final boolean IS_VECTORIZED = Runtime.version().feature() >= 25;

  /** Null if most blocks would pass. */
  static @Nullable Leap of(Window window) {
    if (!IS_VECTORIZED || !window.utf8() || window.length() < 3) {
      return null;
    }
    List<Probe> rarest =
        IntStream.range(0, window.length())
            .mapToObj(offset -> Probe.at(window, offset))
            .sorted(Comparator.comparingDouble(Probe::share))
            .toList();
    Leap leap = new Leap(rarest.get(0), rarest.get(1), rarest.get(2));
    double rate = new Pair(leap.first, leap.second).rate() * Rarity.following(leap.third.share());
    return rate * BLOCK < 1 ? leap : null;
  }

  /** Whether a window may start in the block at an index. */
  boolean passes(byte[] units, int from) {
    int at1 = from + first.offset();
    int at2 = from + second.offset();
    int at3 = from + third.offset();
    long loose1 = Words.repeat(first.loose());
    long loose2 = Words.repeat(second.loose());
    long loose3 = Words.repeat(third.loose());
    long value1 = Words.repeat(first.value());
    long value2 = Words.repeat(second.value());
    long value3 = Words.repeat(third.value());
    long zeros = 0;
    for (int i = 0; i < BLOCK; i += Long.BYTES) {
      zeros |=
          Words.zeroBytes(
              ((Words.read(units, at1 + i) | loose1) ^ value1)
                  | ((Words.read(units, at2 + i) | loose2) ^ value2)
                  | ((Words.read(units, at3 + i) | loose3) ^ value3));
    }
    return zeros != 0;
  }
}
