package dev.lockstep.literal.needle;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the needles of a pattern, from the leaves up. Anchors and negative lookarounds are taken to
 * hold always, and atomic groups to be plain ones: both only add matches, so what is required of
 * the looser pattern is required of the real one.
 */
public final class NeedleExtractor {
  /** Every match has one of these needles, with no more than {@code before} in front of it. */
  public record Required(List<Needle> needles, Extent before, Place place, double cost) {}

  /**
   * What is known of a subtree.
   *
   * @param heads every match starts with one of these; in the order that a backtracker tries them
   * @param clauses all of these hold, each of a different part of the subtree; the best first
   */
  public record Summary(
      List<Needle> heads, List<Required> clauses, @Nullable ClassRun run, Extent reach) {
    private static Summary of(List<Needle> heads, @Nullable Required required, Extent reach) {
      return new Summary(heads, required == null ? List.of() : List.of(required), null, reach);
    }

    public @Nullable Required best() {
      return clauses.isEmpty() ? null : clauses.get(0);
    }
  }

  /** What the parts of a sequence from {@code first} to {@code last} require. */
  private record Span(Required required, int first, int last) {}

  private record Frame(Node node, List<Node> parts, List<Summary> done) {}

  public static final int MAX_CLAUSES = 3;

  /** The most needles that joining two choices makes, unless one of them already has more. */
  private static final int MAX_PRODUCT = 64;

  /** The most parts of a sequence that one needle runs through. */
  private static final int MAX_SPAN = Needle.MAX_LENGTH;

  private static final List<Needle> UNKNOWN = List.of(Needle.EMPTY.cut());
  private static final Summary NOTHING = Summary.of(List.of(Needle.EMPTY), null, Extent.NOTHING);
  private static final Summary ANYTHING = Summary.of(UNKNOWN, null, Extent.ANYTHING);

  private final NeedleUse goal;
  // Nodes and sets yet to be handled: in proportion to the pattern, and so to its compile limits.
  private long allowance;

  private NeedleExtractor(NeedleUse goal, long allowance) {
    this.goal = goal;
    this.allowance = allowance;
  }

  public static Summary summarize(Node root, NeedleUse goal) {
    // A verb makes the result depend on attempts that fail, so none may be skipped.
    if (root.facts().has(Facts.HAS_VERB)) {
      return ANYTHING;
    }
    long size = root.facts().size();
    return new NeedleExtractor(goal, 4 * size + Math.min(2_000 + 32 * size, 200_000)).walk(root);
  }

  private Summary walk(Node root) {
    Deque<Frame> stack = new ArrayDeque<>();
    stack.push(open(root));
    while (true) {
      Frame frame = stack.element();
      if (frame.done.size() < frame.parts.size()) {
        Node part = frame.parts.get(frame.done.size());
        if (allowance-- < 0) {
          frame.done.add(ANYTHING);
        } else {
          stack.push(open(part));
        }
        continue;
      }
      Summary summary = withRun(close(stack.pop()), frame);
      if (stack.isEmpty()) {
        return summary;
      }
      stack.element().done.add(summary);
    }
  }

  /** Adds the best run: the subtree as a whole, or one that a required part of it has. */
  private static Summary withRun(Summary summary, Frame frame) {
    Node node = frame.node;
    ClassRun best = ClassRun.of(summary.reach, node.facts().minLength());
    if (isSequence(node) || (node instanceof Node.Repeat repeat && repeat.min() > 0)) {
      Extent before = Extent.NOTHING;
      for (Summary part : frame.done) {
        best = ClassRun.better(best, part.run == null ? null : part.run.after(before));
        before = before.then(part.reach);
      }
    }
    return new Summary(summary.heads, summary.clauses, best, summary.reach);
  }

  private Frame open(Node node) {
    List<Node> parts;
    if (isIgnored(node) || node instanceof Node.Conditional || isWord(node)) {
      parts = List.of();
    } else {
      parts = isSequence(node) ? flatten(node) : node.children();
    }
    return new Frame(node, parts, new ArrayList<>(parts.size()));
  }

  /** Whether a node consumes nothing, and shows nothing of the text either. */
  private boolean isIgnored(Node node) {
    boolean showsText =
        node instanceof Node.Look look
            ? !look.negated()
            : isSequence(node) && node.facts().has(Facts.HAS_LOOK);
    return node.facts().maxLength() == 0 && !(showsText && goal.looksAround());
  }

  private static boolean isSequence(Node node) {
    return node instanceof Node.Concat
        || node instanceof Node.Group
        || node instanceof Node.Atomic
        || node instanceof Node.Cleared;
  }

