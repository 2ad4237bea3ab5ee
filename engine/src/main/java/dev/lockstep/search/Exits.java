package dev.lockstep.search;

import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The few characters that leave a loop such as {@code [^"]*} or {@code .*}. Searching for them is
 * many times faster than reading a long run. Every search has an end that is given, so an absent
 * character costs no more than a near one.
 */
public final class Exits {
  /** The line terminators, and one more. */
  public static final int MAX_COUNT = 6;

  /**
   * A search for one exit costs about this many characters. A run is read for as long as all the
   * searches would take before they are made, so neither a short nor a long run loses much.
   */
  public static final int COST = 14;

  /** Leaving a loop over the units to search, and coming back, costs about this many more. */
  private static final int SET_UP_COST = 32;

  /** Exits are searched for in stretches that grow, so a far one costs little if one is near. */
  private static final int FIRST_STRETCH = 256;

  /** This near the end of a text, a search needs no end of its own. */
  private static final int SHORT_REST = 1 << 9;

  private static final int MAX_ASCII = 3;
  private static final long ONES = 0x0101010101010101L;

  // Each handle is in a class of its own, since making one costs a new JVM milliseconds.
  private static final class Words {
    static final VarHandle LONGS =
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  }

  /** Holds {@code String.indexOf(int, int, int)}, which came with JDK 21. */
  private static final class Bounded {
    static final @Nullable MethodHandle INDEX_OF = lookUp();

    private static @Nullable MethodHandle lookUp() {
      try {
        MethodType type = MethodType.methodType(int.class, int.class, int.class, int.class);
        return MethodHandles.publicLookup().findVirtual(String.class, "indexOf", type);
      } catch (ReflectiveOperationException e) {
        return null;
      }
    }
  }

  private final int[] characters;

  private Exits(int[] characters) {
    this.characters = characters;
  }

  /** The characters outside a set; null unless they are few, and come before the surrogates. */
  public static @Nullable Exits of(CodePointSet members) {
    int last = members.rangeCount() - 1;
    if (last < 0
        || last > MAX_COUNT
        || members.last(last) < Character.MAX_CODE_POINT
        || members.first(last) > Character.MIN_SURROGATE) {
      return null;
    }
    int count = Character.MAX_CODE_POINT + 1 - members.size();
    if (count > MAX_COUNT) {
      return null;
    }
    int[] characters = new int[count];
    for (int range = 0, c = 0, found = 0; range <= last; c = members.last(range++) + 1) {
      while (c < members.first(range)) {
        characters[found++] = c++;
      }
    }
    return new Exits(characters);
  }

  /** How many characters of a run are read before its exits are searched for. */
  public int worthwhileRun() {
    return SET_UP_COST + COST * characters.length;
  }

  /** The first exit from one position on, or else {@code stop}. */
  public int next(String text, int from, int stop) {
    int at = skip(text, from, stop, characters);
    if (at >= 0) {
      return at;
    }
    for (at = from; at < stop && !isExit(text.charAt(at)); ) {
      at++;
    }
    return at;
  }

  private boolean isExit(int unit) {
    for (int exit : characters) {
      if (exit == unit) {
        return true;
      }
    }
    return false;
  }

  /** A position between characters, from one to another, before which there is no exit. */
  public int skip(Text text, int from, int stop) {
    return skip(text, from, stop, characters);
  }

  /**
   * The same, for exits that the caller keeps.
   *
   * @param exits characters of the BMP other than surrogates, in order
   */
  public static int skip(Text text, int from, int stop, int[] exits) {
    String string = text.string();
    byte[] bytes = text.bytes();
    if (string != null) {
      return Math.max(from, text.characterStart(Math.max(from, skip(string, from, stop, exits))));
    } else if (bytes != null && (exits.length <= MAX_ASCII || exits[MAX_ASCII] >= 0x80)) {
      return skip(bytes, text.offset() + from, text.offset() + stop, exits) - text.offset();
    }
    return from;
  }

  /** The first exit, or else {@code stop}; or -1 if this JDK cannot search such a text. */
  private static int skip(String text, int from, int stop, int[] exits) {
    if (text.length() - from <= SHORT_REST) {
      int end = stop;
      for (int exit : exits) {
        int found = text.indexOf(exit, from);
        end = found < 0 ? end : Math.min(end, found);
      }
      return end;
    } else if (Bounded.INDEX_OF == null) {
      return -1;
    }
    int at = from;
    for (long stretch = FIRST_STRETCH, end = from; at == end && at < stop; stretch *= 4) {
      end = at + Math.min(stop - at, stretch);
      at = skip(Bounded.INDEX_OF, text, at, (int) end, exits);
    }
    return at;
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
      long word = (long) Words.LONGS.get(bytes, at);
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
