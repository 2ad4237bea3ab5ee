package dev.lockstep.plan;

import dev.lockstep.text.Heap;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The one total for all that the JVM's patterns keep between calls. Past it, the caller that needs
 * room takes it from patterns that have been idle, in the manner of a clock: it goes round the
 * entries, and evicts those that have not been used since it last came by.
 *
 * <p>Patterns that are used in turn and do not all fit would each be evicted just before their next
 * use. So newcomers to a full cache have a ring of their own, which gives up room first.
 *
 * <p>It has no thread, and its lock is taken only when something grows or shrinks.
 */
final class SharedCache {
  static final long USUAL_LIMIT = Runtime.getRuntime().maxMemory() / 8;

  /** A direct form is small and needed by every call, so it may stay idle for this many rounds. */
  private static final int IDLE_ROUNDS_OF_FORM = 8;

  /** Evicting many at once costs less for each, so it frees this small part of the total more. */
  private static final int SPARE_SHIFT = 10;

  /** The residents' hand passes one byte for so many that are taken from newcomers. */
  private static final int NEWCOMERS_PER_RESIDENT = 4;

  /** The cache counts as full once less than one part in so many is free. */
  private static final int FULL_PARTS = 8;

  /** An entry and its charge. */
  private static final int ENTRY_BYTES = 2 * Heap.OBJECT;

  private static final class Entry extends WeakReference<Cached> {
    final Cached.Charge charge;

    // A form that is never used again gets no extra rounds.
    int idleRounds = IDLE_ROUNDS_OF_FORM;

    // Automata bear the mark of the call that built them until the hand has come by once.
    boolean isPassed;

    Entry(Cached owner) {
      super(owner);
      this.charge = owner.charge;
    }
  }

  // The entries, in the order in which a hand comes to them.
  private static final Queue<Entry> RESIDENTS = new ArrayDeque<>();
  private static final Queue<Entry> NEWCOMERS = new ArrayDeque<>();

  /** Cleared by the next collection, after which some entries may be those of dead patterns. */
  private static WeakReference<Object> collection = new WeakReference<>(new Object());

  private static volatile long limit = SystemProperties.bytes("maxTotalCacheBytes", USUAL_LIMIT);
  private static long used;

  /** The residents' hand moves while this is positive. */
  private static long residentsDue;

  private SharedCache() {}

  static long limit() {
    return limit;
  }

  /** Changes the limit, and gives back what is over it. */
  static synchronized void resize(long bytes) {
    limit = bytes;
    makeRoom(null, 0);
  }

  /** Adds to a charge if that fits, or takes from it. Once it is closed, both are refused. */
  static synchronized boolean charge(Cached owner, long moreBytes) {
    Cached.Charge charge = owner.charge;
    boolean isNew = charge.bytes == 0;
    long entryBytes = isNew ? ENTRY_BYTES : 0;
    long most = limit - charge.bytes - (ENTRY_BYTES - entryBytes);
    if (charge.isClosed
        || (moreBytes > 0 && !charge.account.hasRoom(moreBytes, charge.isForForm))
        || moreBytes + entryBytes > most) {
      return false;
    }
    if (moreBytes + entryBytes > room()) {
      makeRoom(owner, Math.min(moreBytes + entryBytes + (limit >> SPARE_SHIFT), most));
    }
    add(charge, moreBytes);
    if (isNew) {
      (room() > limit / FULL_PARTS ? RESIDENTS : NEWCOMERS).add(new Entry(owner));
    }
    return true;
  }

  /** Gives back all that something was charged, and evicts it. */
  static synchronized void close(Cached owner) {
    release(owner.charge);
    owner.evict();
  }

  private static long room() {
    return limit - used - (long) ENTRY_BYTES * (RESIDENTS.size() + NEWCOMERS.size());
  }

  private static void makeRoom(@Nullable Cached asker, long bytes) {
    if (collection.refersTo(null)) {
      collection = new WeakReference<>(new Object());
      dropDead(RESIDENTS);
      dropDead(NEWCOMERS);
    }
    // Busy threads may mark their patterns as fast as the marks are taken.
    for (long mercy = 2L * (RESIDENTS.size() + NEWCOMERS.size()); bytes > room(); mercy--) {
      Entry next = NEWCOMERS.peek();
      boolean hasNewcomer =
          next != null && (NEWCOMERS.size() > 1 || !next.refersTo(asker) || asker == null);
      if (hasNewcomer && (residentsDue <= 0 || RESIDENTS.isEmpty())) {
        long before = room();
        visit(NEWCOMERS, asker, mercy > 0);
        residentsDue += (room() - before) / NEWCOMERS_PER_RESIDENT;
      } else {
        long passed = RESIDENTS.element().charge.bytes + ENTRY_BYTES;
        residentsDue -= residentsDue > 0 ? passed : 0;
        visit(RESIDENTS, asker, mercy > 0);
      }
    }
  }

  /** Moves a hand by one entry. A newcomer that has been used again becomes a resident. */
  private static void visit(Queue<Entry> ring, @Nullable Cached asker, boolean heedsMarks) {
    Entry entry = ring.remove();
    Cached owner = entry.get();
    if (owner == null || entry.charge.isClosed) {
      release(entry.charge);
      return;
    }
    boolean isUsed = owner.takeMark() && heedsMarks;
    boolean isUsedAgain = isUsed && owner != asker && (entry.isPassed || entry.charge.isForForm);
    entry.isPassed = true;
    entry.idleRounds = isUsed ? 0 : entry.idleRounds + 1;
    if (owner == asker || entry.idleRounds <= (entry.charge.isForForm ? IDLE_ROUNDS_OF_FORM : 0)) {
      (isUsedAgain ? RESIDENTS : ring).add(entry);
    } else {
      close(owner);
    }
  }

  private static void dropDead(Queue<Entry> ring) {
    for (int left = ring.size(); left > 0; left--) {
      Entry entry = ring.remove();
      if (entry.refersTo(null)) {
        release(entry.charge);
      } else {
        ring.add(entry);
      }
    }
  }

  private static void release(Cached.Charge charge) {
    add(charge, -charge.bytes);
    charge.isClosed = true;
  }

  private static void add(Cached.Charge charge, long bytes) {
    charge.bytes += bytes;
    charge.account.add(bytes, charge.isForForm);
    used += bytes;
  }
}
