package dev.lockstep.cli.scan.witness;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.unicode.CodePointSet;
import java.util.function.BiPredicate;

/**
 * Anchors as conditions on the two neighbours of a position. A guard has one bit for each pair of
 * sides, so anchors in a row combine by "and". It is loose about other scripts and about CRLF.
 */
final class Guards {
  /** What stands on one side of a position. */
  enum Side {
    NOTHING,
    WORD,
    LINE_END,
    OTHER
  }

  static final int NEVER = 0;
  static final int ALWAYS = 0xFFFF;

  static final CodePointSet WORD = CodePointSet.ofRanges("09AZ__az");
  static final CodePointSet LINE_ENDS = CodePointSet.anyOf("\n\r\u0085\u2028\u2029");

  private Guards() {}

  static int of(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START, PREVIOUS_END -> where((before, after) -> before == Side.NOTHING);
      case TEXT_END -> where((before, after) -> after == Side.NOTHING);
      case LINE_START, LINE_START_UNIX -> where((before, after) -> endsLine(before));
      case FINAL_LINE_END, FINAL_LINE_END_UNIX, LINE_END, LINE_END_UNIX ->
          where((before, after) -> endsLine(after));
      case WORD_BOUNDARY, LEGACY_WORD_BOUNDARY, UNICODE_WORD_BOUNDARY ->
          where((before, after) -> (before == Side.WORD) != (after == Side.WORD));
      case NOT_WORD_BOUNDARY, NOT_LEGACY_WORD_BOUNDARY, NOT_UNICODE_WORD_BOUNDARY ->
          where((before, after) -> (before == Side.WORD) == (after == Side.WORD));
      default -> ALWAYS;
    };
  }

  static boolean allows(int guard, Side before, Side after) {
    return (guard & bit(before, after)) != 0;
  }

  /** Whether a guard treats a side differently from {@link Side#OTHER}. */
  static boolean notices(int guard, Side side) {
    for (Side across : Side.values()) {
      if (allows(guard, side, across) != allows(guard, Side.OTHER, across)
          || allows(guard, across, side) != allows(guard, across, Side.OTHER)) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsLine(Side side) {
    return side == Side.NOTHING || side == Side.LINE_END;
  }

  private static int where(BiPredicate<Side, Side> condition) {
    int guard = NEVER;
    for (Side before : Side.values()) {
      for (Side after : Side.values()) {
        guard |= condition.test(before, after) ? bit(before, after) : 0;
      }
    }
    return guard;
  }

  @SuppressWarnings("EnumOrdinal") // The bits never leave this class.
  private static int bit(Side before, Side after) {
    return 1 << (4 * before.ordinal() + after.ordinal());
  }
}
