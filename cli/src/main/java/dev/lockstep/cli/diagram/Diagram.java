package dev.lockstep.cli.diagram;

import java.util.List;

/**
 * An automaton to draw. Its texts are free of control characters, but not yet escaped for a format.
 *
 * @param boxes the entry first, and each other box after one that points to it; an arrow points
 *     backwards only if it closes a loop
 */
public record Diagram(String caption, List<Box> boxes) {
  /**
   * One state, or several folded together.
   *
   * @param name the number of the state; empty for several
   * @param atomic whether it is inside an atomic group
   * @param arrows the one to draw straight on comes first
   */
  public record Box(String name, Shape shape, String label, boolean atomic, List<Arrow> arrows) {}

  /** An arrow to the box with this index. */
  public record Arrow(int target, Line line) {}

  /** What a box does. */
  public enum Shape {
    CHARACTER,
    /** It has two arrows, a FIRST and a SECOND. */
    CHOICE,
    /** Any other move that consumes nothing. */
    STEP,
    COMMIT,
    MATCH,
    FOLD
  }

  /** What an arrow means. */
  public enum Line {
    PLAIN,
    FIRST,
    SECOND,
    /** To the start of a lookaround or of a called group. */
    BODY
  }
}