  /** Whether a node is a short sequence of acceptable sets and nothing else. */
  private boolean isWord(Node node) {
    if (!(node instanceof Node.Concat) || node.children().size() > Needle.MAX_LENGTH) {
      return false;
    }
    for (Node child : node.children()) {
      if (!isAccepted(child)) {
        return false;
      }
    }
    return true;
  }

  private boolean isAccepted(Node node) {
    return node instanceof Node.Chars chars && goal.accepts(chars.set());
  }

  /**
   * The parts of a sequence that consume text, through groups, with its words made one part each.
   */
  private List<Node> flatten(Node sequence) {
    List<Node> parts = new ArrayList<>();
    List<Node> word = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>();
    pending.push(sequence);
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      if (isIgnored(node)) {
        continue;
      }
      if (isSequence(node) && allowance-- >= 0) {
        List<Node> children = node.children();
        for (int i = children.size() - 1; i >= 0; i--) {
          pending.push(children.get(i));
        }
        continue;
      }
      boolean accepted = isAccepted(node);
      if (!accepted || word.size() == Needle.MAX_LENGTH) {
        endWord(word, parts);
      }
      (accepted ? word : parts).add(node);
    }
    endWord(word, parts);
    return parts;
  }

  private static void endWord(List<Node> word, List<Node> parts) {
    if (!word.isEmpty()) {
      parts.add(new Node.Concat(List.copyOf(word)));
      word.clear();
    }
  }

  private Summary close(Frame frame) {
    Node node = frame.node;
    if (isIgnored(node)) {
      return NOTHING;
    } else if (node instanceof Node.Look look) {
      return new Summary(NOTHING.heads, inLook(look, frame.done.get(0)), null, Extent.NOTHING);
    } else if (node instanceof Node.Chars chars) {
      return isAccepted(node)
          ? word(List.of(node))
          : Summary.of(UNKNOWN, null, Extent.of(chars.set()));
    } else if (node instanceof Node.Alternation) {
      return choice(frame.done);
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat, frame.done.get(0));
    } else if (isSequence(node)) {
      return isWord(node) ? word(node.children()) : sequence(frame.done);
    }
    return ANYTHING;
  }

  private List<Required> inLook(Node.Look look, Summary body) {
    Required required = body.best();
    if (look.behind()) {
      Facts facts = look.body().facts();
      boolean isSpelled =
          facts.minLength() == facts.maxLength() && body.heads.stream().allMatch(Needle::isWhole);
      required = isSpelled ? required(body.heads, Extent.NOTHING, Place.BEHIND) : null;
    } else if (required != null && required.place == Place.INSIDE) {
      required = required(required.needles, required.before, Place.AHEAD);
    }
    return required == null ? List.of() : List.of(required);
  }

  private Summary word(List<Node> characters) {
    List<CodePointSet> sets = new ArrayList<>(characters.size());
    Extent reach = Extent.NOTHING;
    for (Node node : characters) {
      CodePointSet set = ((Node.Chars) node).set();
      sets.add(set);
      reach = reach.then(Extent.of(set));
    }
    allowance -= sets.size();
    List<Needle> heads = List.of(Needle.of(sets));
    return Summary.of(heads, required(heads, Extent.NOTHING), reach);
  }

  private Summary choice(List<Summary> branches) {
    List<Needle> heads = new ArrayList<>();
    List<Needle> needles = new ArrayList<>();
    Extent reach = branches.get(0).reach;
    Required first = branches.get(0).best();
    Extent before = first == null ? Extent.NOTHING : first.before;
    Place place = Place.INSIDE;
    for (Summary branch : branches) {
      heads.addAll(branch.heads);
      reach = reach.or(branch.reach);
      Required required = branch.best();
      needles.addAll(
          required == null || required.place == Place.BEHIND ? UNKNOWN : required.needles);
      place = required != null && required.place == Place.AHEAD ? Place.AHEAD : place;
      before = required == null ? before : before.or(required.before);
    }
    allowance -= heads.size() + needles.size();
    if (allowance < 0) {
      return Summary.of(UNKNOWN, null, reach);
    }
    List<Needle> starts = simplified(heads);
    Required inner = required(simplified(needles), before, place);
    return Summary.of(starts, better(required(starts, Extent.NOTHING), inner), reach);
  }

  /** Drops repeated needles from a short list, and makes a choice of characters one set. */
  private List<Needle> simplified(List<Needle> needles) {
    if (needles.size() > MAX_PRODUCT) {
      return needles;
    }
    CodePointSet union = CodePointSet.EMPTY;
    for (Needle needle : needles) {
      if (needle.length() != 1 || !needle.isWhole()) {
        return List.copyOf(new LinkedHashSet<>(needles));
      }
      union = union.union(needle.set(0));
    }
    return goal.accepts(union) ? List.of(Needle.of(List.of(union))) : needles;
  }

  private Summary repeat(Node.Repeat repeat, Summary body) {
    Extent reach = body.reach.times(repeat.min(), repeat.max());
    if (repeat.min() == 0) {
      List<Needle> heads = new ArrayList<>(repeat.max() == 1 ? body.heads : cut(body.heads));
      if (repeat.rejectsEmpty()) {
        // The order of the heads is their priority, and an empty iteration is no way to match.
        heads.removeIf(head -> head.isWhole() && head.length() == 0);
      }
      heads.add(repeat.greed() == Node.Greed.LAZY ? 0 : heads.size(), Needle.EMPTY);
      allowance -= heads.size();
      return Summary.of(allowance < 0 ? UNKNOWN : heads, null, reach);
    }
    List<Needle> heads = body.heads;
    int copies = 1;
    for (; copies < Math.min(repeat.min(), MAX_SPAN) && Needle.anyWhole(heads); copies++) {
      heads = join(heads, body.heads);
    }
    heads = copies == repeat.max() ? heads : cut(heads);
    return Summary.of(heads, better(required(heads, Extent.NOTHING), body.best()), reach);
  }

  private Summary sequence(List<Summary> parts) {
    List<Needle> heads = UNKNOWN;
    List<Span> spans = new ArrayList<>();
    Extent before = Extent.NOTHING;
    for (int first = 0; first < parts.size(); first++) {
      Summary part = parts.get(first);
      for (Required inner : part.clauses) {
        addSpan(
            spans, required(inner.needles, before.then(inner.before), inner.place), first, first);
      }
      List<Needle> needles = part.heads;
      int next = first + 1;
      for (; next < Math.min(parts.size(), first + MAX_SPAN) && Needle.anyWhole(needles); next++) {
        needles = join(needles, parts.get(next).heads);
        addSpan(spans, required(needles, before), first, next);
      }
      if (first == 0) {
        heads = next == parts.size() ? needles : cut(needles);
      }
      before = before.then(part.reach);
    }
    return new Summary(heads, bestApart(spans), null, before);
  }

  private static void addSpan(List<Span> spans, @Nullable Required required, int first, int last) {
    if (required != null) {
      spans.add(new Span(required, first, last));
    }
  }

  /** The best few spans that do not overlap. */
  private static List<Required> bestApart(List<Span> spans) {
    List<Required> chosen = new ArrayList<>();
    while (!spans.isEmpty() && chosen.size() < MAX_CLAUSES) {
      Span best = Collections.min(spans, Comparator.comparingDouble(span -> span.required.cost));
      chosen.add(best.required);
      spans.removeIf(span -> span.first <= best.last && best.first <= span.last);
    }
    return chosen;
  }

  /** Each whole needle followed by each of the next, or the first ones cut if that is too much. */
  private List<Needle> join(List<Needle> firsts, List<Needle> nexts) {
    long count = 0;
    for (Needle first : firsts) {
      count += first.isWhole() ? nexts.size() : 1;
    }
    if (allowance < 0 || count > Math.max(MAX_PRODUCT, Math.max(firsts.size(), nexts.size()))) {
      return cut(firsts);
    }
    List<Needle> joined = new ArrayList<>((int) count);
    for (Needle first : firsts) {
      if (!first.isWhole()) {
        joined.add(first);
        allowance--;
        continue;
      }
      for (Needle next : nexts) {
        joined.add(first.then(next));
        allowance -= 1 + (first.length() + next.length()) / 4;
      }
    }
    return joined;
  }

  private List<Needle> cut(List<Needle> needles) {
    return affords(needles) ? needles.stream().map(Needle::cut).toList() : UNKNOWN;
  }

  /** Charges for a pass over needles. A single one is always affordable. */
  private boolean affords(List<Needle> needles) {
    allowance -= needles.size();
    return allowance >= 0 || needles.size() == 1;
  }

  private @Nullable Required required(List<Needle> needles, Extent before) {
    return required(needles, before, Place.INSIDE);
  }

  private @Nullable Required required(List<Needle> needles, Extent before, Place place) {
    if (!affords(needles)) {
      return null;
    }
    for (Needle needle : needles) {
      if (needle.length() == 0) {
        return null;
      }
    }
    return new Required(needles, before, place, goal.cost(needles, before) + place.surcharge);
  }

  private static @Nullable Required better(@Nullable Required one, @Nullable Required other) {
    return one == null || (other != null && other.cost < one.cost) ? other : one;
  }
}
