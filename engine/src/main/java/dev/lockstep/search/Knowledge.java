package dev.lockstep.search;

import org.jspecify.annotations.Nullable;

/** What searches have learned about one region of one text. */
public final class Knowledge {
  /** The tables that have been built, which only their own package looks into. */
  public @Nullable Object tables;

  // The last run of non-spacing marks that a word boundary looked through.
  int marksStart;
  int marksEnd;
  boolean marksHaveBase;

  /** Where {@code \G} held for the last request. */
  int previousEnd;

  /** Whether the main table's row at the start of the request may be wrong about {@code \G}. */
  public boolean firstRowIsStale;

  private long bytes;

  long bytes() {
    return bytes;
  }

  /** Counts memory that is now held, or let go, against the search's limit. */
  public void hold(Search search, long moreBytes) {
    bytes += moreBytes;
    search.requireMemory(0);
  }
}
