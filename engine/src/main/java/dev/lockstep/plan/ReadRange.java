package dev.lockstep.plan;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * How far beyond its match a pattern may read. A {@code Scanner} asks for the end flags after each
 * token, and this settles most of them without a second search.
 *
 * <p>Call a class <em>open</em> if the pattern may read on without bound after it. Every attempt
 * that gets past a character of no open class has taken it with another class, and soon ends.
 */
public final class ReadRange {
  static final ReadRange UNKNOWN = new ReadRange(CodePointSet.ALL, 0, true, false);

  // Together they bound the work and the memory of the analysis.
  private static final int MAX_NODES = 2_000;
  private static final int MAX_RANGES = 8_000;

  /** A class that more characters than this can follow counts as open. */
  private static final int MAX_TAIL = 64;

  private static final int MAX_CHARS_TRIED = 16;

  /** A {@code $} holds before a final {@code \r\n}, so it sees the end from that far. */
  private static final int ANCHOR_SIGHT = 2;

  /** A node, and the most characters that may be read after it. */
  private record Visit(Node node, long tail) {}

  private final CodePointSet open;
  private final int charsReadAfter;
  private final boolean looksBack;
  private final boolean endsInLoop;

  private ReadRange(CodePointSet open, int charsReadAfter, boolean looksBack, boolean endsInLoop) {
    this.endsInLoop = endsInLoop;
    this.open = open;
    this.charsReadAfter = charsReadAfter;
    this.looksBack = looksBack;
  }

  static ReadRange of(Node root) {
    if (root.facts().has(Facts.IRREGULAR | Facts.HAS_BACKREFERENCE | Facts.HAS_CODE_UNIT)) {
      return UNKNOWN;
    }
    CodePointSet.Builder open = new CodePointSet.Builder();
    int longestTail = -1;
    boolean looksBack = false;
    int nodes = 0;
    int ranges = 0;
    Deque<Visit> visits = new ArrayDeque<>();
    visits.push(new Visit(root, 0));
    while (!visits.isEmpty()) {
      Visit visit = visits.pop();
      if (visit.node instanceof Node.Chars chars && visit.tail > MAX_TAIL) {
        open.add(chars.set());
        ranges += chars.set().rangeCount();
      } else if (visit.node instanceof Node.Chars) {
        longestTail = Math.max(longestTail, (int) visit.tail);
      }
      looksBack |= looksBack(visit.node);
      nodes += visit.node.children().size();
      if (nodes > MAX_NODES || ranges > MAX_RANGES) {
        return UNKNOWN;
      }
      pushChildren(visit, visits);
    }
    int sight = root.facts().has(Facts.HAS_ANCHOR) ? ANCHOR_SIGHT : 0;
    return new ReadRange(
        open.build(), 2 * Math.max(longestTail, 0) + sight, looksBack, endsInLoop(root));
  }

  private static boolean endsInLoop(Node root) {
    Node last = root;
    while (last instanceof Node.Group
        || (last instanceof Node.Concat && !last.children().isEmpty())) {
      last = last.children().get(last.children().size() - 1);
    }
    return last instanceof Node.Repeat loop
        && loop.max() == Node.UNBOUNDED
        && loop.greed() != Node.Greed.LAZY
        && loop.body().facts().minLength() > 0
        && !loop.body().facts().has(Facts.HAS_ANCHOR | Facts.HAS_LOOK);
  }

  /** Whether every match ends in a loop that has tried to read one more character. */
  boolean endsInLoop() {
    return endsInLoop;
  }

  long bytes() {
    return 2 * Heap.OBJECT + Heap.ints(2L * open.rangeCount());
  }

  private static void pushChildren(Visit parent, Deque<Visit> visits) {
    long tail = parent.node instanceof Node.Look ? 0 : parent.tail;
    if (parent.node instanceof Node.Repeat repeat && repeat.max() > 1) {
      tail += mostRead(repeat);
    }
    List<Node> children = parent.node.children();
    for (int i = children.size() - 1; i >= 0; i--) {
      visits.push(new Visit(children.get(i), tail));
      tail += parent.node instanceof Node.Concat ? mostRead(children.get(i)) : 0;
    }
  }

  private static int mostRead(Node node) {
    return node.facts().has(Facts.HAS_LOOK) ? Node.UNBOUNDED : node.facts().maxLength();
  }

  private static boolean looksBack(Node node) {
    if (node instanceof Node.Assertion assertion) {
      Anchor anchor = assertion.anchor();
      return !assertion.facts().has(Facts.ENDS_AT_TEXT_END)
          && anchor != Anchor.LINE_END
          && anchor != Anchor.LINE_END_UNIX;
    }
    return node instanceof Node.Look look && look.behind();
  }

  /** Whether it matters to the pattern that the start of a region is not that of the text. */
  public boolean looksBack() {
    return looksBack;
  }

  /** True only if no attempt up to that of a match can have met the end of the region. */
  public boolean staysClearOfEnd(CharSequence text, int matchStart, int matchEnd, int regionEnd) {
    int first = Math.max(matchStart, matchEnd - 1);
    int limit = first + Math.min(MAX_CHARS_TRIED, regionEnd - charsReadAfter - 1 - first);
    for (int at = first; at < limit; at++) {
      char c = text.charAt(at);
      if (!open.contains(c) && !Character.isSurrogate(c)) {
        return true;
      }
    }
    return false;
  }
}
