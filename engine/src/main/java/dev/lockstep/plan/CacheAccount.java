package dev.lockstep.plan;

import org.jspecify.annotations.Nullable;

/**
 * The memory that a pattern, or a whole set, keeps between calls. What is built for a search is
 * kept only if it can be charged here.
 */
final class CacheAccount {
  private final @Nullable CacheAccount parent;
  private long limit;
  private long used;
  private long usedDirectly;

  CacheAccount(long limit) {
    this(null, limit);
  }

  private CacheAccount(@Nullable CacheAccount parent, long limit) {
    this.parent = parent;
    this.limit = limit;
  }

  /** An account for things that are dropped together, which draws on this one. */
  CacheAccount newChild() {
    return new CacheAccount(this, Long.MAX_VALUE);
  }

  /** Adds to the charge if that fits, or takes from it. Once closed, it refuses both. */
  synchronized boolean charge(long bytes) {
    if (limit < 0 || bytes > limit - used || (parent != null && !parent.charge(bytes))) {
      return false;
    }
    used += bytes;
    return true;
  }

  /** The same for direct forms, which are kept for good, and so get only a quarter of the room. */
  synchronized boolean chargeDirect(long bytes) {
    boolean fits = bytes <= limit / 4 - usedDirectly && charge(bytes);
    usedDirectly += fits ? bytes : 0;
    return fits;
  }

  /** Gives back all that was charged. */
  synchronized void close() {
    charge(-used);
    limit = -1;
  }
}
