package dev.lockstep.search;

import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one request that every engine answers, and its result. A matcher keeps one for as long as it
 * keeps its pattern, so that what a search learns about the text serves the next.
 */
public final class Search extends Subject {
  /** Where a match must lie. */
  public enum Mode {
    /** At or after {@link #from}. */
    FIND,
    /** Starting at {@link #from}. */
    PREFIX,
    /** From {@link #from} to the end of the region. */
    WHOLE
  }

  private static final int[] NO_INTS = {};
  private static final int MAX_STACK = 1 << 16;

  /** What the direct form has burned on this text and not earned. Only its allowance uses it. */
  public int debt;

  /** How many units of the current request the direct form has been paid for. */
  public int paidUnits;

  // Most searches are short and make no other object, so all that they need is a field here.
  private final Budget.Limits limits;
  private @Nullable Budget budget;
  private @Nullable Ledger ledger;

  private Mode mode = Mode.FIND;
  private int from;
  private int previousEnd;

  private int start;
  private int end;
  private int[] slots = NO_INTS;
  private int[] stack = NO_INTS;
  private boolean groupsKnown;

  /** A search whose region is the whole text. Several may spend one budget. */
  public Search(Text text, Budget budget) {
    this(text, budget.limits());
    this.budget = budget;
  }

  /** The same, with a budget of its own, which counts every step only if a limit needs that. */
  public Search(Text text, Budget.Limits limits) {
    super(text);
    this.limits = limits;
    this.budget = limits.needsCounting() ? new Budget(limits) : null;
  }

  /** The same, over chars of this length. */
  public Search(CharSequence input, int length, Budget.Limits limits) {
    super(input, length);
    this.limits = limits;
    this.budget = limits.needsCounting() ? new Budget(limits) : null;
  }

  @Override
  public void forget() {
    debt = 0;
    paidUnits = 0;
    if (ledger != null) {
      ledger.forget();
    }
  }

  /**
   * States the next request.
   *
   * @param from a position in the region
   * @param previousEnd where {@code \G} holds; in a FIND, at or before {@code from}
   */
  public void request(Mode mode, int from, int previousEnd) {
    if (this.mode != mode) {
      this.mode = mode; // Storing a reference costs a GC barrier.
    }
    this.from = from;
    this.previousEnd = previousEnd;
  }

  /** States the next request, in the mode of the last. */
  public void requestNext(int from, int previousEnd) {
    this.from = from;
    this.previousEnd = previousEnd;
  }

  public Budget budget() {
    Budget known = budget;
    if (known == null) {
      known = new Budget(limits);
      budget = known;
    }
    return known;
  }

  /** Whether its steps are counted, as they are under any limit on them. */
  public boolean isCounted() {
    return budget != null;
  }

  public Budget.Limits limits() {
    return limits;
  }

  /** Spends steps, if they are being counted. */
  public void spend(long steps) {
    if (budget != null) {
      budget.spend(steps);
    }
  }

  public Mode mode() {
    return mode;
  }

  public boolean isFind() {
    return mode == Mode.FIND;
  }

  /** Whether the request starts at the start of a text of chars, and its region is all of that. */
  public boolean isOnAllChars() {
    return from == 0 && kind() <= CHARS && regionEnd() == length();
  }

  public int from() {
    return from;
  }

  public int previousEnd() {
    return previousEnd;
  }

  /** Records a match whose groups are not known yet. */
  public void setMatch(int start, int end) {
    this.start = start;
    this.end = end;
    this.groupsKnown = false;
  }

  /** Where the match began to consume the text, whatever {@code \K} says. */
  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  /** Unsets all slots and returns them to be written, leaving the groups not known. */
  public int[] clearSlots(int count) {
    Arrays.fill(slotsToWrite(count), -1);
    groupsKnown = false;
    return slots;
  }

  /** The slots, for an engine that writes every one. */
  public int[] slotsToWrite(int count) {
    if (slots.length != count) {
      slots = new int[count];
    }
    return slots;
  }

  /** Offers the caller's own array as the slots, which it becomes if it has the right length. */
  public void offerSlots(int[] array) {
    slots = array;
  }

  /** The direct form's frames. */
  public int[] stack() {
    return stack;
  }

