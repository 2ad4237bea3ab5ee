package dev.lockstep.plan;

/** What a pattern, or a whole set, keeps between calls. {@link SharedCache} guards it. */
final class CacheAccount {
  private final long limit;
  private long used;
  private long usedByAutomata;

  CacheAccount(long limit) {
    this.limit = limit;
  }

  /** Automata leave an eighth for the direct forms, which every call needs. */
  boolean hasRoom(long bytes, boolean isForForm) {
    return bytes <= limit - used && (isForForm || bytes <= limit - limit / 8 - usedByAutomata);
  }

  void add(long bytes, boolean isForForm) {
    used += bytes;
    usedByAutomata += isForForm ? 0 : bytes;
  }
}
