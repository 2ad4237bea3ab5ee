package dev.lockstep.search;

import dev.lockstep.nfa.Program;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The one request that every engine answers, and its result. A matcher keeps one for as long as it
 * keeps its pattern, so that what a search learns about the text serves the next. Most searches are
 * short and make no other object, so all that those need is a field here.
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

  private static final int[] NO_INTS = {};

  /** What the direct form has burned on this text and not earned. */
  public int debt;

  /** How many units of the current request the direct form has been paid for. */
  public int paidUnits;

  /** The fuel that the direct form was last given. */
  public int granted;

  private CharSequence input;
  // Made on demand, since generated code reads the input itself.
  private @Nullable Text text;
  private byte kind;
  private boolean byUnit;
  private int regionStart;
  private int regionEnd;
  private boolean transparentBounds;
  private boolean anchoringBounds = true;

  private Mode mode = Mode.FIND;
  private int from;
  private int previousEnd;

  private int start;
  private int end;
  private int[] slots = NO_INTS;
  private boolean groupsKnown;

  private final Budget.Limits limits;
  // The budget is made, and told of the steps, only once there are enough for a limit to matter.
  private @Nullable Budget budget;
  private int unreportedSteps;
  private int maxUnreportedSteps;

  private int[] stack = NO_INTS;
  private @Nullable Workspace workspace;

  /** A search whose region is all of some chars of this length. */
  public Search(CharSequence input, int length, Budget.Limits limits) {
    this.input = input;
    this.regionEnd = length;
    this.kind = InputKind.ofChars(input, length);
    this.limits = limits;
    this.maxUnreportedSteps = limits.uncheckedSteps(0);
  }

  /** A search whose region is the whole text. */
  public Search(Text text, Budget.Limits limits) {
    this(text.chars(), text.length(), limits);
    this.text = text;
    text.setByUnit(false);
    this.kind = InputKind.of(text, 0, regionEnd, false);
  }

  /** The same, on a budget that other searches may spend too. */
  public Search(Text text, Budget budget) {
    this(text, budget.limits());
    this.budget = budget;
    this.maxUnreportedSteps = limits.uncheckedSteps(budget.steps());
  }

  /** The same request on the same budget, with nothing known of the text. */
  public Search twin() {
    Search twin = new Search(text(), budget());
    twin.setByUnit(byUnit);
    twin.frame(regionStart, regionEnd, transparentBounds, anchoringBounds);
    twin.request(mode, from, previousEnd);
    return twin;
  }

  /** Sets the region and its bounds, and forgets the text, which may have changed. */
  public void frame(int regionStart, int regionEnd, boolean transparent, boolean anchoring) {
    this.input = text().chars();
    this.regionStart = regionStart;
    this.regionEnd = regionEnd;
    this.transparentBounds = transparent;
    this.anchoringBounds = anchoring;
    this.kind = InputKind.of(text(), regionStart, regionEnd, transparent || !anchoring);
    forget();
  }

  /** Sets whether each char is a character, before any engine has read the text. */
  public void setByUnit(boolean byUnit) {
    if (this.byUnit != byUnit && text != null) {
      text.setByUnit(byUnit);
      kind = InputKind.of(text, regionStart, regionEnd, transparentBounds || !anchoringBounds);
    }
    this.byUnit = byUnit;
  }

  /** Drops what is known of the text. */
  public void forget() {
    debt = 0;
    paidUnits = 0;
    if (workspace != null) {
      workspace.forget();
    }
  }

  public Text text() {
    if (text == null) {
      text = Text.of(input, regionEnd, byUnit);
    }
    return text;
  }

  /** The text, unless it is UTF-8. */
  public CharSequence input() {
    return input;
  }

  /** The length of the whole text. */
  public int length() {
    return text == null ? regionEnd : text.length();
  }

  /** A constant of {@link InputKind}. */
  public byte kind() {
    return kind;
  }

  /** Whether the text is a CharSequence whose owner may change it between two calls. */
  public boolean hasMutableText() {
    return !(input instanceof String) && !text().isUtf8();
  }

  /** How far a find moves on after an empty match: one char, or in bytes one whole character. */
  public int widthToSkipAt(int at) {
    return kind > InputKind.CHARS && text().isUtf8() && at < length()
        ? Text.width(text().decode(at))
        : 1;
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
    return transparentBounds && (scope & Program.IN_LOOKAHEAD) != 0 ? text().length() : regionEnd;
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
    requestNext(from, previousEnd);
  }

  /** States the next request, in the mode of the last. */
  public void requestNext(int from, int previousEnd) {
    this.from = from;
    this.previousEnd = previousEnd;
  }

  public Mode mode() {
    return mode;
  }

  public boolean isFind() {
    return mode == Mode.FIND;
  }

  /** Whether the request starts at the start of a text of chars, and its region is all of that. */
  public boolean isOnAllChars() {
    return from == 0 && kind <= InputKind.CHARS && regionEnd == length();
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

  public Budget.Limits limits() {
    return limits;
  }

  /** Starts an operation: all requests until the next call share one allowance of each limit. */
  public void begin() {
    unreportedSteps = 0;
    if (budget != null) {
      budget.begin();
      maxUnreportedSteps = limits.uncheckedSteps(0);
    }
  }

  /** Goes on with an operation that has taken so many steps, on a new clock. */
  public void resume(long steps) {
    begin();
    if (steps > Budget.STRIDE) {
      budget().spend(steps);
      checkLimits();
    } else {
      spend((int) steps);
    }
  }

  /** The steps since the operation began. */
  public long steps() {
    return unreportedSteps + (budget == null ? 0 : budget.steps());
  }

  /** Spends steps, which may stop the operation. */
  public void spend(int steps) {
    if (!spendUnchecked(steps)) {
      budget().spend(steps);
      checkLimits();
    }
  }

  /** Spends steps, unless they are enough for the limits to need a check. */
  public boolean spendUnchecked(int steps) {
    boolean fits = steps <= maxUnreportedSteps - unreportedSteps;
    unreportedSteps += fits ? steps : 0;
    return fits;
  }

  /** Tells the budget of all steps so far, which may stop the operation. */
  public void checkLimits() {
    maxUnreportedSteps = limits.uncheckedSteps(budget().steps());
  }

  /** Whether the operation has used the part of its step limit that the direct form may use. */
  public boolean isLowOnSteps() {
    return maxUnreportedSteps < 0;
  }

  /** The budget, for an engine that spends on it and then calls {@link #checkLimits}. */
  public Budget budget() {
    if (budget == null) {
      budget = new Budget(limits);
    }
    if (unreportedSteps != 0) {
      int steps = unreportedSteps;
      unreportedSteps = 0;
      budget.spend(steps);
    }
    return budget;
  }

  /** Spends steps that visit states. They take many times as long as those that scan text. */
  public void spendOnStates(long steps) {
    budget().spendOnStates(steps);
    workspace().addStateSteps(this, steps);
  }

  /** The direct form's frames. */
  public int[] stack() {
    return stack;
  }

  /** The stack, with its contents and at least this length. */
  public int[] growStack(int length) {
    if (length > stack.length) {
      int grown = Math.max(length, 2 * stack.length);
      stack = stack.length == 0 ? new int[grown] : Arrays.copyOf(stack, grown);
    }
    return stack;
  }

  /** Stops the operation unless this much more fits beside all that it must hold. */
  public void requireMemory(long moreBytes) {
    if (bytes() + moreBytes > limits.maxMemory()) {
      workspace().dropEngines();
      budget().requireMemory(bytes() + moreBytes);
    }
  }

  /** The memory that counts against the operation's limit. */
  public long bytes() {
    return (long) Integer.BYTES * stack.length + (workspace == null ? 0 : workspace.bytes());
  }

  public boolean hasWorkspace() {
    return workspace != null;
  }

  public Workspace workspace() {
    if (workspace == null) {
      workspace = new Workspace();
    }
    return workspace;
  }

  /** How the engines have fared on this text. */
  public TextProfile profile() {
    return workspace().profile;
  }
}
