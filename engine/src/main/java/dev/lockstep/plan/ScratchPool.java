package dev.lockstep.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lends a pattern's scratch to threads, without a {@code ThreadLocal}, and without a lock unless
 * its members or their sizes change.
 *
 * <p>There is one member until two calls overlap, never more than have been needed at once, and
 * never more than the cache has room for. One that outgrows that room is emptied, after the idle
 * ones that are larger.
 */
final class ScratchPool {
  // Above the number of cores, since a thread may be preempted while it holds one.
  private static final int CAPACITY = Math.max(64, 2 * Runtime.getRuntime().availableProcessors());
  private static final int HINTS = 256;

  /** What the pool itself holds at most, once calls have overlapped. */
  static final int BYTES = 1024;

  private final Cached owner;
  private volatile Scratch[] members = {};

  // By thread: the member that it last got, so that busy threads do not touch each other's.
  private char @Nullable [] hints;

  ScratchPool(Cached owner) {
    this.owner = owner;
  }

  /** A member that is not in use, or null. */
  @Nullable Scratch borrow() {
    Scratch[] all = members;
    char[] known = hints;
    int likely = known == null ? 0 : known[hintIndex()];
    if (likely < all.length && all[likely].tryAcquire()) {
      return all[likely];
    }
    for (int i = 0; i < all.length; i++) {
      if (all[i].tryAcquire()) {
        if (known != null) {
          known[hintIndex()] = (char) i;
        }
        return all[i];
      }
    }
    return null;
  }

  /** Takes scratch back, or in, and says whether there was room for it. */
  boolean giveBack(Scratch scratch) {
    if (scratch.ownBytes() != scratch.chargedBytes && !recharge(scratch)) {
      return false;
    }
    scratch.release();
    return true;
  }

  private synchronized boolean recharge(Scratch scratch) {
    boolean isNew = scratch.chargedBytes == 0;
    if (isNew && members.length == CAPACITY) {
      return false;
    }
    while (!charge(scratch)) {
      if (owner.charge.isClosed || !(clearIdle(scratch.ownBytes()) || scratch.clearDfas())) {
        return false;
      }
    }
    if (isNew) {
      Scratch[] more = Arrays.copyOf(members, members.length + 1);
      more[members.length] = scratch;
      hints = hints == null && more.length > 1 ? new char[HINTS] : hints;
      members = more;
    }
    return true;
  }

  private boolean charge(Scratch scratch) {
    long bytes = scratch.ownBytes();
    boolean fits = SharedCache.charge(owner, bytes - scratch.chargedBytes);
    scratch.chargedBytes = fits ? bytes : scratch.chargedBytes;
    return fits;
  }

  /** Empties the idle members that hold more than so much, and says whether there was one. */
  private boolean clearIdle(long bytes) {
    boolean cleared = false;
    for (Scratch member : members) {
      if (member.tryAcquire()) {
        cleared |= member.chargedBytes > bytes && member.clearDfas() && charge(member);
        member.release();
      }
    }
    return cleared;
  }

  /** Lets go of all members once the owner is evicted, since a search may still hold that. */
  void dropAll() {
    members = new Scratch[0];
  }

  /** Drops the members that are not in use, to make room for what they share. */
  synchronized void dropIdle() {
    for (Scratch member : members) {
      if (member.tryAcquire()) {
        remove(member);
      }
    }
  }

  /** Takes scratch that the caller holds out of the pool, if it is a member. */
  synchronized void remove(Scratch scratch) {
    if (scratch.chargedBytes == 0) {
      return;
    }
    SharedCache.charge(owner, -scratch.chargedBytes);
    scratch.chargedBytes = 0;
    members = Arrays.stream(members).filter(member -> member != scratch).toArray(Scratch[]::new);
  }

  private static int hintIndex() {
    return (int) Thread.currentThread().getId() & (HINTS - 1);
  }
}
