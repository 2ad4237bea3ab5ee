package dev.lockstep.literal;

import dev.lockstep.nfa.Search;
import dev.lockstep.text.Text;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * Reads only samples of the text. A window of w units holds w - q + 1 grams of q units, so one gram
 * in every w - q + 1 positions of the text meets every needle. A hash table gives the offsets at
 * which a gram occurs in some needle; for nearly all samples there are none.
 *
 * <p>The next sample's position never depends on this one's value, as it does in Boyer-Moore, so
 * the processor overlaps many. The work is the same for one needle and for thousands.
 *
 * <p>Positions are compared by their difference, which holds when a stride overflows an int.
 */
final class GramScanner extends Scanner {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final GramTable grams;
  private final int size;
  private final int stride;
  private final char[] table;

  GramScanner(GramTable grams, Verifier verifier) {
    super(verifier);
    this.grams = grams;
    this.size = grams.size();
    this.stride = grams.stride();
    this.table = grams.offsets();
  }

  static @Nullable GramScanner of(Window window, Verifier verifier) {
    GramTable grams = GramTable.best(window);
    return grams == null ? null : new GramScanner(grams, verifier);
  }

  @Override
  long scan(Search s, int from, int last) {
    for (int at = from + stride - 1; at - last < stride; at += stride) {
      long hit = examine(s, at, last);
      if (hit != Hit.NONE) {
        return hit;
      }
    }
    return Hit.NONE;
  }

  @Override
  long scan(Search s, String text, int from, int last, ScanBuffer buffer) {
    int lastSample = last + stride - 1;
    for (int at = from + stride - 1; ; at += stride) {
      at = skip(text, at, lastSample);
      if (at - lastSample > 0) {
        return Hit.NONE;
      }
      long hit = examine(s, at, last);
      if (hit != Hit.NONE) {
        return hit;
      }
    }
  }

  @Override
  long scan(Search s, byte[] bytes, int base, int from, int last, ScanBuffer buffer) {
    int lastSample = last + stride - 1;
    int lastWord = Math.min(base + lastSample, bytes.length - Long.BYTES);
    for (int at = from + stride - 1; ; at += stride) {
      at = skip(bytes, base + at, lastWord) - base;
      if (at - lastSample > 0) {
        return Hit.NONE;
      }
      long hit = examine(s, at, last);
      if (hit != Hit.NONE) {
        return hit;
      }
    }
  }

  /** Tries each start that puts a needle's gram on the sample at a position. */
  private long examine(Search s, int at, int last) {
    Text text = s.text();
    int candidates = grams.offsetsAt(text, at);
    // A gram on either side rules out most. Offsets that put it outside the window are let through.
    int step = Math.min(size, stride / 2);
    if (candidates != 0 && step > 0) {
      candidates &= grams.offsetsAt(text, at - step) << step | ((1 << step) - 1);
      if (at <= s.regionEnd() - step - size) {
        candidates &= grams.offsetsAt(text, at + step) >>> step | -1 << (stride - step);
      }
    }
    while (candidates != 0) {
      int offset = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(candidates);
      int start = at - offset;
      int end = start <= last ? verifier.endAt(s, start) : -1;
      if (end >= 0) {
        return Hit.of(start, end);
      }
      candidates ^= 1 << offset;
    }
    return Hit.NONE;
  }

  // Each size has a loop of its own, so that each is compiled on its own profile.
  private int skip(String text, int from, int last) {
    int kept = (int) grams.keptBits();
    return switch (size) {
      case 1 -> stride == 1 ? skipEach(text, from, last, table) : skip1(text, from, last, stride, table);
      case 2 -> skip2(text, from, last, stride, kept, table);
      case 3 -> skip3(text, from, last, stride, kept, table);
      default -> skip4(text, from, last, stride, kept, table);
    };
  }

  private static int skipEach(String text, int from, int last, char[] table) {
    int at = from;
    while (at <= last && GramTable.ofUnit(table, text.charAt(at)) == 0) {
      at++;
    }
    return at;
  }

  private static int skip1(String text, int from, int last, int stride, char[] table) {
    int at = from;
    while (at - last <= 0 && GramTable.ofUnit(table, text.charAt(at)) == 0) {
      at += stride;
    }
    return at;
  }

  private static int skip2(String text, int from, int last, int stride, int kept, char[] table) {
    int at = from;
    while (at - last <= 0 && GramTable.ofChars(table, pair(text, at) & kept) == 0) {
      at += stride;
    }
    return at;
  }

  private static int skip3(String text, int from, int last, int stride, int kept, char[] table) {
    int at = from;
    while (at - last <= 0
        && GramTable.ofChars(table, (pair(text, at) ^ text.charAt(at + 2) << 16) & kept) == 0) {
      at += stride;
    }
    return at;
  }

  private static int skip4(String text, int from, int last, int stride, int kept, char[] table) {
    int at = from;
    while (at - last <= 0
        && GramTable.ofChars(table, (pair(text, at) ^ pair(text, at + 2) << 16) & kept) == 0) {
      at += stride;
    }
    return at;
  }

  private static int pair(String text, int at) {
    return text.charAt(at) ^ text.charAt(at + 1) << 8;
  }

  private int skip(byte[] bytes, int from, int last) {
    char[] offsets = table;
    long kept = grams.keptBits();
    int step = stride;
    int at = from;
    while (at - last <= 0 && GramTable.ofBytes(offsets, (long) LONGS.get(bytes, at) & kept) == 0) {
      at += step;
    }
    return at;
  }

  @Override
  double cost() {
    return grams.cost();
  }

  @Override
  String describe() {
    return stride == 1 ? "a table lookup at each unit" : "sampling at a stride of " + stride;
  }
}
