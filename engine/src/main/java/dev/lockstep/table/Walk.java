package dev.lockstep.table;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the one accepted path, with a table to settle each choice. It never reads past the end of
 * a match, so finding all matches is linear, and it has one thread, so groups cost no copying.
 */
public final class Walk {
  // Walks through one lookahead can meet, and share their work from the start of each stretch on.
  // A stretch is short for speed, and longer on a long text for memory.
  private static final int MIN_STRETCH = 8;
  private static final int MAX_STRETCH = 64;
  private static final int STRETCHES = 1 << 17;

  private static final int[] NO_SAVES = {};

  private interface Saves {
    void save(int slot, int at);
  }

  private final Conditions conditions;
  private final Program program;
  private final Graph graph;
  private final Search search;
  private final int stretchShift;

  public Walk(Conditions conditions, Search search) {
    this.conditions = conditions;
    this.program = conditions.program();
    this.graph = program.graph();
    this.search = search;
    int stretch = Math.max(MIN_STRETCH, Math.min(MAX_STRETCH, search.text().length() / STRETCHES));
    this.stretchShift = Integer.numberOfTrailingZeros(Integer.highestOneBit(stretch));
  }

  /** Answers a FIND or PREFIX request from the table of the whole region. */
  public boolean find(boolean anchored) {
    int at = search.from();
    OutcomeTable table = conditions.outcomes(search, Graph.MAIN, at);
    while (!table.succeeds(conditions, program.entry(), at)) {
      if (anchored || at == search.regionEnd()) {
        return false;
      }
      at += Text.width(search.text().decode(at));
      if (at > search.regionEnd()) {
        return false;
      }
    }
    Path path = new Path(program.entry(), at, table, false);
    if (program.facts().has(Facts.HAS_GROUP_IN_LOOK)) {
      path.follow(null);
      search.setMatch(at, path.at);
    } else {
      int[] slots = search.clearSlots(program.slotCount());
      path.follow((slot, position) -> slots[slot] = position);
      search.setMatch(at, path.at);
      search.setGroupsKnown();
    }
    return true;
  }

  /** Resolves the groups of the match that the search holds. */
  public void resolveGroups() {
    int[] slots = search.clearSlots(program.slotCount());
    int start = search.start();
    // Once tables over the whole text are due, one of those serves every match of a find loop.
    boolean closed = search.mode() == Search.Mode.WHOLE || !conditions.needsTables(search);
    OutcomeTable table =
        closed
            ? OutcomeTable.closed(conditions, search, Graph.MAIN, start, search.end())
            : conditions.outcomes(search, Graph.MAIN, start);
    // Only a text that has changed since the match can fail here; its groups stay unset.
    if (table.succeeds(conditions, program.entry(), start)) {
      new Path(program.entry(), start, table, closed).follow((slot, at) -> slots[slot] = at);
    }
    if (closed) {
      table.release();
    }
    search.setGroupsKnown();
  }

  /** Walks a lookbehind from its nearest start, which is looked for in spans of doubling length. */
  private void lookBehind(int entry, int end, Saves saves) {
    Text text = search.text();
    int floor = search.floor(program.scope(entry));
    int low = end;
    for (long length = 8; ; length *= 2) {
      int tried = low;
      low = Math.max(floor, text.characterStart((int) Math.max(0, end - length)));
      OutcomeTable table = OutcomeTable.closed(conditions, search, graph.routine(entry), low, end);
      for (int start = tried; start >= low; start--) {
        boolean mayStart = start == end || start == floor || !text.splitsCharacter(start);
        if (mayStart && table.succeeds(conditions, entry, start)) {
          new Path(entry, start, table, true).follow(saves);
          table.release();
          return;
        }
      }
      table.release();
      if (low == floor) {
        return;
      }
    }
  }

