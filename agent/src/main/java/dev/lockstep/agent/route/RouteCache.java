package dev.lockstep.agent.route;

import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * The routes of recent patterns, for {@code String.matches} and its kin, which compile on every
 * call. A pattern has two slots to choose from. Threads take no lock: a lost entry costs a compile.
 */
final class RouteCache {
  private static final int SLOTS = 1 << 10;

  /** With the slots, this bounds the sources and the compiled forms that the cache keeps. */
  private static final int MAX_SOURCE_LENGTH = 1 << 12;

  /** Its final fields publish the route. Soft, since a route's automata can grow to megabytes. */
  private static final class Entry {
    final int hash;
    final SoftReference<Route> route;

    Entry(int hash, Route route) {
      this.hash = hash;
      this.route = new SoftReference<>(route);
    }
  }

  private final @Nullable Entry[] entries = new Entry[SLOTS];

  @Nullable Route get(String source, int flags, boolean isCallerExcluded) {
    int hash = hash(source, flags);
    for (int way = 0; way < 2; way++) {
      Entry entry = entries[slot(hash) ^ way];
      Route route = entry != null && entry.hash == hash ? entry.route.get() : null;
      if (route != null
          && route.flags == flags
          && route.isCallerExcluded == isCallerExcluded
          && route.source.equals(source)) {
        return route;
      }
    }
    return null;
  }

  void put(Route route) {
    if (route.source.length() <= MAX_SOURCE_LENGTH) {
      int hash = hash(route.source, route.flags);
      int slot = slot(hash);
      Entry displaced = entries[slot];
      if (displaced != null) {
        entries[slot ^ 1] = displaced;
      }
      entries[slot] = new Entry(hash, route);
    }
  }

  private static int hash(String source, int flags) {
    return 31 * source.hashCode() + flags;
  }

  private static int slot(int hash) {
    return (hash ^ hash >>> 10 ^ hash >>> 20) & (SLOTS - 1);
  }
}
