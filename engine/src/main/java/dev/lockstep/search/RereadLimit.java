package dev.lockstep.search;

/**
 * How much a matcher may read twice before it builds tables. Reading a text {@code factor} times
 * costs about what a table does, so waiting that long loses at most half, and a match near the
 * start of a huge text never pays for the rest.
 */
public record RereadLimit(int factor) {
  /** The part of a look or an overshoot that counts; a short one costs only a constant. */
  public long counted(long steps) {
    return Math.max(0, steps - 4L * factor);
  }

  public boolean isSpent(Search search, long used) {
    return used >= total(search);
  }

  /** The steps allowed in all. */
  public long total(Search search) {
    long readable =
        search.hasTransparentBounds()
            ? search.text().length()
            : search.regionEnd() - search.regionStart();
    return factor * (readable + 32L * factor);
  }
}
