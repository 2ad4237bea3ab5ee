package dev.lockstep.agent.route;

import static dev.lockstep.agent.route.Departures.ALWAYS;
import static dev.lockstep.agent.route.Departures.IN_FIND;
import static dev.lockstep.agent.route.Departures.IN_REGION;
import static dev.lockstep.agent.route.Departures.WITH_PAIRS;

import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shapes behind each row of "Matches that differ" in docs/migration.md.
 *
 * <p>Most are about a part that the JDK matches <em>apart</em>: a lookaround, an atomic group, or
 * an iteration that it never goes back into. It does not undo the groups that such a part has set.
 */
final class DepartureFinder {
  // What lies around a node.
  private static final int APART = 1;
  private static final int IN_LEADING_LOOK = 1 << 1;
  private static final int NOT_ON_EVERY_PATH = 1 << 2;
  private static final int IN_LOOP = 1 << 3;
  private static final int IN_LOOK = 1 << 4;
  private static final int IN_LOOKBEHIND = 1 << 5;

  /** Nothing before it has a choice, so if it fails, all of that start does. */
  private static final int LEADING = 1 << 6;

  /** A group that the JDK repeats apart, and itself sets back. */
  private static final int RESTORED = 1 << 7;

  /** In place of all those: the group has been visited. */
  private static final int CLOSED = -1;

  private static final int MAX_NODES_OF_ONE_WAY = 1_000;

  private record Visit(Node node, int around) {}

  private final LockstepRoute route;
  private final ArrayDeque<Visit> visits = new ArrayDeque<>();
  private final BitSet closedGroups = new BitSet();
  private @Nullable BitSet repeatedGroups;
  private int kinds;
  private boolean hasGroupApart;
  private boolean hasEarlyReference;
  private boolean takesPairs;
  private boolean mayHoldInsidePair;

  private DepartureFinder(LockstepRoute route) {
    this.route = route;
  }

  static int kinds(Tree tree, LockstepRoute route) {
    if ((route.flags & Pattern.LITERAL) == 0
        && (((route.flags | tree.flags()) & Pattern.CANON_EQ) != 0 || usesClusters(route.source))) {
      return ALWAYS;
    }
    return new DepartureFinder(route).walk(tree.root());
  }

  /**
   * It looks for {@code \X}, {@code \b{g}} and the inline flag of CANON_EQ, and errs toward yes.
   */
  private static boolean usesClusters(String source) {
    for (int at = source.indexOf("(?"); at >= 0; at = source.indexOf("(?", at + 2)) {
      for (int i = at + 2;
          i < source.length() && "idmsuxUc \t\n".indexOf(source.charAt(i)) >= 0;
          i++) {
        if (source.charAt(i) == 'c') {
          return true;
        }
      }
    }
    return source.contains("\\X") || (source.contains("\\b") && source.contains("{g"));
  }

  private int walk(Node root) {
    visits.push(new Visit(root, LEADING));
    while (!visits.isEmpty() && (kinds & ALWAYS) == 0) {
      Visit visit = visits.pop();
      visit(visit.node, visit.around);
    }
    if (hasGroupApart && hasEarlyReference) {
      kinds |= ALWAYS;
    }
    // The JDK tries starts between the halves of a pair, which shows only if it can match there.
    if (mayHoldInsidePair && (takesPairs || root.facts().minLength() == 0)) {
      kinds |= WITH_PAIRS;
    }
    return root.facts().has(Facts.STARTS_AT_TEXT_START) ? kinds & ~IN_FIND : kinds;
  }

  private void visit(Node node, int around) {
    int inner = around & ~(LEADING | RESTORED);
    if (node instanceof Node.Chars chars) {
      visitSet(chars.set(), around);
    } else if (node instanceof Node.Concat) {
      visitSequence(node.children(), around);
    } else if (node instanceof Node.Alternation) {
      for (int i = node.children().size() - 1; i >= 0; i--) {
        visits.push(new Visit(node.children().get(i), inner | NOT_ON_EVERY_PATH));
      }
    } else if (node instanceof Node.Repeat repeat) {
      visitRepeat(repeat, inner);
    } else if (node instanceof Node.Group group && around == CLOSED) {
      closedGroups.set(group.number());
    } else if (node instanceof Node.Group group) {
      visitGroup(group, around);
    } else if (node instanceof Node.Atomic atomic) {
      visits.push(new Visit(atomic.body(), inner | APART));
    } else if (node instanceof Node.Look look) {
      visitLook(look, around);
    } else if (node instanceof Node.Assertion assertion) {
      visitAnchor(assertion.anchor(), around);
    } else if (node instanceof Node.Backreference reference) {
      for (int group : reference.groups()) {
        hasEarlyReference |= !closedGroups.get(group);
      }
      mayHoldInsidePair = true;
    }
  }

  private void visitSequence(List<Node> parts, int around) {
    int leading = 0;
    while (leading < parts.size()
        && (parts.get(leading) instanceof Node.Look
            || parts.get(leading) instanceof Node.Assertion)) {
      leading++;
    }
    for (int i = parts.size() - 1; i >= 0; i--) {
      Node part = parts.get(i);
      if (!(part instanceof Node.Chars chars && chars.set().isAscii())) {
        visits.push(new Visit(part, around & ~RESTORED & (i < leading ? ~0 : ~LEADING)));
      }
    }
  }

