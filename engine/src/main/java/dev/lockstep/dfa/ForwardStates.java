package dev.lockstep.dfa;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Heap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.function.LongPredicate;

/**
 * The states of the forward DFA. Each is the Pike VM's thread list in order of priority, under a
 * header: the kind of scan, the depth at which it ends, and the context.
 */
abstract class ForwardStates extends LazyDfa {
  /** Finds the preferred match at one start. */
  static final int ANCHORED = 0;

  /** Finds a match from one start to the end of the region. */
  static final int WHOLE = 1;

  /** Starts a thread at each position, until one matches. */
  static final int UNANCHORED = 2;

  /** As UNANCHORED, and stops whenever no thread is alive. */
  static final int PAUSING = 3;

  /** Stops at the first thread to reach the end of its atomic group or routine. */
  private static final int PROBE = 4;

  /** A state's counter, once its loop has proved too short to be worth skipping through. */
  static final long NOT_SKIPPED = Long.MIN_VALUE;

  private static final int KIND_BITS = 3;
  private static final int CONTEXT_SHIFT = KIND_BITS + 8;

  final boolean traces;
  final boolean tracesGroups;

  private final boolean skipsLoops;
  private final boolean entryLooksBack;
  private final Recorder recorder;
  // By kind, or by a probe's first state; then by the column before the start.
  private int[] starts;
  private final Int2ObjectOpenHashMap<int[]> probeStarts = new Int2ObjectOpenHashMap<>(2);

  ForwardStates(
      Blueprint blueprint,
      Conditions conditions,
      LongPredicate fits,
      boolean traces,
      boolean skipsLoops) {
    super(blueprint, conditions, fits);
    Facts facts = program.facts();
    this.traces = traces;
    this.tracesGroups =
        traces
            && facts.has(Facts.HAS_GROUP | Facts.HAS_KEEP)
            && !facts.has(Facts.UNTRACEABLE_GROUPS);
    this.skipsLoops = skipsLoops;
    this.entryLooksBack = neighbours.looksBack(program.entry());
    this.recorder = new Recorder(program, tracesGroups);
    this.starts = new int[PROBE * alphabet.columnCount()];
  }

  @Override
  void forgetOffsets() {
    starts = new int[starts.length];
    probeStarts.clear();
    probeStarts.trim();
  }

  @Override
  public long bytes() {
    return super.bytes() + Heap.ints(starts.length) + recorder.bytes();
  }

  /** The state in which a search of the whole pattern starts. */
  final int start(Search search, int kind, int at) {
    int before = entryLooksBack ? columnBefore(search.text(), at, search.regionStart()) : 0;
    int index = kind * alphabet.columnCount() + before;
    int state = starts[index];
    if (state == Entry.DEAD) {
      int header = header(kind, 0, context(search, entryLooksBack, before));
      state =
          kind >= UNANCHORED
              ? startState(search, header)
              : startState(search, header, program.entry());
      starts[index] = state;
    }
    return state;
  }

  final int probeStart(Search search, int first, int at) {
    boolean looksBack = neighbours.looksBack(first);
    int before =
        looksBack ? columnBefore(search.text(), at, search.floor(program.scope(first))) : 0;
    int[] known = probeStarts.get(first);
    if (known != null && known[before] != Entry.DEAD) {
      return known[before];
    }
    int header = header(PROBE, program.depth(first), context(search, looksBack, before));
    int state = startState(search, header, first);
    int columns = looksBack ? alphabet.columnCount() : 1;
    if (!probeStarts.containsKey(first)) {
      probeStarts.put(first, new int[columns]);
      cache.addSideBytes(Heap.OBJECT + Heap.ints(columns));
    }
    probeStarts.get(first)[before] = state;
    return state;
  }

  private int context(Search search, boolean needed, int column) {
    return needed ? neighbours.contextBefore(column, search.budget()) : 0;
  }

  private static int header(int kind, int depth, int context) {
    return context << CONTEXT_SHIFT | depth << KIND_BITS | kind;
  }

