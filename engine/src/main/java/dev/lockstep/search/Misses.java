package dev.lockstep.search;

/**
 * What a search has lately spent on places where a sieve stopped and no literal was. Where they lie
 * close together, as for card numbers in a log full of other numbers, a trie is several times
 * faster, though it reads every character.
 */
public final class Misses {
  /** In characters that a trie could have read: a miss, beside what is compared there. */
  private static final int MISS_COST = 6;

  private static final int MAX_DEBT = 1 << 10;
  private static final int SIEVE_REST = 1 << 18;

  private int debt;
  private int last;
  private long restEnd;

  void reset() {
    debt = 0;
    last = 0;
    restEnd = 0;
  }

  /** Counts a miss, and says whether the sieve is still worth running. */
  public boolean add(int at, int compared) {
    debt = Math.max(0, debt - Math.max(0, at - last)) + MISS_COST + compared;
    last = at;
    if (debt <= MAX_DEBT) {
      return true;
    }
    debt = 0;
    restEnd = (long) at + SIEVE_REST;
    return false;
  }

  /** The position from which the sieve is tried again. */
  public long restEnd() {
    return restEnd;
  }
}