  private void visitSet(CodePointSet set, int around) {
    int last = set.rangeCount() - 1;
    if (last < 0 || set.last(last) < Character.MIN_SURROGATE) {
      return;
    }
    boolean hasWhole = set.last(last) >= Character.MIN_SUPPLEMENTARY_CODE_POINT;
    boolean hasHalf = false;
    for (int range = last; range >= 0 && set.last(range) >= Character.MIN_SURROGATE; range--) {
      hasHalf |= set.first(range) <= Character.MAX_SURROGATE;
    }
    takesPairs |= hasWhole || hasHalf;
    boolean tellsHalfFromWhole =
        hasHalf
            && (set.last(last) < Character.MAX_CODE_POINT
                || set.first(last) > Character.MIN_SUPPLEMENTARY_CODE_POINT
                || !CodePointSet.range(Character.MIN_SURROGATE, Character.MAX_SURROGATE)
                    .minus(set)
                    .isEmpty());
    if (tellsHalfFromWhole || ((hasWhole || hasHalf) && (around & IN_LOOKBEHIND) != 0)) {
      kinds |= WITH_PAIRS;
    }
  }

  private void visitRepeat(Node.Repeat repeat, int around) {
    Node body = repeat.body();
    boolean isPossessive = repeat.greed() == Node.Greed.POSSESSIVE;
    boolean isOption = repeat.min() == 0 && repeat.max() == 1;
    boolean isApart = isPossessive || (!isOption && hasOneWay(body));
    boolean mayBeEmpty = body.facts().minLength() == 0;
    if (repeat.min() > 1 && (isPossessive || mayBeEmpty) && !hasOneWay(body)) {
      kinds |= ALWAYS;
    }
    int inner =
        around
            | (repeat.min() == 0 || repeat.min() < repeat.max() ? NOT_ON_EVERY_PATH : 0)
            | (repeat.max() > 1 ? IN_LOOP : 0);
    boolean isRestored =
        isApart
            && !mayBeEmpty
            && (around & (APART | IN_LOOP)) == 0
            && body instanceof Node.Group group
            && repeatedGroups().get(group.number());
    visits.push(new Visit(body, inner | (isRestored ? RESTORED : isApart ? APART : 0)));
  }

  private BitSet repeatedGroups() {
    if (repeatedGroups == null) {
      repeatedGroups = route.jdkRepeatedGroups();
    }
    return repeatedGroups;
  }

  /** A group that every path sets is set anew by the one that matches, whatever was left in it. */
  private void visitGroup(Node.Group group, int around) {
    hasGroupApart |= (around & (APART | IN_LEADING_LOOK | RESTORED)) != 0;
    if ((around & NOT_ON_EVERY_PATH) != 0) {
      kinds |= (around & APART) != 0 ? ALWAYS : (around & IN_LEADING_LOOK) != 0 ? IN_FIND : 0;
    }
    int inner = (around & ~(LEADING | RESTORED)) | ((around & RESTORED) != 0 ? APART : 0);
    visits.push(new Visit(group, CLOSED));
    visits.push(new Visit(group.body(), inner));
  }

  private void visitLook(Node.Look look, int around) {
    mayHoldInsidePair = true;
    if (look.behind() && look.body().facts().maxLength() == Node.UNBOUNDED) {
      kinds |= ALWAYS;
    }
    int inner =
        (around & ~(LEADING | RESTORED))
            | IN_LOOK
            | ((around & LEADING) != 0 ? IN_LEADING_LOOK : APART)
            | (look.behind() ? IN_LOOKBEHIND : 0)
            | (look.negated() ? NOT_ON_EVERY_PATH : 0);
    visits.push(new Visit(look.body(), inner));
  }

  private void visitAnchor(Anchor anchor, int around) {
    if (anchor == Anchor.TEXT_START && (around & IN_LOOK) != 0) {
      kinds |= IN_REGION;
    }
    mayHoldInsidePair |=
        anchor == Anchor.PREVIOUS_END
            || anchor == Anchor.NOT_WORD_BOUNDARY
            || anchor == Anchor.NOT_LEGACY_WORD_BOUNDARY
            || anchor == Anchor.NOT_UNICODE_WORD_BOUNDARY;
  }

  /** Whether nothing after a node can make it match in another way. It errs toward yes. */
  private static boolean hasOneWay(Node body) {
    if (body instanceof Node.Chars) {
      return true;
    }
    ArrayDeque<Node> open = new ArrayDeque<>();
    open.push(body);
    for (int count = 0; count < MAX_NODES_OF_ONE_WAY && !open.isEmpty(); count++) {
      Node node = open.pop();
      if (node instanceof Node.Alternation
          || (node instanceof Node.Repeat repeat && repeat.min() != repeat.max())) {
        return false;
      } else if (!(node instanceof Node.Look || node instanceof Node.Atomic)) {
        for (Node child : node.children()) {
          open.push(child);
        }
      }
    }
    return true;
  }
}