  /** Walks a lookahead or a backward lookbehind in legs, until it ends or meets a known walk. */
  private void lookFar(int entry, int start, Saves saves) {
    LaterSaves known = KnownTables.of(search).laterSaves;
    Path path = new Path(entry, start, null, false);
    LongArrayList legStarts = new LongArrayList();
    List<int[]> legs = new ArrayList<>();
    int[] rest = null;
    boolean more = path.leg(saves);
    while (more && (rest = known.get(path.key())) == null) {
      legStarts.add(path.key());
      Int2IntOpenHashMap leg = new Int2IntOpenHashMap(2);
      more = path.leg(leg::put);
      legs.add(overlay(leg, NO_SAVES));
      known.reserveEntry(search);
    }
    rest = rest == null ? NO_SAVES : rest;
    for (int i = legs.size() - 1; i >= 0; i--) {
      Int2IntOpenHashMap leg = new Int2IntOpenHashMap(2);
      replay(legs.get(i), leg::put);
      int[] merged = overlay(leg, rest);
      if (merged.length > rest.length) {
        known.reservePairs(search, merged);
        rest = merged;
      }
      known.put(legStarts.getLong(i), rest);
    }
    replay(rest, saves);
  }

  /** Lays later saves over earlier ones, and returns all as pairs of slot and position. */
  private int[] overlay(Int2IntMap earlier, int[] later) {
    replay(later, earlier::put);
    int[] pairs = earlier.isEmpty() ? NO_SAVES : new int[2 * earlier.size()];
    int length = 0;
    for (Int2IntMap.Entry save : earlier.int2IntEntrySet()) {
      pairs[length++] = save.getIntKey();
      pairs[length++] = save.getIntValue();
    }
    return pairs;
  }

  private void replay(int[] pairs, Saves saves) {
    search.budget().spend(pairs.length);
    for (int i = 0; i < pairs.length; i += 2) {
      saves.save(pairs[i], pairs[i + 1]);
    }
  }

  /** A thread on an accepted path. With no table, it asks about every choice. */
  private final class Path {
    private final @Nullable OutcomeTable table;
    private final boolean closed;
    private int state;
    private int at;

    Path(int state, int at, @Nullable OutcomeTable table, boolean closed) {
      this.state = state;
      this.at = at;
      this.table = table;
      this.closed = closed;
    }

    long key() {
      return LaterSaves.key(state, at);
    }

    void follow(@Nullable Saves saves) {
      boolean more = true;
      while (more) {
        more = leg(saves);
      }
    }

    /** Goes on to the next place where walks share work; returns false if the path ends first. */
    boolean leg(@Nullable Saves saves) {
      int stretch = at >> stretchShift;
      while ((at >> stretchShift) == stretch) {
        search.budget().spend(1);
        int next = program.next(state);
        switch (program.op(state)) {
          case Op.MATCH -> {
            return false;
          }
          case Op.CHAR ->
              at += Text.width(search.text().decodeUpTo(at, search.ceiling(program.scope(state))));
          case Op.CHAR_BEFORE ->
              at -= Text.width(search.text().decodeBefore(at, search.floor(program.scope(state))));
          case Op.UNIT -> at++;
          case Op.SPLIT -> next = takesFirst() ? next : program.alt(state);
          default -> {
            if (saves != null) {
              record(saves);
            }
          }
        }
        state = next;
      }
      return true;
    }

    private boolean takesFirst() {
      int first = program.next(state);
      if (table == null || (closed && program.depth(state) > 0)) {
        return conditions.succeeds(search, first, at);
      }
      return table.succeeds(conditions, first, at);
    }

    private void record(Saves saves) {
      if (program.op(state) == Op.SAVE) {
        saves.save(program.slot(state), at);
      } else if (program.op(state) == Op.CLEAR) {
        saves.save(program.slot(state), -1);
        saves.save(program.slot(state) + 1, -1);
      } else if (program.op(state) == Op.LOOK) {
        Node.Look look = program.look(state);
        if (look.negated() || !look.facts().has(Facts.HAS_GROUP)) {
          return;
        }
        if (graph.routine(state) == Graph.MAIN && !program.facts().has(Facts.LOOKS_FAR_BACKWARD)) {
          // Matches move forward, so only a lookbehind could come back for these.
          KnownTables.of(search).laterSaves.dropBefore(search, at);
        }
        if (look.behind() && !look.backward()) {
          lookBehind(program.alt(state), at, saves);
        } else if (look.body().facts().maxLength() != Node.UNBOUNDED) {
          // This walk passes no state twice, so it needs no help from others to stay in O(m).
          new Path(program.alt(state), at, null, false).follow(saves);
        } else {
          lookFar(program.alt(state), at, saves);
        }
      }
    }
  }
}
