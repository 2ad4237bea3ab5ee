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
 * <p>It has no thread, and its lock is taken only when something grows or shrinks.
 */
final class SharedCache {
  static final long USUAL_LIMIT = Runtime.getRuntime().maxMemory() / 8;

  /** A direct form is small and needed by every call, so it may stay idle for this many rounds. */
  private static final int IDLE_ROUNDS_OF_FORM = 8;

  /** Evicting many at once costs less for each, so it frees this small part of the total more. */
  private static final int SPARE_SHIFT = 10;

  /** An entry and its charge. */
  private static final int ENTRY_BYTES = 2 * Heap.OBJECT;

  private static final class Entry extends WeakReference<Cached> {
    final Cached.Charge charge;

    // A form that is never used again gets no extra rounds.
    int idleRounds = IDLE_ROUNDS_OF_FORM;

    Entry(Cached owner) {
      super(owner);
      this.charge = owner.charge;
    }
  }

  /** The entries, in the order in which the hand comes to them. */
  private static final Queue<Entry> RING = new ArrayDeque<>();

  /** Cleared by the next collection, after which some entries may be those of dead patterns. */
  private static WeakReference<Object> collection = new WeakReference<>(new Object());

  private static volatile long limit = SystemProperties.bytes("maxTotalCacheBytes", USUAL_LIMIT);
  private static long used;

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
      RING.add(new Entry(owner));
    }
    return true;
  }

  /** Gives back all that something was charged, and evicts it. */
  static synchronized void close(Cached owner) {
    release(owner.charge);
    owner.evict();
  }

  private static long room() {
    return limit - used - (long) ENTRY_BYTES * RING.size();
  }

  private static void makeRoom(@Nullable Cached asker, long bytes) {
    if (collection.refersTo(null)) {
      collection = new WeakReference<>(new Object());
      dropDead();
    }
    // Busy threads may mark their patterns as fast as the marks are taken.
    for (long mercy = 2L * RING.size(); bytes > room(); mercy--) {
      Entry entry = RING.remove();
      Cached owner = entry.get();
      if (owner == null || entry.charge.isClosed) {
        release(entry.charge);
        continue;
      }
      entry.idleRounds = owner.takeMark() && mercy > 0 ? 0 : entry.idleRounds + 1;
      if (owner == asker
          || entry.idleRounds <= (entry.charge.isForForm ? IDLE_ROUNDS_OF_FORM : 0)) {
        RING.add(entry);
      } else {
        close(owner);
      }
    }
  }

  private static void dropDead() {
    for (int left = RING.size(); left > 0; left--) {
      Entry entry = RING.remove();
      if (entry.refersTo(null)) {
        release(entry.charge);
      } else {
        RING.add(entry);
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
