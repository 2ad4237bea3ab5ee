package dev.lockstep.stream;

import dev.lockstep.nfa.Graph;
import dev.lockstep.nfa.Op;
import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;

/** How many characters around a position the conditions of a program can see. */
final class Sight {
  /** A {@code $} looks across {@code \r\n} for one more character. */
  private static final int FINAL_LINE_END = 3;

  private final Program program;
  private final Graph graph;

  // By routine: how far it sees before its start, and beyond what it consumes.
  private final long[] back;
  private final long[] ahead;

  /**
   * Measures a regular program.
   *
   * @throws IllegalArgumentException if a lookbehind sees without bound; it gives only the reason
   */
  Sight(Program program) {
    this.program = program;
    this.graph = program.graph();
    this.back = new long[graph.routineCount()];
    this.ahead = new long[graph.routineCount()];
    for (int routine = graph.routineCount() - 1; routine >= 0; routine--) {
      for (int state : graph.order(routine)) {
        if (program.op(state) == Op.ASSERT || program.op(state) == Op.LOOK) {
          measure(routine, state);
        }
      }
    }
  }

  private void measure(int routine, int state) {
    ahead[routine] = Math.max(ahead[routine], ahead(state));
    if (program.op(state) == Op.ASSERT) {
      require(
          program.anchor(state) != Anchor.PREVIOUS_END || !isInLookbehind(program, state),
          "a lookbehind holds \\G");
      return;
    }
    Node.Look look = program.look(state);
    long own = look.behind() ? look.body().facts().maxLength() : 0;
    back[routine] = Math.max(back[routine], own + back[graph.routine(program.alt(state))]);
    require(back[routine] < Node.UNBOUNDED, "a lookbehind has no greatest length");
    require(
        !look.behind() || ahead(state) < Node.UNBOUNDED,
        "a lookbehind holds a lookahead that has no greatest length");
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  static boolean isInLookbehind(Program program, int state) {
    return (program.scope(state) & Program.IN_LOOKBEHIND) != 0;
  }

  /** The characters before the start of an attempt that it may read. An anchor reads one. */
  int back() {
    return (int) back[Graph.MAIN] + 1;
  }

  /** How many characters must follow a position before an anchor or a lookaround there is sure. */
  long ahead(int state) {
    if (program.op(state) == Op.ASSERT) {
      return switch (program.anchor(state)) {
        case TEXT_START, PREVIOUS_END -> 0;
        case FINAL_LINE_END, FINAL_LINE_END_UNIX -> FINAL_LINE_END;
        default -> 1;
      };
    }
    Node.Look look = program.look(state);
    Facts body = look.body().facts();
    // An atomic group in a lookbehind chooses its branch by the text past the lookbehind's end.
    long consumed = !look.behind() || body.has(Facts.HAS_ATOMIC) ? body.maxLength() : 0;
    return consumed + ahead[graph.routine(program.alt(state))];
  }
}