  private static int kind(int header) {
    return header & ((1 << KIND_BITS) - 1);
  }

  private static int depth(int header) {
    return header >> KIND_BITS & 0xFF;
  }

  @Override
  final long successor(Search search, int state, int column, int at) {
    int[] key = cache.key(state);
    int kind = kind(key[0]);
    boolean restarts = kind == UNANCHORED || kind == PAUSING;
    recorder.begin();
    boolean matched = false;
    for (int i = 1; i < key.length && !matched; i++) {
      matched = follow(search, key[0], key[i], i - 1, column, at);
    }
    if (restarts && !matched) {
      matched = follow(search, key[0], program.entry(), SlotLog.NEW_THREAD, column, at);
    }
    if (matched && kind == PROBE) {
      return Entry.of(Entry.DEAD, Entry.MATCH, 0);
    }
    restarts &= !matched && alphabet.isCharacter(column);
    boolean looksBack = restarts && entryLooksBack;
    boolean matchesAgain = false;
    for (int i = 0; i < targets.size(); i++) {
      looksBack |= neighbours.looksBack(targets.get(i));
      matchesAgain |= neighbours.surelyMatches(targets.get(i));
    }
    int nextKind = matched ? ANCHORED : kind;
    int header = header(nextKind, depth(key[0]), context(search, looksBack, column));
    int target = targets.size() > 0 || restarts ? cache.state(targetKey(header)) : Entry.DEAD;
    // A match that a later one is sure to replace need not stop the scan.
    return entry(state, target, matched && !matchesAgain, restarts && kind == PAUSING);
  }

  private long entry(int source, int target, boolean matches, boolean pauses) {
    boolean logged = traces && recorder.changesThreads();
    int flags = matches ? Entry.MATCH : pauses && targets.size() == 0 ? Entry.IDLE : 0;
    if (skipsLoops
        && target == source
        && flags == 0
        && (!logged || recorder.isIdempotent())
        && !hasAsked()
        && cache.table[cache.counter(source)] != NOT_SKIPPED) {
      flags = Entry.LOOP;
      cache.table[cache.exits(source)] = 0;
    }
    int record = logged || (traces && matches) ? cache.recordNumber(recorder.finish()) : 0;
    return Entry.of(target, flags, record) | (logged ? Entry.LOGGED : 0);
  }

  /** Follows one thread's empty moves as the Pike VM does, and says whether it matches. */
  private boolean follow(Search search, int header, int first, int parent, int column, int at) {
    int depth = depth(header);
    int before = header >> CONTEXT_SHIFT;
    stack.clear();
    push(first, Program.NONE);
    while (!stack.isEmpty()) {
      int save = stack.popInt();
      int state = stack.popInt();
      if (!seen.add(state)) {
        continue;
      }
      int next = program.next(state);
      byte op = program.op(state);
      if (op == Op.MATCH || (op == Op.COMMIT && program.depth(state) == depth)) {
        if (kind(header) != WHOLE || !alphabet.isCharacter(column)) {
          recorder.match(parent, save);
          return true;
        }
      } else if (op == Op.CHAR) {
        if (alphabet.isCharacter(column)
            && program.set(state).contains(alphabet.example(column))
            && targets.add(next)) {
          recorder.thread(parent, save);
        }
      } else if (op == Op.SPLIT && program.depth(state) > depth) {
        push(holds(search, state, before, column, at) ? next : program.alt(state), save);
      } else if (op == Op.SPLIT) {
        push(program.alt(state), save);
        push(next, save);
      } else if (op == Op.SAVE) {
        push(next, recorder.save(state, save));
      } else if (!program.isCondition(state)
          || (!neighbours.isHopeless(state, column, search.budget())
              && holds(search, state, before, column, at))) {
        push(next, save);
      }
    }
    return false;
  }

  private void push(int state, int lastSave) {
    stack.push(state);
    stack.push(lastSave);
  }
}
