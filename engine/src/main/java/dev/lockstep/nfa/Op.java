package dev.lockstep.nfa;

/** The instructions of a {@link Program}. Each goes on to its {@code next} state unless it says. */
public final class Op {
  /** Consumes one code point of the state's set. */
  public static final byte CHAR = 0;

  /** Consumes one code unit. */
  public static final byte UNIT = 1;

  /** Tries {@code next}, then {@code alt}. */
  public static final byte SPLIT = 2;

  /** Stores the position in a slot. */
  public static final byte SAVE = 3;

  /** Goes on if the state's anchor holds. */
  public static final byte ASSERT = 4;

  /** Goes on if the lookaround holds whose body starts at {@code alt} and ends in a MATCH. */
  public static final byte LOOK = 5;

  /** Opens an atomic group, and lies outside it. */
  public static final byte ENTER = 6;

  /** Closes an atomic group, and lies inside it. */
  public static final byte COMMIT = 7;

  /** Ends the pattern, or the body of a lookaround. */
  public static final byte MATCH = 8;

  /** Consumes the code point before the position, if it is in the state's set. */
  public static final byte CHAR_BEFORE = 9;

  /** Unsets a group: the state's slot, and the one after it. */
  public static final byte CLEAR = 10;

  // The rest are for the backtracker alone, and take their operands from the state's node.

  /** Matches a group's text; goes to {@code alt} instead of {@code next} if that is empty. */
  public static final byte BACKREFERENCE = 11;

  /** Runs a callee; goes to {@code alt} instead of {@code next} if that consumed nothing. */
  public static final byte CALL = 12;

  /** Ends a callee. */
  public static final byte RETURN = 13;

  /**
   * Opens a conditional. Its {@code next} is the test, a LOOK or a TEST; if that fails, matching
   * goes on at this state's {@code alt}, and if it holds, never does.
   */
  public static final byte IF = 14;

  /** Goes on if a group is set, or a call is running. */
  public static final byte TEST = 15;

  /** A backtracking verb. */
  public static final byte VERB = 16;

  // Each pair brackets an iteration that can match nothing, and EmptyLoops removes them. An empty
  // iteration leaves its loop at a CHECK_EMPTY, and fails at a REJECT_EMPTY.
  static final byte ITERATE = 17;
  static final byte CHECK_EMPTY = 18;
  static final byte ITERATE_NONEMPTY = 19;
  static final byte REJECT_EMPTY = 20;

  private Op() {}
}
