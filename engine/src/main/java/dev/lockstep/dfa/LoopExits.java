package dev.lockstep.dfa;

import dev.lockstep.text.Text;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Jumps through a loop that only a few characters leave, such as {@code [^"]*} or {@code .*}, by
 * searching for those. Every search has an end that is given, so an absent character costs no more
 * than a near one.
 */
final class LoopExits {
  /** The line terminators, and one more. */
  static final int MAX_COUNT = 6;

  private static final int MAX_ASCII = 3;
  private static final long ONES = 0x0101010101010101L;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** {@code String.indexOf(int, int, int)}, which came with JDK 21. */
  private static final @Nullable MethodHandle INDEX_OF = boundedIndexOf();

  private LoopExits() {}

  private static @Nullable MethodHandle boundedIndexOf() {
    try {
      MethodType type = MethodType.methodType(int.class, int.class, int.class, int.class);
      return MethodHandles.publicLookup().findVirtual(String.class, "indexOf", type);
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  /**
   * A position between characters, from {@code from} to {@code stop}, before which there is no
   * exit.
   *
   * @param exits characters of the BMP other than surrogates, in order
   */
  static int skip(Text text, int from, int stop, int[] exits) {
    String string = text.string();
    byte[] bytes = text.bytes();
    if (string != null && INDEX_OF != null) {
      return text.characterStart(skip(INDEX_OF, string, from, stop, exits));
    } else if (bytes != null && (exits.length <= MAX_ASCII || exits[MAX_ASCII] >= 0x80)) {
      return skip(bytes, text.offset() + from, text.offset() + stop, exits) - text.offset();
    }
    return from;
  }

  private static int skip(MethodHandle indexOf, String text, int from, int stop, int[] exits) {
    int end = stop;
    try {
      for (int exit : exits) {
        int found = (int) indexOf.invokeExact(text, exit, from, end);
        end = found < 0 ? end : found;
      }
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
    return end;
  }

  /** Goes a word at a time, and also stops at anything that is not ASCII. */
  private static int skip(byte[] bytes, int from, int stop, int[] exits) {
    long first = repeated(exits, 0);
    long second = repeated(exits, 1);
    long third = repeated(exits, 2);
    int at = from;
    for (; at < stop - (Long.BYTES - 1); at += Long.BYTES) {
      long word = (long) LONGS.get(bytes, at);
      // Below the first stop no byte borrows, and only one that equals an exit turns negative.
      long stops =
          word | ((word ^ first) - ONES) | ((word ^ second) - ONES) | ((word ^ third) - ONES);
      if ((stops & ONES << 7) != 0) {
        return at + (Long.numberOfTrailingZeros(stops & ONES << 7) >>> 3);
      }
    }
    return at;
  }

  /** Stopping early is harmless, so NUL stands in for an exit that is not there. */
  private static long repeated(int[] exits, int index) {
    return index < exits.length && exits[index] < 0x80 ? exits[index] * ONES : 0;
  }
}
