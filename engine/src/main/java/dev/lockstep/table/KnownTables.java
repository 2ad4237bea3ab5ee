package dev.lockstep.table;

import dev.lockstep.search.Knowledge;
import dev.lockstep.search.Search;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** The tables that searches have built over one region of one text. */
final class KnownTables {
  /** By routine. */
  final Int2ObjectOpenHashMap<OutcomeTable> outcomes = new Int2ObjectOpenHashMap<>(2);

  /** By routine. */
  final Int2ObjectOpenHashMap<LookbehindTable> lookbehinds = new Int2ObjectOpenHashMap<>(2);

  final LaterSaves laterSaves = new LaterSaves();

  private KnownTables() {}

  static KnownTables of(Search search) {
    Knowledge known = search.knowledge();
    if (known.tables instanceof KnownTables tables) {
      return tables;
    }
    KnownTables tables = new KnownTables();
    known.tables = tables;
    return tables;
  }
}
