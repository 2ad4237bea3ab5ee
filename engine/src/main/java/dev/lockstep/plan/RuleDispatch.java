package dev.lockstep.plan;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Tells a lexer which rules of a set can match at a position, from the first units there. It has a
 * row of bits for each of those places and each ASCII character. Immutable.
 */
public final class RuleDispatch {
  /** Stands for every unit beyond ASCII, and for the end of the text. */
  public static final int OTHER = 0x80;

  /** Two units tell most keywords from a name. */
  private static final int PLACES = 2;

  /** A node that may begin after so many characters of a match. */
  private record Visit(Node node, int place) {}

  private final int words;
  private final long[] bits;

  RuleDispatch(List<Plan> plans) {
    words = (plans.size() + Long.SIZE - 1) / Long.SIZE;
    bits = new long[PLACES * (OTHER + 1) * words];
    for (int rule = 0; rule < plans.size(); rule++) {
      Tree tree = plans.get(rule).tree();
      add(rule, tree);
      if (tree.utf8() != null) {
        add(rule, tree.utf8());
      }
    }
  }

  private void add(int rule, Tree tree) {
    for (int place = 0; place < PLACES; place++) {
      long[] units = unitsAt(tree.root(), place);
      for (int unit = 0; unit <= OTHER; unit++) {
        if ((units[unit / Long.SIZE] >>> unit & 1) != 0) {
          bits[(place * (OTHER + 1) + unit) * words + rule / Long.SIZE] |= 1L << rule;
        }
      }
    }
  }

  /**
   * Two words for the ASCII characters that may stand at a place of a match, and one for others.
   */
  private static long[] unitsAt(Node root, int place) {
    long[] any = {-1, -1, -1};
    if (root.facts().minLength() <= place || root.facts().has(Facts.IRREGULAR)) {
      return any;
    }
    long[] units = new long[3];
    int visitsLeft = 4 * root.facts().size() + Long.SIZE;
    Deque<Visit> visits = new ArrayDeque<>(List.of(new Visit(root, 0)));
    while (!visits.isEmpty()) {
      Visit visit = visits.pop();
      if (visit.node instanceof Node.Chars chars && visit.place == place) {
        CodePointSet set = chars.set();
        units[0] |= set.asciiBits(0);
        units[1] |= set.asciiBits(1);
        units[2] |= set.isAscii() ? 0 : 1;
      } else if (visit.node instanceof Node.Backreference
          || visit.node instanceof Node.CodeUnit
          || visitsLeft-- < 0) {
        return any;
      } else if (visit.node.facts().maxLength() > place - visit.place) {
        pushChildren(visit, place, visits);
      }
    }
    return units;
  }

  private static void pushChildren(Visit parent, int place, Deque<Visit> visits) {
    long least = parent.place;
    long most = parent.node instanceof Node.Repeat repeat && repeat.max() > 1 ? place : least;
    for (Node child : parent.node.children()) {
      for (long at = least; at <= Math.min(most, place); at++) {
        visits.push(new Visit(child, (int) at));
      }
      if (parent.node instanceof Node.Concat) {
        least += child.facts().minLength();
        most += child.facts().maxLength();
      }
    }
  }

  /** The number of words in a row. */
  public int words() {
    return words;
  }

  /** One word of the rules that can match before two units, each at most {@link #OTHER}. */
  public long rules(int first, int second, int word) {
    long rules = bits[first * words + word];
    // After a unit beyond ASCII, the second need not start a character.
    return first == OTHER ? rules : rules & bits[(OTHER + 1 + second) * words + word];
  }
}
