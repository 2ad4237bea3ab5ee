package dev.lockstep.dfa;

/**
 * A cell of the transition table, packed into a long.
 *
 * <p>The low half is the target's offset in the table. Anything that a scan must stop for makes it
 * negative, and an unbuilt cell is zero, so the loop has one exit test. The high half numbers the
 * transition's {@link SlotLog} record, under a sign bit that says whether to log it; in a question,
 * it is the state to ask about.
 */
final class Entry {
  static final long UNBUILT = 0;

  /** The offset of no state: no thread survives. */
  static final int DEAD = 0;

  static final int MAX_OFFSET = (1 << 27) - 1;

  /** A match ends before the character. */
  static final int MATCH = 1 << 30;

  /** A condition is open: the target is two cells, for no and for yes. */
  static final int QUESTION = 1 << 29;

  /** The target has no threads, and the caller may know a better place to start. */
  static final int IDLE = 1 << 28;

  /** The target is the source, and runs of this transition have been long. */
  static final int LOOP = 1 << 27;

  static final long LOGGED = Long.MIN_VALUE;

  /** In place of a transition that the DFA will not build. */
  static final long GAVE_UP = -1;

  /** The same, if the scan should be repeated now that the cache is empty. */
  static final long START_AGAIN = -2;

  private Entry() {}

  static long of(int target, int flags, int high) {
    int low = flags == 0 && target != DEAD ? target : Integer.MIN_VALUE | flags | target;
    return (long) high << 32 | Integer.toUnsignedLong(low);
  }

  /** A loop's entry as an ordinary transition. */
  static long withoutLoop(long entry) {
    return entry & ~Integer.toUnsignedLong(Integer.MIN_VALUE | LOOP);
  }

  static int target(long entry) {
    return (int) entry & MAX_OFFSET;
  }

  static boolean has(long entry, int flag) {
    return ((int) entry & flag) != 0;
  }

  static int high(long entry) {
    return (int) (entry >>> 32) & Integer.MAX_VALUE;
  }
}
