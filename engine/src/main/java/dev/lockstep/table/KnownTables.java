package dev.lockstep.table;

import dev.lockstep.search.Search;
import dev.lockstep.search.Workspace;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** The tables that searches have built over one region of one text. */
public final class KnownTables implements Workspace.Part {
  /** By routine. */
  final Int2ObjectOpenHashMap<OutcomeTable> outcomes = new Int2ObjectOpenHashMap<>(2);

  /** By routine. */
  final Int2ObjectOpenHashMap<LookbehindTable> lookbehinds = new Int2ObjectOpenHashMap<>(2);

  final LaterSaves laterSaves = new LaterSaves();

  /** Whether the main table's row at the start of the request may be wrong about {@code \G}. */
  boolean firstRowIsStale;

  // Where \G held for the last request.
  private int previousEnd;
  private long bytes;

  private KnownTables(int previousEnd) {
    this.previousEnd = previousEnd;
  }

  static KnownTables of(Search search) {
    Workspace workspace = search.workspace();
    if (workspace.tables instanceof KnownTables tables) {
      return tables;
    }
    KnownTables tables = new KnownTables(search.previousEnd());
    workspace.tables = tables;
    return tables;
  }

  /**
   * Drops what is known about where {@code \G} was. Outside lookaround, and at or before the start
   * of the search, it affects only the first row of a table, and the rest is kept.
   */
  public static void followPreviousEnd(Search search, boolean inLookaround) {
    int now = search.previousEnd();
    if (search.workspace().tables instanceof KnownTables known) {
      if (Math.max(known.previousEnd, now) > search.from()
          || (inLookaround && known.previousEnd != now)) {
        search.workspace().tables = null;
      }
      known.previousEnd = now;
      known.firstRowIsStale = true;
    }
    if (inLookaround) {
      search.profile().reread = 0;
      search.profile().overshoot = 0;
    }
  }

  /** Counts memory that is now held, or let go, against the search's limit. */
  static void hold(Search search, long moreBytes) {
    of(search).bytes += moreBytes;
    search.requireMemory(0);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
