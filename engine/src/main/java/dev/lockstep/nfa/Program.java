package dev.lockstep.nfa;

import dev.lockstep.syntax.rewrite.Factoring;
import dev.lockstep.syntax.rewrite.RegularReferences;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An immutable Thompson NFA in flat arrays indexed by state. Its empty moves form no cycle.
 *
 * <p>Group {@code g} has slots {@code 2g} and {@code 2g + 1}. No state saves the end of group 0,
 * and only {@code \K} saves its start.
 */
public final class Program {
  /** No state. */
  public static final int NONE = -1;

  /** A {@link #scope} bit: the state is somewhere inside a lookahead. */
  public static final int IN_LOOKAHEAD = 1;

  /** A {@link #scope} bit: the state is somewhere inside a lookbehind. */
  public static final int IN_LOOKBEHIND = 2;

  /** Kept with the scope: the state's own routine matches from right to left. */
  static final int BACKWARD = 4;

  /** In place of a CHAR state's {@code alt}: see {@link Node.Chars#takesHalfPair}. */
  static final int TAKES_HALF_PAIR = -2;

  private final Tree tree;
  private final int entry;
  private final Map<Integer, Integer> calleeEntries;
  private final byte[] ops;
  private final int[] nexts;
  private final int[] alts;
  private final byte[] depths;
  private final int[] groups;
  private final byte[] scopes;
  private final Object[] operands;
  private final int hollowLooks;
  // Built on first use; threads that race build equal, immutable values.
  private @Nullable Graph graph;
  private @Nullable FirstUnits firstUnits;

  Program(Tree tree, ProgramBuffer code, int entry, Map<Integer, Integer> calleeEntries) {
    this.tree = tree;
    this.entry = entry;
    this.calleeEntries = calleeEntries;
    this.ops = code.ops;
    this.nexts = code.nexts;
    this.alts = code.alts;
    this.depths = code.depths;
    this.groups = code.groups;
    this.scopes = code.scopes;
    this.operands = code.operands;
    this.hollowLooks = code.hollowLooks;
  }

  /** Compiles a tree whose cost the parser has accepted, in time linear in that cost. */
  public static Program of(Tree tree) {
    return new Compiler(tree, spelledOut(tree.root())).compile();
  }

  /**
   * Compiles a regular tree after {@link Factoring}. The rewritten tree is many times the size of
   * the program, so the states do not keep their {@link #node}.
   */
  public static Program factored(Tree tree) {
    return new Compiler(tree, spelledOut(Factoring.of(tree).root())).compile();
  }

  private static Node spelledOut(Node root) {
    return root.facts().has(Facts.HAS_REPEATS) ? RegularReferences.spellOut(root) : root;
  }

  public Tree tree() {
    return tree;
  }

  public Facts facts() {
    return tree.facts();
  }

  public int size() {
    return ops.length;
  }

  public int entry() {
    return entry;
  }

  public int slotCount() {
    return 2 * (tree.groupCount() + 1);
  }

  public byte op(int state) {
    return ops[state];
  }

  public int next(int state) {
    return nexts[state];
  }

  public int alt(int state) {
    return alts[state];
  }

  /** The number of atomic groups around a state, inside its own lookaround. */
  public int depth(int state) {
    return depths[state];
  }

  /** For a state of a regular program with a depth: a number for its innermost atomic group. */
  public int atomicGroup(int state) {
    return groups[state];
  }

  /** The kinds of lookaround around a state, which decide how far past a region it may see. */
  public int scope(int state) {
    return scopes[state] & ~BACKWARD;
  }

  /** Whether a state is in the body of a lookbehind that matches from right to left. */
  public boolean isBackward(int state) {
    return (scopes[state] & BACKWARD) != 0;
  }

  /**
   * Whether a state asks about the text around it: an anchor, a lookaround, or a choice inside an
   * atomic group, which holds if its first branch reaches the group's COMMIT.
   */
  public boolean isCondition(int state) {
    byte op = ops[state];
    return op == Op.ASSERT || op == Op.LOOK || (op == Op.SPLIT && depths[state] > 0);
  }

  /** Whether a state is a CHAR with only the end of its routine after it. */
  public boolean isLastCharacter(int state) {
    return ops[state] == Op.CHAR && ops[nexts[state]] == Op.MATCH;
  }

  /** The set of a CHAR or CHAR_BEFORE state. */
  public CodePointSet set(int state) {
    return (CodePointSet) operands[state];
  }

  /** Whether a CHAR state takes a code point from {@link Text#decodeUpTo}. */
  public boolean accepts(int state, int codePoint) {
    return codePoint < Text.HALF_PAIR
        ? set(state).contains(codePoint)
        : alts[state] == TAKES_HALF_PAIR && set(state).contains(codePoint - Text.HALF_PAIR);
  }

  /** The slot of a SAVE or CLEAR state. */
  public int slot(int state) {
    return alts[state];
  }

  /** The anchor of an ASSERT state. */
  public Anchor anchor(int state) {
    return assertion(state).anchor();
  }

  public Node.Assertion assertion(int state) {
    return (Node.Assertion) operands[state];
  }

  /** The lookaround of a LOOK state. */
  public Node.Look look(int state) {
    return (Node.Look) operands[state];
  }

  /** The node that a state other than CHAR was compiled from. */
  public Node node(int state) {
    return (Node) operands[state];
  }

  /** Where a CALL of a group starts. */
  public int calleeEntry(int group) {
    return calleeEntries.getOrDefault(group, NONE);
  }

  /** The units that each state can go on with. */
  public FirstUnits firstUnits() {
    FirstUnits built = firstUnits;
    if (built == null) {
      built = new FirstUnits(this);
      firstUnits = built;
    }
    return built;
  }

  /** The orders and reverse edges of a regular program. */
  public Graph graph() {
    Graph built = graph;
    if (built == null) {
      built = new Graph(this);
      graph = built;
    }
    return built;
  }

  /** The memory that it holds beyond its tree, with what it has built so far. */
  public long bytes() {
    return 2 * Heap.OBJECT
        + 3 * Heap.array(size(), 1)
        + 2 * Heap.ints(size())
        + Heap.ints(groups.length)
        + Heap.references(size())
        + (long) Heap.OBJECT * (calleeEntries.size() + 3L * hollowLooks)
        + (graph == null ? 0 : graph.bytes())
        + (firstUnits == null ? 0 : Heap.OBJECT + Heap.array(2L * size(), Long.BYTES));
  }
}
