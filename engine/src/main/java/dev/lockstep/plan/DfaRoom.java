package dev.lockstep.plan;

import dev.lockstep.text.Budget;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * How large the DFAs of one call may grow while it runs. That does not depend on what the cache can
 * keep afterwards, so no call costs more for a full or a small cache than on a new pattern.
 */
final class DfaRoom {
  /** Enough for a DFA of tens of thousands of states. */
  private static final long USUAL = 12 << 20;

  /** What a call may have however many others grow at the same time. */
  private static final long ASSURED = 256 << 10;

  private static final int SHARE_OF_MATCH_MEMORY = 16;
  private static final int SHARE_OF_TOTAL = 8;

  /** The calls in the JVM that are building beyond what is assured. */
  private static final AtomicInteger GROWING = new AtomicInteger();

  private final Tuning tuning;
  private Budget.Limits limits = Budget.Limits.NONE;
  private boolean isGrowing;

  DfaRoom(Tuning tuning) {
    this.tuning = tuning;
  }

  /** Begins a call. */
  @SuppressWarnings("ReferenceEquality") // It spares a GC barrier.
  void open(Budget.Limits callLimits) {
    if (limits != callLimits) {
      limits = callLimits;
    }
  }

  void close() {
    if (isGrowing) {
      GROWING.decrementAndGet();
      isGrowing = false;
    }
  }

  boolean allows(long bytes) {
    long own = Math.min(USUAL, limits.maxMemory() / SHARE_OF_MATCH_MEMORY);
    if (bytes > Math.min(Math.max(own, tuning.cacheBytes() / 4 * 3), tuning.dfaBytes())) {
      return false;
    } else if (bytes <= ASSURED) {
      return true;
    }
    int rivals = isGrowing ? GROWING.get() : GROWING.incrementAndGet();
    isGrowing = true;
    // Many such calls at once share the JVM's total, unless that could change where one stops.
    int sharers = limits.limitsSteps() ? SHARE_OF_TOTAL : Math.max(SHARE_OF_TOTAL, rivals);
    return bytes <= Math.max(SharedCache.limit(), SharedCache.USUAL_LIMIT) / sharers;
  }
}
