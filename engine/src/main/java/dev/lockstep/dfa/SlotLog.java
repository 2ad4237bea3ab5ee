package dev.lockstep.dfa;

/**
 * The log from which a forward scan recovers where a match starts, and its groups, without reading
 * the text again.
 *
 * <p>A DFA state is an ordered list of threads. A transition's <em>record</em> says, for each
 * thread of the target, which thread of the source it came from and which slots it saved on the
 * way. Most transitions move and save nothing; the scan logs the others. Reading the log backward
 * from the thread that matched then retraces its path, at a cost that depends on the path and not
 * on the number of threads or groups.
 *
 * <p>A record is a pair for the matching thread and a pair for each target thread, each a parent
 * and the index of its last save; then the saves, each a slot and the index of the save before it.
 */
final class SlotLog {
  /** The parent of a thread that starts at the transition. */
  static final int NEW_THREAD = -1;

  /** The index of no save. */
  static final int NO_SAVE = 0;

  /** In place of a start: the log has lost the beginning of the path. */
  static final int LOST = -1;

  private static final long HIGH_HALF = -1L << 32;

  /** A ring of events: an entry's high half, and a position. The scan writes to it. */
  long[] events;

  private final int maxLength;

  SlotLog(int maxLength) {
    this.maxLength = maxLength;
    // Long enough that most scans stay off its last cache line, which another thread may share.
    this.events = new long[Math.min(64, maxLength)];
  }

  /**
   * Logs a transition if it asks for that, and returns the new count. It has no branch, so the scan
   * does not stall at each group.
   */
  static int log(long[] events, int count, long entry, int at) {
    events[count & (events.length - 1)] = (entry & HIGH_HALF) | at;
    return count + (int) (entry >>> 63);
  }

  /**
   * Retraces a match, and returns its start or {@link #LOST}.
   *
   * @param entry the transition that reported the match, at {@code end}
   * @param count the events logged before that transition
   * @param total the events logged by the whole scan, which began at {@code from}
   * @param slots all unset, and filled here; or empty
   */
  int retrace(StateCache cache, long entry, int end, int count, int total, int from, int[] slots) {
    long[] ring = events;
    int oldest = Math.max(0, total - ring.length + 1);
    int[] record = cache.record(Entry.high(entry));
    int at = end;
    int pair = 0;
    while (true) {
      for (int save = record[pair + 1]; save != NO_SAVE; save = record[save + 1]) {
        int slot = record[save];
        // Going backward, the first save of a slot is the one that counts.
        slots[slot] = Math.max(slots[slot], at);
      }
      int parent = record[pair];
      if (parent == NEW_THREAD) {
        return at;
      } else if (--count < oldest) {
        return count < 0 ? from : lose();
      }
      long event = ring[count & (ring.length - 1)];
      record = cache.record(Entry.high(event));
      at = (int) event;
      pair = 2 + 2 * parent;
    }
  }

  private int lose() {
    if (events.length < maxLength) {
      events = new long[Math.min(4 * events.length, maxLength)];
    }
    return LOST;
  }
}
