package dev.lockstep.pike;

import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.nfa.SparseSet;
import dev.lockstep.pike.Observer.Fate;
import dev.lockstep.search.Scan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.table.Conditions;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Runs all threads of a regular program in lockstep, in order of priority. It answers every request
 * in O(m) a character, and is what the other engines fall back to. One instance serves one thread.
 *
 * <p>Two threads in one state at one position have the same future, so the later one is dropped.
 * That holds inside atomic groups too, because there a choice follows only the branch that {@link
 * Conditions} says a backtracker would commit to.
 */
public final class PikeVm {
  // Each thread copies its slots, so with more than these the groups are left to a later walk.
  private static final int MAX_SLOTS = 24;
  private static final int MAX_SLOTS_IN_ALL = 1 << 18;

  private final Program program;
  private final Conditions conditions;
  private final @Nullable Observer observer;
  private final SparseSet seen;
  // A state to visit, or the complement of a slot to restore, above the slot's old value.
  private final IntArrayList stack = new IntArrayList();
  private final int[] slots;
  private final int[] matchSlots;
  private Threads current;
  private Threads following;
  private int position;

  public PikeVm(Conditions conditions, @Nullable Observer observer) {
    this.program = conditions.program();
    this.conditions = conditions;
    this.observer = observer;
    this.seen = new SparseSet(program.size());
    Facts facts = program.facts();
    boolean tracksGroups =
        facts.has(Facts.HAS_GROUP | Facts.HAS_KEEP)
            && !facts.has(Facts.HAS_GROUP_IN_LOOK)
            && program.slotCount() <= Math.min(MAX_SLOTS, MAX_SLOTS_IN_ALL / program.size());
    this.slots = new int[tracksGroups ? program.slotCount() : 0];
    this.matchSlots = new int[slots.length];
    this.current = new Threads(slots.length);
    this.following = new Threads(slots.length);
  }

  /**
   * Looks for a match at {@code from} or, unless anchored, after it, and records it in the search.
   * It pauses once no thread is alive past {@code pauseAfter}.
   *
   * @return the end of the match, or a value of {@link Scan}
   */
  public int search(Search search, int from, boolean anchored, int pauseAfter) {
    Text text = search.text();
    boolean byUnit = program.facts().has(Facts.HAS_CODE_UNIT);
    boolean matched = false;
    int nextStart = from;
    current.clear();
    position = from;
    while (true) {
      int end = search.regionEnd();
      int decoded = position < end ? text.decodeUpTo(position, end) : 0;
      boolean starts = !matched && position == nextStart;
      matched |= step(search, decoded, starts);
      // No match starts inside a pair, even where the region ends there.
      boolean restarts = starts && !anchored && Text.codePoint(decoded) < Text.HALF_PAIR;
      nextStart += restarts ? Text.width(decoded) : 0;
      int stride = byUnit ? 1 : Math.max(1, Text.width(decoded));
      if (position == end || (current.size() == 0 && (matched || anchored))) {
        break;
      }
      position += stride;
      if (current.size() == 0 && position > pauseAfter && position == nextStart) {
        return Scan.PAUSED;
      }
    }
    if (matched && slots.length > 0) {
      System.arraycopy(matchSlots, 0, search.clearSlots(slots.length), 0, slots.length);
      search.setGroupsKnown();
    }
    return matched ? search.end() : Scan.NO_MATCH;
  }

  /** How far the last search read. */
  public int position() {
    return position;
  }

  /** Moves every thread over one position, and says whether one matched there. */
  private boolean step(Search search, int decoded, boolean starts) {
    if (observer != null) {
      observer.position(position);
    }
    seen.clear();
    following.clear();
    boolean matched = false;
    for (int thread = 0; thread < current.size(); thread++) {
      int state = current.state(thread);
      int start = current.start(thread);
      if (matched) {
        report(state, start, Fate.OUTRANKED);
        continue;
      }
      current.copySlots(thread, slots);
      if (current.resumeAt(thread) > position) {
        // Only \C makes the VM stop inside a character that this thread has taken whole.
        following.add(state, current.resumeAt(thread), start, slots);
      } else {
        matched = run(search, state, start, decoded);
      }
    }
    if (starts && !matched) {
      Arrays.fill(slots, -1);
      matched = run(search, program.entry(), position, decoded);
    }
    search.spendOnStates(1L + seen.size());
    Threads done = current;
    current = following;
    following = done;
    return matched;
  }

