package dev.lockstep.direct;

import dev.lockstep.search.Exits;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import org.jspecify.annotations.Nullable;

/**
 * One instruction of a {@link Form}. It goes on to {@link #next}, or fails, and a failure retries
 * the newest <em>frame</em>: a step and two ints. Only the compiler writes to a step.
 */
public final class Step {
  public static final byte MATCH = 0;
  public static final byte FAIL = 1;

  /** One character of {@link #set}. */
  public static final byte CHAR = 2;

  /** The ASCII characters of {@link #text}. */
  public static final byte TEXT = 3;

  /** As many characters of the set as it may take. Its frame is the least and the last end. */
  public static final byte RUN = 4;

  /** Up to {@link #max} characters of the set, none at first. Its frame is its end and its room. */
  public static final byte LAZY_RUN = 5;

  /** Goes to {@link #next} if that opens here, and otherwise, or on a retry, to {@link #alt}. */
  public static final byte BRANCH = 6;

  /** Closes a loop. Every other edge leads to a lower {@link #id}. */
  public static final byte AGAIN = 7;

  public static final byte ANCHOR = 8;

  /** Tests the next character against the set, and stays. */
  public static final byte AHEAD = 9;

  /** Tests the last character against the set. */
  public static final byte BEHIND = 10;

  /** Moves back {@link #min} characters, and on each retry one more, up to {@link #max}. */
  public static final byte BACK = 11;

  /** Writes the position to {@link #register}. */
  public static final byte SAVE = 12;

  /** Moves to the position in the register. */
  public static final byte RETURN = 13;

  /** Leaves a frame that restores the register and the one after it. */
  public static final byte KEEP = 14;

  public static final byte ZERO = 15;

  /** Adds one to the register, and writes the position to the one after it. */
  public static final byte COUNT = 16;

  /** Goes to {@link #next} if the register is below {@link #max}, and otherwise to {@link #alt}. */
  public static final byte IF_BELOW = 17;

  /** The same, if the position differs from the register. */
  public static final byte IF_MOVED = 18;

  /** Notes the newest frame in the register and the one after it. */
  public static final byte MARK = 19;

  /** Drops the frames that are newer than a mark. */
  public static final byte CUT = 20;

  /** Unsets the group whose slots are the register and the one after it. */
  public static final byte UNSET = 21;

  /** Matches the text of that group, and burns fuel for the units that are equal. */
  public static final byte COPY = 22;

  /** Moves to the end: a run of any characters, which need not be read. */
  public static final byte TO_END = 23;

  /** Holds an opening while the form is built. No finished form leads to one. */
  static final byte NOTHING = 24;

  // Only a counting form has the rest. Their register is their place among its windows.

  /** A {@link #RUN} of a {@link #body} that is exact or has no minimum. */
  static final byte WINDOW = 25;

  static final byte LAZY_WINDOW = 26;

  /** Moves back exactly {@link #min} characters. */
  static final byte FAR_BACK = 27;

  /** The ints of a frame. */
  public static final int FRAME = 3;

  /** A {@link #TEXT} whose first two units match burns one unit of fuel for this many. */
  public static final int UNITS_PER_COMPARISON = 8;

  private static final int MAX_SHORT_RUN = 4;

  public byte op;
  public int id;
  public Step next = this;
  public Step alt = this;

  /** Where {@link #next} may open, for a step that chooses. */
  public Opening guard = Opening.ANY;

  /** The same for {@link #alt}. */
  Opening altGuard = Opening.ANY;

  public CodePointSet set = CodePointSet.EMPTY;
  public String text = "";
  public @Nullable Anchor anchor;
  public Node.@Nullable Backreference reference;
  public int min;
  public int max;

  /** The most characters that a run reads. One without a maximum gives up there. */
  public int room;

  public int register;
  public boolean negated;

  /** Whether it leaves a frame. */
  public boolean retries;

  /** Whether several of its frames can be alive at once. */
  public boolean keepsFrames;

  /** Whether a start that fails here also rules out every start inside this run. */
  public boolean isLeadingRun;

  /** Whether its failure may go back in the form, and so burns fuel and checks it. */
  public boolean failsBackward = true;

  /** Whether an {@link #AGAIN} checks the height of the stack, as frames may add up in its loop. */
  public boolean limitsStack = true;

  /** The fuel that reaching it burns, for the many steps around it that burn none. */
  public short toll;

  Opening opening = Opening.ANY;

  /** Whether it reaches the match, or the cut of the group around it, on any text. */
  boolean isSure;

  /** The lookarounds that it is in, as {@code Program.scope} has them. */
  byte scope;

  /** Whether the position alone decides if the rest of the pattern fails after it. */
  boolean remembersFailure;

  Node body = Node.Concat.EMPTY;
  @Nullable ClassBitmap bitmap;

  /** The characters that end a {@link #RUN}, if they are few. */
  @Nullable Exits exits;

  Step(byte op) {
    this.op = op;
  }

  /** Whether a {@link #RUN} needs no loop. It burns no fuel, and stays where it is if it fails. */
  public boolean isShortRun() {
    return min == max ? max <= MAX_SHORT_RUN && set.isAscii() : max == 1 && !retries;
  }

  /** How far a {@link #RUN} reads unit by unit, before it searches for what ends it. */
  public int nearRoom() {
    return exits == null ? room : Math.min(room, exits.worthwhileRun());
  }

  /** The set's members in the BMP as bits, if a text has needed them. */
  public long @Nullable [] bitmap() {
    return bitmap == null ? null : bitmap.bits();
  }

  boolean contains(int codePoint) {
    ClassBitmap bits = bitmap;
    return bits == null ? set.contains(codePoint) : bits.contains(codePoint);
  }
}
