package dev.lockstep.plan;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Lends a pattern's scratch to threads, without a lock or a {@code ThreadLocal}.
 *
 * <p>There is one scratch until two calls overlap, and never more than have been needed at once.
 * They split the pattern's cache limit evenly, so memory does not grow with the number of threads.
 */
final class ScratchPool {
  // Above the number of cores, since a thread may be preempted while it holds one.
  private static final int CAPACITY = Math.max(64, 2 * Runtime.getRuntime().availableProcessors());
  private static final int HINTS = 4 * Integer.highestOneBit(CAPACITY);

  /** What the pool needs once calls overlap. */
  private static final class Crowd {
    final AtomicReferenceArray<Scratch> members = new AtomicReferenceArray<>(CAPACITY);
    final AtomicInteger size = new AtomicInteger(1);
    // By thread: the scratch it last got, so that busy threads do not touch each other's.
    final @Nullable Scratch[] hints = new Scratch[HINTS];
  }

  private final Parts parts;
  private final Scratch first;
  private final AtomicReference<@Nullable Crowd> crowd = new AtomicReference<>();
  private volatile long share;

  ScratchPool(Parts parts) {
    this.parts = parts;
    this.share = parts.tuning.cacheBytes();
    this.first = Scratch.create(parts, share);
    giveBack(first);
  }

  Scratch borrow() {
    Crowd known = crowd.get();
    Scratch likely = known == null ? first : known.hints[hintIndex()];
    return likely != null && likely.tryAcquire() ? likely : borrowAnother();
  }

  void giveBack(Scratch scratch) {
    scratch.release(share);
  }

  private Scratch borrowAnother() {
    Crowd all = crowd.updateAndGet(known -> known != null ? known : newCrowd());
    Scratch scratch = null;
    for (int i = 0; i < all.size.get() && scratch == null; i++) {
      scratch = tryMember(all, i);
    }
    if (scratch == null) {
      int index = all.size.getAndUpdate(size -> Math.min(size + 1, CAPACITY));
      if (index == CAPACITY) {
        return spare();
      }
      scratch = grow(all, index);
    }
    all.hints[hintIndex()] = scratch;
    return scratch;
  }

  private Crowd newCrowd() {
    Crowd made = new Crowd();
    made.members.set(0, first);
    return made;
  }

  private static @Nullable Scratch tryMember(Crowd all, int index) {
    Scratch member = all.members.get(index);
    return member != null && member.tryAcquire() ? member : null;
  }

  private Scratch grow(Crowd all, int index) {
    // Threads that grow the pool at once may write in either order; each ends on the latest size.
    int size;
    do {
      size = all.size.get();
      share = parts.tuning.cacheBytes() / size;
    } while (size != all.size.get());
    for (int i = 0; i < index; i++) {
      Scratch idle = tryMember(all, i);
      if (idle != null) {
        giveBack(idle);
      }
    }
    Scratch scratch = Scratch.create(parts, share);
    all.members.set(index, scratch);
    return scratch;
  }

  /** Scratch for one call, which builds a DFA only if that call is long. */
  private Scratch spare() {
    Scratch scratch = Scratch.create(parts, share);
    scratch.stepsBeforeDfa = parts.tuning.coldSteps();
    return scratch;
  }

  private static int hintIndex() {
    return (int) Thread.currentThread().getId() & (HINTS - 1);
  }
}
