package dev.lockstep.literal;

import dev.lockstep.nfa.Program;
import dev.lockstep.search.Anchors;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The conditions on one side of a {@link WordList}. */
final class Flank {
  /** Below this are the alphabets, whose letters are looked up in a table. */
  private static final int TABULATED = 0x800;

  // What a character is to a word boundary. Between two that are known, no other has a say.
  private static final byte UNKNOWN = 0;
  private static final byte WORD = 1;
  private static final byte GAP = 2;

  private final Node[] conditions;
  private final byte @Nullable [] kinds;

  Flank(List<Node> conditions) {
    this.conditions = conditions.toArray(new Node[0]);
    this.kinds =
        conditions.size() == 1 && conditions.get(0) instanceof Node.Assertion assertion
            ? kinds(assertion.anchor())
            : null;
  }

  /** Whether a node is an anchor, or a lookaround of one character. */
  static boolean canTest(Node node) {
    return node instanceof Node.Assertion
        || (node instanceof Node.Look look
            && look.body() instanceof Node.Chars chars
            && !chars.takesHalfPair());
  }

  /** Whether a node is the same as a condition that {@link #canTest} has admitted. */
  static boolean isSame(Node condition, Node node) {
    if (!canTest(node)) {
      return false;
    } else if (condition instanceof Node.Look one && node instanceof Node.Look other) {
      return one.behind() == other.behind()
          && one.negated() == other.negated()
          && set(one).equals(set(other));
    }
    return condition instanceof Node.Assertion one
        && node instanceof Node.Assertion other
        && one.anchor() == other.anchor();
  }

  private static CodePointSet set(Node.Look look) {
    return ((Node.Chars) look.body()).set();
  }

  private static byte @Nullable [] kinds(Anchor anchor) {
    if (anchor != Anchor.WORD_BOUNDARY
        && anchor != Anchor.LEGACY_WORD_BOUNDARY
        && anchor != Anchor.ASCII_WORD_BOUNDARY
        && anchor != Anchor.UNICODE_WORD_BOUNDARY) {
      return null;
    }
    int word = Anchors.kind(anchor, 'a');
    int gap = Anchors.kind(anchor, ' ');
    byte[] kinds = new byte[TABULATED];
    for (int c = 0; c < kinds.length; c++) {
      int kind = Anchors.kind(anchor, c);
      kinds[c] = kind == word ? WORD : kind == gap ? GAP : UNKNOWN;
    }
    return kinds;
  }

  boolean holds(Search s, int at) {
    if (kinds != null && at > s.regionStart() && at < s.regionEnd()) {
      int before = kind(s.text().decodeBefore(at, 0));
      int after = kind(s.text().decode(at));
      if (before != UNKNOWN && after != UNKNOWN) {
        return before != after;
      }
    }
    s.budget().spend(conditions.length);
    for (Node condition : conditions) {
      if (!holds(condition, s, at)) {
        return false;
      }
    }
    return true;
  }

  private static boolean holds(Node condition, Search s, int at) {
    if (condition instanceof Node.Look look) {
      int c = look.behind() ? characterBefore(s, at) : characterAfter(s, at);
      return look.negated() != (c >= 0 && set(look).contains(c));
    }
    return Anchors.holds(((Node.Assertion) condition).anchor(), 0, s, at);
  }

  /** The whole character that a lookbehind sees, or -1. */
  private static int characterBefore(Search s, int at) {
    int floor = s.floor(Program.IN_LOOKBEHIND);
    return at > floor && !s.text().splitsCharacter(at)
        ? Text.codePoint(s.text().decodeBefore(at, floor))
        : -1;
  }

  /** The whole character that a lookahead sees, or -1. */
  private static int characterAfter(Search s, int at) {
    int room = s.ceiling(Program.IN_LOOKAHEAD) - at;
    if (room <= 0) {
      return -1;
    }
    int decoded = s.text().decode(at);
    return Text.width(decoded) <= room ? Text.codePoint(decoded) : -1;
  }

  private int kind(int decoded) {
    int c = Text.codePoint(decoded);
    return kinds != null && c < kinds.length ? kinds[c] : UNKNOWN;
  }

  /** The memory that it holds. */
  long bytes() {
    return Heap.OBJECT
        + Heap.references(conditions.length)
        + Heap.array(kinds == null ? 0 : kinds.length, 1);
  }
}
