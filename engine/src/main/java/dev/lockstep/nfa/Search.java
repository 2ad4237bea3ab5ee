package dev.lockstep.nfa;

import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one request that every engine answers, and its result. A matcher keeps one for as long as it
 * keeps its pattern, so that what a search learns about the text serves the next.
 */
public final class Search {
  /** Where a match must lie. */
  public enum Mode {
    /** At or after {@link #from}. */
    FIND,
    /** Starting at {@link #from}. */
    PREFIX,
    /** From {@link #from} to the end of the region. */
    WHOLE
  }

  private static final int[] NO_SLOTS = {};

  private final Text text;
  private final Budget budget;
  private int regionStart;
  private int regionEnd;
  private boolean transparentBounds;
  private boolean anchoringBounds = true;

  private Mode mode = Mode.FIND;
  private int from;
  private int previousEnd;

  private int start;
  private int end;
  private int[] slots = NO_SLOTS;
  private boolean groupsKnown;

  private long reread;
  private long overshoot;
  private long rerunSteps;
  private long lostGroupSteps;
  private @Nullable Knowledge knowledge;
  private @Nullable Pace pace;

  // What the caller holds for this search, and the engines that the pattern had no room to keep.
  private long heldBytes;
  private @Nullable Object ownEngines;
  private long ownEngineBytes;

  /** A search whose region is the whole text. */
  public Search(Text text, Budget budget) {
    this.text = text;
    this.budget = budget;
    this.regionEnd = text.length();
  }

  /** Sets the region, and forgets all that is known of the text, which may have changed. */
  public void setRegion(int regionStart, int regionEnd) {
    this.regionStart = regionStart;
    this.regionEnd = regionEnd;
    forget();
  }

  public void setBounds(boolean transparent, boolean anchoring) {
    this.transparentBounds = transparent;
    this.anchoringBounds = anchoring;
    forget();
  }

  /** Drops the tables built over the text. */
  public void forget() {
    reread = 0;
    overshoot = 0;
    rerunSteps = 0;
    lostGroupSteps = 0;
    knowledge = null;
    if (pace != null) {
      pace.reset();
    }
  }

  /**
   * States the next request.
   *
   * @param from a position in the region
   * @param previousEnd where {@code \G} holds; in a FIND, at or before {@code from}
   */
  public void request(Mode mode, int from, int previousEnd) {
    this.mode = mode;
    this.from = from;
    this.previousEnd = previousEnd;
  }

  public Text text() {
    return text;
  }

  public Budget budget() {
    return budget;
  }

  public Mode mode() {
    return mode;
  }

  public int from() {
    return from;
  }

  public int previousEnd() {
    return previousEnd;
  }

  public int regionStart() {
    return regionStart;
  }

  public int regionEnd() {
    return regionEnd;
  }

  public boolean hasTransparentBounds() {
    return transparentBounds;
  }

  public boolean hasAnchoringBounds() {
    return anchoringBounds;
  }

  /** The lowest position that a state of this {@link Program#scope} may reach. */
  public int floor(int scope) {
    return transparentBounds && (scope & Program.IN_LOOKBEHIND) != 0 ? 0 : regionStart;
  }

  /** The highest position that a state of this scope may reach. No character is read across it. */
  public int ceiling(int scope) {
    return transparentBounds && (scope & Program.IN_LOOKAHEAD) != 0 ? text.length() : regionEnd;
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
    if (slots.length != count) {
      slots = new int[count];
    }
    Arrays.fill(slots, -1);
    groupsKnown = false;
    return slots;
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

  /** The groups, once they are known, with -1 for unset. The next search overwrites them. */
  public int[] slots() {
    return slots;
  }

  /** Counts units read past the end of a match, which the next search reads again. */
  public void addOvershoot(long units) {
    overshoot += units;
  }

  public long overshoot() {
    return overshoot;
  }

  /** Counts steps spent beyond a match on running its request again, for {@code hitEnd}. */
  public void addRerunSteps(long steps) {
    rerunSteps += steps;
  }

  public long rerunSteps() {
    return rerunSteps;
  }

  /** Counts steps that a backtracker spent on the groups of a match before it gave up. */
  public void addLostGroupSteps(long steps) {
    lostGroupSteps += steps;
    reread += steps;
  }

  public long lostGroupSteps() {
    return lostGroupSteps;
  }

  /** Counts steps spent on trying conditions in place. */
  public void addReread(long units) {
    reread += units;
  }

  public long reread() {
    return reread;
  }

  /**
   * Drops what is known about where {@code \G} was. Outside lookaround, and at or before the start
   * of the search, it affects only the first row of a table, and the rest is kept.
   */
  public void followPreviousEnd(boolean inLookaround) {
    Knowledge known = knowledge;
    if (known != null
        && (Math.max(known.previousEnd, previousEnd) > from
            || (inLookaround && known.previousEnd != previousEnd))) {
      knowledge = null;
    } else if (known != null) {
      known.previousEnd = previousEnd;
      known.firstRowIsStale = true;
    }
    if (inLookaround) {
      reread = 0;
      overshoot = 0;
    }
  }

  /** How the engines have fared on this text. */
  public Pace pace() {
    if (pace == null) {
      pace = new Pace();
    }
    return pace;
  }

  /** Counts memory that the caller holds for as long as it holds this search. */
  public void hold(long bytes) {
    heldBytes += bytes;
    requireMemory(0);
  }

  /** Stops the operation unless this much more fits beside all that it holds. */
  public void requireMemory(long moreBytes) {
    budget.requireMemory(bytes() + moreBytes);
  }

  /** The memory that counts against the operation's limit. */
  public long bytes() {
    return heldBytes + ownEngineBytes + (knowledge == null ? 0 : knowledge.bytes());
  }

  /** Engines that serve this search alone, or null. Only the planner looks inside. */
  public @Nullable Object ownEngines() {
    return ownEngines;
  }

  public void setOwnEngines(@Nullable Object engines, long bytes) {
    ownEngines = engines;
    ownEngineBytes = bytes;
  }

  Knowledge knowledge() {
    if (knowledge == null) {
      knowledge = new Knowledge();
      knowledge.previousEnd = previousEnd;
    }
    return knowledge;
  }
}