  /** The stack, with its contents and at least this length, or null if that is too much memory. */
  public int @Nullable [] growStack(int length) {
    if (length > stack.length) {
      int grown = Math.max(length, 2 * stack.length);
      if (grown > MAX_STACK || grown > limits.maxMemory() / (8 * Integer.BYTES)) {
        return null;
      }
      stack = stack.length == 0 ? new int[grown] : Arrays.copyOf(stack, grown);
    }
    return stack;
  }

  /** Declares the slots written, and adds the match's own ends to them. */
  public void setGroupsKnown() {
    if (slots[0] < 0) {
      slots[0] = start;
    }
    slots[1] = end;
    groupsKnown = true;
  }

  public boolean groupsKnown() {
    return groupsKnown;
  }

  /** Whether the groups are known, and this is the number of one. */
  public boolean holdsGroup(int group) {
    return groupsKnown && group >= 0 && group < slots.length >> 1;
  }

  /** The groups, once they are known, with -1 for unset. The next search overwrites them. */
  public int[] slots() {
    return slots;
  }

  /** Counts units read past the end of a match, which the next search reads again. */
  public void addOvershoot(long units) {
    ledger().overshoot += units;
  }

  public long overshoot() {
    return ledger().overshoot;
  }

  /** Counts steps spent beyond a match on running its request again, for {@code hitEnd}. */
  public void addRerunSteps(long steps) {
    ledger().rerunSteps += steps;
  }

  public long rerunSteps() {
    return ledger().rerunSteps;
  }

  /** Counts steps that a backtracker spent on the groups of a match before it gave up. */
  public void addLostGroupSteps(long steps) {
    ledger().lostGroupSteps += steps;
    ledger().reread += steps;
  }

  public long lostGroupSteps() {
    return ledger().lostGroupSteps;
  }

  /** Counts steps spent on trying conditions in place. */
  public void addReread(long units) {
    ledger().reread += units;
  }

  public long reread() {
    return ledger().reread;
  }

  /**
   * Drops what is known about where {@code \G} was. Outside lookaround, and at or before the start
   * of the search, it affects only the first row of a table, and the rest is kept.
   */
  public void followPreviousEnd(boolean inLookaround) {
    Ledger all = ledger();
    Knowledge known = all.knowledge;
    if (known != null
        && (Math.max(known.previousEnd, previousEnd) > from
            || (inLookaround && known.previousEnd != previousEnd))) {
      all.knowledge = null;
    } else if (known != null) {
      known.previousEnd = previousEnd;
      known.firstRowIsStale = true;
    }
    if (inLookaround) {
      all.reread = 0;
      all.overshoot = 0;
    }
  }

  /** What an engine remembers about the text. */
  public interface Notes {
    long bytes();
  }

  public @Nullable Notes notes() {
    return ledger().notes;
  }

  public void setNotes(Notes notes) {
    ledger().notes = notes;
  }

  /** Spends steps of the counting form. */
  public void addCountingWork(long steps) {
    ledger().countingWork += steps;
    spend(steps);
  }

  /** Counts against the counting form's allowance, and no limit. */
  public void restCounting(long steps) {
    ledger().countingWork += steps;
  }

  public long countingWork() {
    return ledger().countingWork;
  }

  /** How the engines have fared on this text. */
  public Pace pace() {
    return ledger().pace;
  }

  /** Counts memory that the caller holds for as long as it holds this search. */
  public void hold(long bytes) {
    ledger().heldBytes += bytes;
    requireMemory(0);
  }

  /** Stops the operation unless this much more fits beside all that it holds. */
  public void requireMemory(long moreBytes) {
    budget().requireMemory(bytes() + moreBytes);
  }

  /** The memory that counts against the operation's limit. */
  public long bytes() {
    return (long) Integer.BYTES * stack.length + (ledger == null ? 0 : ledger.bytes());
  }

  /** Engines that serve this search alone, or null. Only the planner looks inside. */
  public @Nullable Object ownEngines() {
    return ledger == null ? null : ledger.ownEngines;
  }

  public void setOwnEngines(@Nullable Object engines, long bytes) {
    ledger().ownEngines = engines;
    ledger().ownEngineBytes = bytes;
  }

  public Knowledge knowledge() {
    Knowledge known = ledger().knowledge;
    if (known == null) {
      known = new Knowledge();
      known.previousEnd = previousEnd;
      ledger().knowledge = known;
    }
    return known;
  }

  private Ledger ledger() {
    Ledger known = ledger;
    if (known == null) {
      known = new Ledger();
      ledger = known;
    }
    return known;
  }
}
