package dev.lockstep.table;

import dev.lockstep.search.Search;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The slots and values that a lookahead saves from a state and position to its end, kept so that
 * walks that meet share the rest of their work.
 */
final class LaterSaves {
  private static final int ENTRY_BYTES = 64;
  // A purge reads every entry, so it waits for this many more, and for a quarter more.
  private static final int MIN_GROWTH = 1 << 10;

  private final Long2ObjectOpenHashMap<int[]> saves = new Long2ObjectOpenHashMap<>(2);
  private int purgeSize = MIN_GROWTH;
  private long bytes;

  static long key(int state, int at) {
    return (long) state << 32 | at;
  }

  int @Nullable [] get(long key) {
    return saves.get(key);
  }

  /** Adds an entry, for which the caller has reserved memory. */
  void put(long key, int[] pairs) {
    saves.put(key, pairs);
  }

  void reserveEntry(Search search) {
    hold(search, ENTRY_BYTES);
  }

  /** Counts an array once, however many entries share it. */
  void reservePairs(Search search, int[] pairs) {
    hold(search, (long) pairs.length * Integer.BYTES);
  }

  /** Lets go of the entries before a position, in amortized constant time. */
  void dropBefore(Search search, int at) {
    if (saves.size() < purgeSize) {
      return;
    }
    search.budget().spend(saves.size());
    saves.keySet().removeIf((long key) -> (int) key < at);
    saves.trim();
    purgeSize = saves.size() + saves.size() / 4 + MIN_GROWTH;
    hold(search, (long) ENTRY_BYTES * saves.size() - bytes);
    Set<int[]> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    distinct.addAll(saves.values());
    distinct.forEach(pairs -> reservePairs(search, pairs));
  }

  private void hold(Search search, long moreBytes) {
    bytes += moreBytes;
    KnownTables.hold(search, moreBytes);
  }
}
