package dev.lockstep.literal.scan;

import dev.lockstep.literal.needle.ClassRun;
import dev.lockstep.literal.needle.Extent;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import java.util.Arrays;

/**
 * Finds where a {@link ClassRun} may start. It takes no branch on a character, and so mispredicts
 * none at the edges of words, which is where a DFA loses its time. A hit is empty.
 */
final class RunScanner implements Scanner {

  /** With the longest run, this many units fill the bits of a long. */
  private static final int GROUP = Long.SIZE - ClassRun.MAX_LENGTH;

  private static final int CHUNK = 8 * GROUP;

  /** By byte: 0 if it only goes on with a character, and else 1. */
  private static final byte[] STARTS_CHARACTER = new byte[1 << 8];

  static {
    Arrays.fill(STARTS_CHARACTER, 0, 0x80, (byte) 1);
    Arrays.fill(STARTS_CHARACTER, 0xC0, 0x100, (byte) 1);
  }

  private final int length;
  // By the low bits of a unit: 1 for a member, and else 0.
  private final byte[] members;

  // Whether each member is one unit long, as far as the scan cares.
  private final boolean countsUnits;

  RunScanner(ClassRun run, boolean utf8) {
    Extent reach = run.members();
    length = run.length();
    // Where a malformed byte is a member, any byte may be a character.
    countsUnits = !utf8 || !reach.beyondAscii() || reach.malformed();
    // A char beyond a short table passes for another, which is safe only if it is no member.
    members = new byte[utf8 ? 1 << 8 : reach.beyondAscii() ? 1 << 16 : 1 << 11];
    Arrays.fill(members, (byte) (reach.beyondAscii() ? 1 : 0));
    for (int unit = 0; unit < 0x80; unit++) {
      members[unit] = (byte) (reach.allows(unit) ? 1 : 0);
    }
  }

  @Override
  public long scan(Search s, int from, int last, ScanBuffer buffer) {
    Text text = s.text();
    String string = text.string();
    byte[] bytes = text.bytes();
    int end = last + length;
    if (string == null && (bytes == null || !countsUnits)) {
      return count(s, from, end);
    }
    // A bit for each of the latest units, the last one lowest.
    long recent = 0;
    char[] copy = buffer.chars(string == null ? 0 : CHUNK);
    for (int at = from; at < end; ) {
      int size = Math.min(end - at, CHUNK);
      if (string != null) {
        string.getChars(at, at + size, copy, 0);
      }
      for (int done = 0; done < size; ) {
        int group = Math.min(size - done, GROUP);
        recent =
            bytes == null
                ? shiftIn(recent, copy, done, group)
                : shiftIn(recent, bytes, text.offset() + at + done, group);
        done += group;
        long runs = runs(recent);
        if (runs != 0) {
          int start = at + done - (Long.SIZE - 1 - Long.numberOfLeadingZeros(runs)) - length;
          s.budget().spend(done);
          return Hit.of(start, start);
        }
      }
      s.budget().spend(size);
      at += size;
    }
    return Hit.NONE;
  }

  // A fixed count unrolls best, and what lies past the end of a short group is shifted out again.
  private long shiftIn(long recent, char[] units, int from, int count) {
    byte[] table = members;
    long bits = 0;
    for (int i = 0; i < GROUP; i += 4) {
      int at = from + i;
      int high = 2 * member(table, units[at]) + member(table, units[at + 1]);
      int low = 2 * member(table, units[at + 2]) + member(table, units[at + 3]);
      bits = (bits << 4) + (4 * high + low);
    }
    return recent << count | bits >>> (GROUP - count);
  }

  private static int member(byte[] table, int unit) {
    return table[unit & (table.length - 1)];
  }

  private long shiftIn(long recent, byte[] units, int from, int count) {
    byte[] table = members;
    long bits = recent;
    for (int i = from; i < from + count; i++) {
      bits = (bits << 1) + member(table, units[i]);
    }
    return bits;
  }

  /** The bits that are the lowest of {@link #length} set ones. */
  private long runs(long recent) {
    long runs = recent;
    int known = 1;
    for (; 2 * known < length; known *= 2) {
      runs &= runs >>> known;
    }
    return runs & runs >>> (length - known);
  }

  /** Counts characters one by one, on any text. */
  private long count(Search s, int from, int end) {
    Text text = s.text();
    byte[] bytes = text.bytes();
    int offset = text.offset();
    int run = 0;
    int at = from;
    while (at < end && run < length) {
      int began = at;
      int stop = at + Math.min(end - at, Budget.STRIDE);
      if (bytes != null) {
        // The same step, without a call.
        for (; at < stop && run < length; at++) {
          int unit = bytes[offset + at] & 0xFF;
          run = (run + STARTS_CHARACTER[unit]) & -members[unit];
        }
      }
      for (; at < stop && run < length; at++) {
        int unit = text.unit(at);
        run = (run + starts(unit)) & -member(members, unit);
      }
      s.budget().spend(at - began);
    }
    if (run < length) {
      return Hit.NONE;
    }
    while (run > 0) {
      run -= starts(text.unit(--at));
    }
    return Hit.of(at, at);
  }

  private int starts(int unit) {
    return countsUnits ? 1 : STARTS_CHARACTER[unit];
  }

  @Override
  public double cost() {
    return ClassRun.SCAN_NANOS;
  }

  @Override
  public String describe() {
    return "a table lookup at each unit";
  }

  @Override
  public long bytes() {
    return Heap.OBJECT + Heap.array(members.length, 1);
  }
}