  /** Follows one thread's empty moves depth first, and stops at a match. */
  private boolean run(Search search, int entry, int start, int decoded) {
    stack.clear();
    for (int state = entry; state != Program.NONE; ) {
      if (!seen.add(state)) {
        report(state, start, Fate.DUPLICATE);
        state = Program.NONE;
      } else if (program.op(state) != Op.MATCH) {
        state = visit(search, state, start, decoded);
      } else if (search.mode() == Search.Mode.WHOLE && position < search.regionEnd()) {
        report(state, start, Fate.ENDS_EARLY);
        state = Program.NONE;
      } else {
        accept(search, state, start);
        return true;
      }
      state = state == Program.NONE ? backUp() : state;
    }
    return false;
  }

  /** Runs one instruction, and returns the state that it leads to at this position, if any. */
  private int visit(Search search, int state, int start, int decoded) {
    int next = program.next(state);
    switch (program.op(state)) {
      case Op.CHAR, Op.UNIT -> {
        boolean unit = program.op(state) == Op.UNIT;
        int width = unit ? Math.min(1, Text.width(decoded)) : Text.width(decoded);
        boolean advances = width > 0 && (unit || program.accepts(state, Text.codePoint(decoded)));
        if (advances) {
          following.add(next, position + width, start, slots);
        }
        report(state, start, advances ? Fate.ADVANCES : Fate.MISMATCH);
        return Program.NONE;
      }
      case Op.ASSERT, Op.LOOK -> {
        if (!conditions.holds(search, state, position)) {
          report(state, start, Fate.CONDITION_FAILS);
          return Program.NONE;
        }
      }
      case Op.SPLIT -> {
        if (program.depth(state) > 0) {
          boolean first = conditions.holds(search, state, position);
          report(state, start, Fate.PASSES);
          report(first ? program.alt(state) : next, start, Fate.NOT_CHOSEN);
          return first ? next : program.alt(state);
        }
        stack.push(program.alt(state));
      }
      case Op.SAVE -> save(program.slot(state), position);
      case Op.CLEAR -> {
        save(program.slot(state), -1);
        save(program.slot(state) + 1, -1);
      }
      default -> {}
    }
    report(state, start, Fate.PASSES);
    return next;
  }

  private void save(int slot, int value) {
    if (slots.length > 0) {
      stack.push(slots[slot]);
      stack.push(~slot);
      slots[slot] = value;
    }
  }

  /** Undoes the saves since the last choice, and returns its other branch. */
  private int backUp() {
    while (!stack.isEmpty()) {
      int top = stack.popInt();
      if (top >= 0) {
        return top;
      }
      slots[~top] = stack.popInt();
    }
    return Program.NONE;
  }

  private void accept(Search search, int state, int start) {
    search.setMatch(start, position);
    System.arraycopy(slots, 0, matchSlots, 0, slots.length);
    if (observer != null) {
      observer.thread(state, start, Fate.MATCHES);
      for (int branch = backUp(); branch != Program.NONE; branch = backUp()) {
        observer.thread(branch, start, Fate.OUTRANKED);
      }
    }
  }

  private void report(int state, int start, Fate fate) {
    if (observer != null) {
      observer.thread(state, start, fate);
    }
  }

  /** The memory that it holds. */
  public long bytes() {
    return 2 * Heap.OBJECT
        + seen.bytes()
        + Heap.ints(stack.elements().length)
        + 2 * Heap.ints(slots.length)
        + current.bytes()
        + following.bytes();
  }
}
