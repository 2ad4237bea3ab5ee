package dev.lockstep.syntax.rewrite;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the states of a program that has a copy of each state for each string that the groups
 * <em>live</em> there can hold: those that may have been set, and may yet be read.
 *
 * <p>It lays the tree out in the order of matching, as a row of weights. A group is live over one
 * stretch of the row, and multiplies the weights there. Inside a group that is read, a state is
 * also copied for each prefix of its strings that can lead there.
 */
final class LiveGroups {
  /** A loop or a lookaround. What is read in it is live until its end. */
  private static final class Span {
    final int start;
    final boolean inLoop;
    int end;

    Span(int start, boolean inLoop) {
      this.start = start;
      this.inLoop = inLoop;
    }
  }

  /** What is known of one group number. All are indexes of the row. */
  private static final class Life {
    int firstSet = Integer.MAX_VALUE;
    int lastSet;

    /** As firstSet, but from the start of any loop that can carry the string around. */
    int firstCarried = Integer.MAX_VALUE;

    int firstRead = Integer.MAX_VALUE;
    int lastRead;
    final List<Span> readIn = new ArrayList<>();

    /** Whether every path to the node being visited has passed lastSet. */
    boolean isSurelySet;

    boolean mayBeReadUnset;
    boolean mayBeReadStale;
    @Nullable Span look;
    boolean isInSeveralRoutines;
  }

  /** A node whose children are being visited. */
  private static final class Visit {
    final Node node;
    int child;
    int surelySetBefore;
    @Nullable Span span;
    @Nullable Span look;
    @Nullable Span outermostLoop;
    boolean backward;
    boolean captures;

    // How often the compiler unrolls it, and how many loops around it can match nothing.
    long copies = 1;
    int emptyLoops;

    long prefixes = 1;

    /** The prefixes where its next child starts. */
    long childPrefixes;

    Visit(Node node) {
      this.node = node;
    }
  }

  private final GroupValues values;
  private final Map<Integer, Life> lives = new HashMap<>();
  private final List<Life> surelySet = new ArrayList<>();
  private final List<Span> openSpans = new ArrayList<>();
  private final CompileLimits limits;
  private long[] weights = new long[16];
  private int length;

  LiveGroups(Node root, GroupValues values, CompileLimits limits) {
    this.values = values;
    this.limits = limits;
    ArrayDeque<Visit> path = new ArrayDeque<>();
    enter(new Visit(root), path);
    while (!path.isEmpty() && limits.trySpend(1)) {
      Visit visit = path.getFirst();
      if (visit.node instanceof Node.Alternation) {
        forgetSince(visit.surelySetBefore);
      }
      if (visit.child < visit.node.children().size()) {
        enter(nextChild(visit), path);
      } else {
        leave(path.pop());
      }
    }
  }

  /** The bound, with the state that ends the pattern. It saturates. */
  long states() {
    for (Map.Entry<Integer, Life> entry : lives.entrySet()) {
      Life life = entry.getValue();
      int from = life.mayBeReadUnset ? life.firstCarried : life.firstSet;
      int to = life.lastRead + 1;
      for (Span span : life.readIn) {
        to = Math.max(to, span.end);
      }
      if (!limits.trySpend(Math.max(0, to - from))) {
        return Node.UNBOUNDED;
      }
      int strings = values.count(entry.getKey()) + (life.mayBeReadUnset ? 1 : 0);
      for (int i = from; i < to; i++) {
        weights[i] = times(weights[i], strings);
      }
    }
    return Math.min(1 + Arrays.stream(weights, 0, length).sum(), Node.UNBOUNDED);
  }

  /** Whether the string of one of these groups may outlive the lookaround that set it. */
  boolean leavesLookaround(List<Integer> groups) {
    if (!limits.trySpend(groups.size())) {
      return true;
    }
    for (int group : groups) {
      Life life = lives.get(group);
      if (life != null && (life.isInSeveralRoutines || escapes(life, life.look))) {
        return true;
      }
    }
    return false;
  }

  private static boolean escapes(Life life, @Nullable Span look) {
    return look != null
        && (life.firstRead < look.start
            || life.lastRead >= look.end
            || (look.inLoop && life.mayBeReadStale));
  }

  private void enter(Visit visit, ArrayDeque<Visit> path) {
    Node node = visit.node;
    Facts facts = node.facts();
    if (node instanceof Node.Backreference reference) {
      read(reference);
      long spellings = visit.captures ? 2L * values.count(node) : 1;
      add(visit, times(spellings, Math.max(1, facts.maxLength())), visit.prefixes);
    } else if (visit.captures && node instanceof Node.Chars) {
      add(visit, 2L * values.count(node) - 1, visit.prefixes);
    } else if (facts.size() == 0
        || (!visit.captures && !facts.has(Facts.HAS_GROUP | Facts.HAS_BACKREFERENCE))) {
      append(times(visit.copies, facts.cost() + times(visit.emptyLoops, facts.size())));
    } else {
      open(visit);
      path.push(visit);
    }
  }

