package dev.lockstep.backtrack;

/**
 * The backtracking stack. A frame is named by its index, and holds a kind, a state, a position, the
 * height of the trail when it was pushed, and one more int whose meaning the kind gives.
 */
final class ChoiceStack {
  /** No frame. */
  static final int NONE = -1;

  /** A SPLIT whose second branch is still to be tried. */
  static final int CHOICE = 0;

  /** A greedy loop over one set that was left at the position. Extra: where it was entered. */
  static final int RUN = 1;

  /** A SPLIT on its last branch, kept only so that its failure can be remembered. */
  static final int LAST_CHOICE = 2;

  /** An open atomic group. Extra: the {@link EndWatch#touches} before it. */
  static final int ATOMIC = 3;

  /** Lies under a LOOK. In place of state, position and extra: the outer scope, limit and LOOK. */
  static final int OUTSIDE = 4;

  /** An open lookaround, under its LOOK or IF state. Extra: the touches before it. */
  static final int LOOK = 5;

  /** Where the body of a lookbehind last started. Extra: how many starts lie further back. */
  static final int BEHIND = 6;

  /** A call. It stays after the call has returned, since backtracking may go back into it. */
  static final int CALL = 7;

  /** A verb that acts when backtracking reaches it. Extra: the frame of the call it is in. */
  static final int VERB = 8;

  /** Choices like the one below, at even distances up to the position. Extra: the distance. */
  static final int SERIES = 9;

  private static final int WIDTH = 4;
  private static final int KIND_BITS = 4;

  private final RunBudget budget;
  private int[] ints = RunBudget.NO_INTS;
  private int size;
  // What was tried since a frame below this index depended on more than its state and position.
  private int dependentBelow;

  ChoiceStack(RunBudget budget) {
    this.budget = budget;
  }

  void clear() {
    size = 0;
  }

  void trim() {
    ints = budget.trim(ints);
  }

  int push(int kind, int state, int at, int trail, int extra) {
    int frame = size;
    if (frame == ints.length) {
      ints = budget.grow(ints);
    }
    int[] stack = ints;
    stack[frame] = state << KIND_BITS | kind;
    stack[frame + 1] = at;
    stack[frame + 2] = trail;
    stack[frame + 3] = extra;
    size = frame + WIDTH;
    dependentBelow = Math.min(dependentBelow, frame);
    return frame;
  }

  /**
   * Pushes a CHOICE. A loop whose iterations are of one length and save nothing takes two frames.
   */
  void pushChoice(int split, int at, int trail) {
    int top = top();
    boolean repeats = top >= 0 && state(top) == split && trail(top) == trail;
    if (repeats && kind(top) == SERIES && at - at(top) == extra(top)) {
      setAt(top, at);
    } else if (repeats && kind(top) == CHOICE && at > at(top)) {
      push(SERIES, split, at, trail, at - at(top));
    } else {
      push(CHOICE, split, at, trail, 0);
    }
  }

  /** Makes the newest choice of the SERIES on top a CHOICE of its own, and returns that. */
  int takeFromSeries() {
    int series = top();
    int at = at(series);
    if (at - extra(series) == at(below(series))) {
      setKind(series, CHOICE);
      return series;
    }
    boolean isDependent = isDependent(series);
    setAt(series, at - extra(series));
    int choice = push(CHOICE, state(series), at, trail(series), 0);
    if (isDependent) {
      markDependent();
    }
    return choice;
  }

  /** The newest frame; negative if there is none. */
  int top() {
    return size - WIDTH;
  }

  /** The frame that was pushed before this one; negative if there is none. */
  static int below(int frame) {
    return frame - WIDTH;
  }

  /** Drops a frame and all above it. Their contents can be read until the next push. */
  void drop(int frame) {
    size = frame;
  }

  void dropAbove(int frame) {
    size = frame + WIDTH;
  }

  int kind(int frame) {
    return ints[frame] & ((1 << KIND_BITS) - 1);
  }

  int state(int frame) {
    return ints[frame] >>> KIND_BITS;
  }

  int at(int frame) {
    return ints[frame + 1];
  }

  int trail(int frame) {
    return ints[frame + 2];
  }

  int extra(int frame) {
    return ints[frame + 3];
  }

  void setKind(int frame, int kind) {
    ints[frame] = state(frame) << KIND_BITS | kind;
  }

  void setAt(int frame, int at) {
    ints[frame + 1] = at;
  }

  void setExtra(int frame, int extra) {
    ints[frame + 3] = extra;
  }

  /** Notes that the current path has looked at a group or at the calls that led to it. */
  void markDependent() {
    dependentBelow = size;
  }

  /** Whether a path tried since this frame was pushed could end otherwise another time. */
  boolean isDependent(int frame) {
    return frame < dependentBelow;
  }
}
