package dev.lockstep.plan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lends a pattern's scratch to threads, without a {@code ThreadLocal}, and without a lock unless
 * its members or their sizes change.
 *
 * <p>There is one member until two calls overlap, never more than have been needed at once, and
 * never more than the cache has room for. Their DFAs split the cache evenly.
 */
final class ScratchPool {
  // Above the number of cores, since a thread may be preempted while it holds one.
  private static final int CAPACITY = Math.max(64, 2 * Runtime.getRuntime().availableProcessors());
  private static final int HINTS = 256;

  /** What the pool itself holds at most, once calls have overlapped. */
  static final int BYTES = 1024;

  private final CacheAccount account;
  private volatile Scratch[] members = {};

  // By thread: the member that it last got, so that busy threads do not touch each other's.
  private char @Nullable [] hints;

  ScratchPool(CacheAccount account) {
    this.account = account;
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

  int size() {
    return members.length;
  }

  /** Takes scratch back, or in, and says whether there was room for it. */
  boolean giveBack(Scratch scratch) {
    if (scratch.bytes() != scratch.chargedBytes && !recharge(scratch)) {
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
    if (!charge(scratch)) {
      trimIdle(members.length + (isNew ? 1 : 0));
      if (!charge(scratch)) {
        scratch.clearCaches();
        if (!charge(scratch)) {
          remove(scratch);
          return false;
        }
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
    long bytes = scratch.bytes();
    boolean fits = account.charge(bytes - scratch.chargedBytes);
    scratch.chargedBytes = fits ? bytes : scratch.chargedBytes;
    return fits;
  }

  /** Empties the caches that have outgrown their share, as the pool has grown since. */
  private void trimIdle(int sharers) {
    for (Scratch member : members) {
      if (member.tryAcquire()) {
        if (member.chargedBytes > member.share(sharers)) {
          member.clearCaches();
          charge(member);
        }
        member.release();
      }
    }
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
    account.charge(-scratch.chargedBytes);
    scratch.chargedBytes = 0;
    members = Arrays.stream(members).filter(member -> member != scratch).toArray(Scratch[]::new);
  }

  private static int hintIndex() {
    return (int) Thread.currentThread().getId() & (HINTS - 1);
  }
}