  /** Counts the states at its start, and sets what its children inherit. */
  private void open(Visit visit) {
    Node node = visit.node;
    visit.surelySetBefore = surelySet.size();
    visit.childPrefixes = visit.prefixes;
    visit.emptyLoops +=
        node instanceof Node.Repeat loop && loop.body().facts().minLength() == 0 ? 1 : 0;
    if (node instanceof Node.Look || (node instanceof Node.Repeat loop && loop.max() > 1)) {
      visit.span = new Span(length, visit.outermostLoop != null);
      openSpans.add(visit.span);
    }
    add(visit, ownStates(node) - (isBracket(node) ? 1 : 0), visit.prefixes);
    if (node instanceof Node.Group group) {
      visit.captures |= values.isRead(group.number());
    } else if (node instanceof Node.Look look) {
      visit.look = visit.span;
      visit.backward = look.backward();
      visit.captures = false;
      visit.childPrefixes = 1;
    } else if (node instanceof Node.Repeat repeat && repeat.max() > 1) {
      visit.outermostLoop = visit.outermostLoop == null ? visit.span : visit.outermostLoop;
      if (visit.captures) {
        double earlier = Math.pow(values.count(repeat.body()), repeat.max() - 1);
        visit.childPrefixes = times(visit.prefixes, (long) Math.min(earlier, values.count(node)));
      }
    }
  }

  private Visit nextChild(Visit parent) {
    List<Node> children = parent.node.children();
    int index = parent.child++;
    Visit visit = new Visit(children.get(parent.backward ? children.size() - 1 - index : index));
    visit.look = parent.look;
    visit.outermostLoop = parent.outermostLoop;
    visit.backward = parent.backward;
    visit.captures = parent.captures;
    visit.copies = times(parent.copies, copiesOfBody(parent.node));
    visit.emptyLoops = parent.emptyLoops;
    visit.prefixes = parent.childPrefixes;
    if (parent.captures && parent.node instanceof Node.Concat) {
      parent.childPrefixes = times(visit.prefixes, values.count(visit.node));
    }
    return visit;
  }

  private void leave(Visit visit) {
    Node node = visit.node;
    // The choices of a repeat may be met at either end, so they count at both.
    long states = node instanceof Node.Repeat ? ownStates(node) : isBracket(node) ? 1 : 0;
    add(visit, states, times(visit.prefixes, visit.captures ? values.count(node) : 1));
    if (visit.span != null) {
      openSpans.remove(openSpans.size() - 1).end = length;
    }
    if (node instanceof Node.Group group && values.isRead(group.number())) {
      set(life(group.number()), visit);
    } else if (node instanceof Node.Repeat repeat && repeat.min() == 0) {
      forgetSince(visit.surelySetBefore);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Spans are told apart by identity.
  private void set(Life life, Visit visit) {
    life.isInSeveralRoutines |= life.firstSet != Integer.MAX_VALUE && life.look != visit.look;
    life.look = visit.look;
    life.firstSet = Math.min(life.firstSet, length);
    life.lastSet = length;
    Span loop = visit.outermostLoop;
    life.firstCarried = Math.min(life.firstCarried, loop == null ? length : loop.start);
    life.isSurelySet = true;
    surelySet.add(life);
  }

  private void read(Node.Backreference reference) {
    for (int group : reference.groups()) {
      if (!limits.trySpend(1L + openSpans.size())) {
        return;
      }
      Life life = life(group);
      life.firstRead = Math.min(life.firstRead, length);
      life.lastRead = length;
      life.mayBeReadUnset |= !life.isSurelySet;
      // Where an unset group matches, each iteration also clears its groups.
      life.mayBeReadStale |= !life.isSurelySet && !reference.matchesUnset();
      for (Span span : openSpans) {
        if (!life.isSurelySet || span.start >= life.lastSet) {
          life.readIn.add(span);
          break;
        }
      }
    }
  }

  private void forgetSince(int count) {
    while (surelySet.size() > count) {
      surelySet.remove(surelySet.size() - 1).isSurelySet = false;
    }
  }

  private Life life(int group) {
    return lives.computeIfAbsent(group, unused -> new Life());
  }

  /** Whether a node has one state before its body, and one after. */
  private static boolean isBracket(Node node) {
    return node instanceof Node.Group || node instanceof Node.Atomic || node instanceof Node.Look;
  }

  private static long ownStates(Node node) {
    long own = node.facts().size();
    for (Node child : node.children()) {
      own -= copiesOfBody(node) * child.facts().size();
    }
    return own;
  }

  private static long copiesOfBody(Node node) {
    return node instanceof Node.Repeat repeat ? repeat.copies() : 1;
  }

  private void add(Visit visit, long states, long prefixes) {
    append(times(times(states, prefixes), times(visit.copies, 1L + visit.emptyLoops)));
  }

  private void append(long weight) {
    if (length == weights.length) {
      weights = Arrays.copyOf(weights, 2 * length);
    }
    weights[length++] = weight;
  }

  private static long times(long a, long b) {
    return Math.min(Math.min(a, Node.UNBOUNDED) * Math.min(b, Node.UNBOUNDED), Node.UNBOUNDED);
  }
}
