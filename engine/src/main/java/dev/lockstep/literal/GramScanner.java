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
 */
final class GramScanner extends Scanner {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** The offsets of a gram are the bits of a char. */
  private static final int MAX_STRIDE = Character.SIZE;

  private static final int MAX_CHARS = 4;
  private static final int MAX_BYTES = 6;
  private static final int MAX_TABLE = 1 << 16;
  private static final int MAX_GRAMS = 1 << 18;

  /** A mispredicted branch and a second look. */
  private static final double FALSE_HIT_NANOS = 12;

  private final Verifier verifier;
  private final int size;
  private final int stride;
  private final char[] offsets;
  private final double cost;

  private GramScanner(Window window, Verifier verifier, int size, double grams, double cost) {
    this.verifier = verifier;
    this.size = size;
    this.stride = stride(window, size);
    this.cost = cost;
    this.offsets = new char[tableSize(grams)];
    for (Window.Shape shape : window.shapes()) {
      for (int offset = 0; offset < stride; offset++) {
        addGrams(shape, offset);
      }
    }
  }

  /** The scanner with the best size of gram, or null if there are too many grams of any size. */
  static @Nullable GramScanner of(Window window, Verifier verifier) {
    int best = 0;
    double bestGrams = 0;
    double bestCost = Double.MAX_VALUE;
    int maxSize = Math.min(window.length(), window.utf8() ? MAX_BYTES : MAX_CHARS);
    for (int size = 1; size <= maxSize; size++) {
      int stride = stride(window, size);
      double grams = 0;
      double rate = 0;
      for (Window.Shape shape : window.shapes()) {
        for (int offset = 0; offset < stride; offset++) {
          double count = shape.at(offset).length;
          double share = window.share(shape.at(offset));
          for (int i = 1; i < size; i++) {
            count *= shape.at(offset + i).length;
            share *= Rarity.following(window.share(shape.at(offset + i)));
          }
          grams += count;
          rate += share;
        }
      }
      rate += grams / tableSize(grams) / 4;
      double sample = window.utf8() ? 0.4 : 0.25 + 0.12 * size;
      // The rate counts a gram once for each place it has, which overstates all but small rates.
      double cost = (sample + FALSE_HIT_NANOS * Math.log1p(rate)) / stride;
      if (grams <= MAX_GRAMS && cost < bestCost) {
        best = size;
        bestGrams = grams;
        bestCost = cost;
      }
    }
    return best == 0 ? null : new GramScanner(window, verifier, best, bestGrams, bestCost);
  }

  private static int stride(Window window, int size) {
    return Math.min(window.length() - size + 1, MAX_STRIDE);
  }

  private static int tableSize(double grams) {
    return Integer.highestOneBit((int) Math.min(Math.max(grams * 256, 1024), MAX_TABLE));
  }

  private void addGrams(Window.Shape shape, int offset) {
    int count = 1;
    for (int i = 0; i < size; i++) {
      count *= shape.at(offset + i).length;
    }
    for (int choice = 0; choice < count; choice++) {
      long gram = 0;
      for (int i = 0, rest = choice; i < size; i++) {
        int[] units = shape.at(offset + i);
        gram ^= (long) units[rest % units.length] << 8 * i;
        rest /= units.length;
      }
      offsets[slot(gram, offsets)] |= (char) (1 << offset);
    }
  }

  private static int slot(long gram, char[] table) {
    return (int) (gram * 0x9E3779B97F4A7C15L >>> 48) & (table.length - 1);
  }

  private int offsetsAt(Text text, int at) {
    long gram = 0;
    for (int i = 0; i < size; i++) {
      gram ^= (long) text.unit(at + i) << 8 * i;
    }
    return offsets[slot(gram, offsets)];
  }

  @Override
  long scan(Search s, int from, int last, ScanBuffer buffer) {
    String string = s.text().string();
    int lastSample = last + stride - 1;
    for (int at = from + stride - 1; at <= lastSample; at += stride) {
      if (string != null) {
        at = skip(string, at, lastSample);
        if (at > lastSample) {
          break;
        }
      }
      long hit = examine(s, at, last);
      if (hit != Hit.NONE) {
        return hit;
      }
    }
    return Hit.NONE;
  }

  @Override
  long scan(Search s, byte[] bytes, int base, int from, int last, ScanBuffer buffer) {
    int lastSample = last + stride - 1;
    int lastWord = Math.min(base + lastSample, bytes.length - Long.BYTES);
    for (int at = from + stride - 1; at <= lastSample; at += stride) {
      at = skip(bytes, base + at, lastWord) - base;
      if (at > lastSample) {
        break;
      }
      long hit = examine(s, at, last);
      if (hit != Hit.NONE) {
        return hit;
      }
    }
    return Hit.NONE;
  }

  /** Tries each start that puts a needle's gram on the sample at a position. */
  private long examine(Search s, int at, int last) {
    Text text = s.text();
    int candidates = offsetsAt(text, at);
    // A gram on either side rules out most. Offsets that put it outside the window are let through.
    int step = Math.min(size, stride / 2);
    if (candidates != 0 && step > 0) {
      candidates &= offsetsAt(text, at - step) << step | ((1 << step) - 1);
      if (at + step + size <= s.regionEnd()) {
        candidates &= offsetsAt(text, at + step) >>> step | -1 << (stride - step);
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
    return switch (size) {
      case 1 -> skip1(text, from, last, stride, offsets);
      case 2 -> skip2(text, from, last, stride, offsets);
      case 3 -> skip3(text, from, last, stride, offsets);
      default -> skip4(text, from, last, stride, offsets);
    };
  }

  private static int skip1(String text, int from, int last, int stride, char[] table) {
    int at = from;
    while (at <= last && table[slot(text.charAt(at), table)] == 0) {
      at += stride;
    }
    return at;
  }

  private static int skip2(String text, int from, int last, int stride, char[] table) {
    int at = from;
    while (at <= last && table[slot(pair(text, at), table)] == 0) {
      at += stride;
    }
    return at;
  }

  private static int skip3(String text, int from, int last, int stride, char[] table) {
    int at = from;
    while (at <= last && table[slot(pair(text, at) ^ (long) text.charAt(at + 2) << 16, table)] == 0) {
      at += stride;
    }
    return at;
  }

  private static int skip4(String text, int from, int last, int stride, char[] table) {
    int at = from;
    while (at <= last && table[slot(pair(text, at) ^ pair(text, at + 2) << 16, table)] == 0) {
      at += stride;
    }
    return at;
  }

  private static long pair(String text, int at) {
    return text.charAt(at) ^ (long) text.charAt(at + 1) << 8;
  }

  private int skip(byte[] bytes, int from, int last) {
    char[] table = offsets;
    long mask = -1L >>> (Long.SIZE - 8 * size);
    int step = stride;
    int at = from;
    while (at <= last && table[slot((long) LONGS.get(bytes, at) & mask, table)] == 0) {
      at += step;
    }
    return at;
  }

  @Override
  double cost() {
    return cost;
  }

  @Override
  String describe() {
    return "sampling " + size + " of every " + stride + " units";
  }
}
