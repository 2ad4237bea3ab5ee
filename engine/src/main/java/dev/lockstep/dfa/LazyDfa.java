package dev.lockstep.dfa;

import dev.lockstep.nfa.Program;
import dev.lockstep.nfa.SparseSet;
import dev.lockstep.search.Search;
import dev.lockstep.search.Settled;
import dev.lockstep.search.TextProfile;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Padded;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the forward and the reverse DFA share: building a transition when it is first taken.
 *
 * <p>A transition follows the empty moves at a position and then reads one character, so both
 * neighbours of the position are known, and they settle most conditions. Where one stays open, the
 * cell holds a question, and each answer leads to a cell of its own. So a DFA runs any lookaround
 * and any atomic group, and slows down only at the positions where they matter.
 *
 * <p>An instance serves one thread, and is not entered again while it asks a question.
 */
public abstract class LazyDfa extends Padded {
  // A state costs about as much to build as the Pike VM spends on this many characters.
  private static final int MIN_UNITS_PER_STATE = 8;

  /** This object with its padding, and an empty cache. */
  private static final int FIXED_BYTES = 24 * Heap.OBJECT;

  /** In place of a position: the scan met {@link Entry#START_AGAIN}. */
  static final int START_AGAIN = Integer.MIN_VALUE;

  final Program program;
  final Alphabet alphabet;
  final Neighbours neighbours;
  final StateCache cache;
  final SparseSet seen;
  final SparseSet targets;
  final IntArrayList stack = new IntArrayList();

  /** The units that finished scans have read since the cache was emptied. */
  long scanned;

  /** Where the scan in progress began, or last saw the cache emptied. */
  int scanStart;

  private final Conditions conditions;
  // The one search that has built all of the cache, if there is one.
  private @Nullable TextProfile builder;
  private long builderGeneration;

  // The questions of the transition being built: a state, complemented if the answer was no.
  private final IntArrayList answers = new IntArrayList();

  LazyDfa(Blueprint blueprint, Conditions conditions, LongPredicate fits) {
    this.program = blueprint.program;
    this.alphabet = blueprint.alphabet;
    this.neighbours = blueprint.neighbours;
    this.conditions = conditions;
    this.cache = new StateCache(alphabet.columnCount(), fits);
    this.seen = new SparseSet(program.size());
    this.targets = new SparseSet(program.size());
  }

  /** The memory that it holds, its cache included. */
  public long bytes() {
    return FIXED_BYTES
        + cache.bytes()
        + 2 * seen.bytes()
        + Heap.ints(stack.elements().length + (long) answers.elements().length);
  }

  /** Computes a transition, deciding its conditions through {@link #holds}. */
  abstract long successor(Search search, int state, int column, int at);

  /** Drops the offsets that a subclass remembers. */
  abstract void forgetOffsets();

  /** The transition from a state at a position, with its questions answered; or a refusal. */
  final long transition(Search search, int state, int column, int at) {
    long entry = cache.table[state + column];
    while (Entry.has(entry, Entry.QUESTION)) {
      search.budget().spend(1);
      boolean yes = conditions.holds(search, Entry.high(entry), at);
      entry = cache.table[Entry.target(entry) + (yes ? 1 : 0)];
    }
    return entry != Entry.UNBUILT ? entry : build(search, state, column, at);
  }

  private long build(Search search, int state, int column, int at) {
    TextProfile profile = search.profile();
    if (builder != profile || builderGeneration != profile.generation()) {
      builder = null;
    }
    if (cache.isFull()) {
      long units = scanned + Math.abs(at - scanStart);
      boolean isShared = builder == null;
      boolean thrashes = units < (long) MIN_UNITS_PER_STATE * cache.stateCount();
      int[] key = cache.key(state);
      clear();
      setBuilder(profile);
      if (isShared) {
        // States that another text has left say nothing about this one, and must not cost it more
        // than a second scan.
        profile.hasLostStates = true;
        return Entry.START_AGAIN;
      } else if (thrashes) {
        return Entry.GAVE_UP;
      }
      scanStart = at;
      state = cache.state(key);
    }
    answers.clear();
    seen.clear();
    targets.clear();
    long entry = successor(search, state, column, at);
    // The same state and column ask the same questions in the same order, so paths form a tree.
    int cell = state + column;
    for (int i = 0; i < answers.size(); i++) {
      int answer = answers.getInt(i);
      if (cache.table[cell] == Entry.UNBUILT) {
        int branches = cache.allocate(2);
        cache.table[cell] = Entry.of(branches, Entry.QUESTION, answer < 0 ? ~answer : answer);
      }
      cell = Entry.target(cache.table[cell]) + (answer < 0 ? 0 : 1);
    }
    cache.table[cell] = entry;
    search.spendOnStates((long) seen.size() + cache.stride());
    return entry;
  }

  /** Decides a condition for the transition being built, and asks if the columns leave it open. */
  final boolean holds(Search search, int condition, int before, int after, int at) {
    Settled verdict = neighbours.verdict(condition, before, after, search.budget());
    if (verdict != Settled.OPEN) {
      return verdict == Settled.YES;
    }
    boolean yes = conditions.holds(search, condition, at);
    answers.add(yes ? condition : ~condition);
    return yes;
  }

  final boolean hasAsked() {
    return !answers.isEmpty();
  }

  /** The state in which a scan begins. No other offset survives this call. */
  final int startState(Search search, int... key) {
    if (cache.isFull()) {
      search.profile().hasLostStates = true;
      clear();
    }
    if (cache.stateCount() == 0) {
      setBuilder(search.profile());
    }
    return cache.state(key);
  }

  private void setBuilder(TextProfile profile) {
    builder = profile;
    builderGeneration = profile.generation();
  }

  /** A key made of a header and the targets of the transition being built. */
  final int[] targetKey(int header) {
    int[] key = new int[1 + targets.size()];
    key[0] = header;
    for (int i = 0; i < targets.size(); i++) {
      key[1 + i] = targets.get(i);
    }
    return key;
  }

  final int columnBefore(Text text, int at, int floor) {
    return at > floor
        ? alphabet.column(Text.codePoint(text.decodeBefore(at, floor)))
        : at == 0 ? alphabet.edge() : alphabet.cut();
  }

  final int columnAfter(Text text, int at, int ceiling) {
    return at < ceiling
        ? alphabet.column(Text.codePoint(text.decode(at)))
        : at == text.length() ? alphabet.edge() : alphabet.cut();
  }

  /** Changes whenever it drops states. */
  public final int generation() {
    return cache.generation();
  }

  /** Empties the cache, and says whether it held any state. */
  public final boolean clear() {
    boolean hadStates = cache.stateCount() > 0;
    cache.clear();
    scanned = 0;
    forgetOffsets();
    return hadStates;
  }
}
