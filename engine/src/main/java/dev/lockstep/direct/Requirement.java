package dev.lockstep.direct;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import dev.lockstep.text.Heap;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A few substrings of which every match holds one. */
public final class Requirement {
  /** How deep into a tree it looks, by recursion. */
  static final int MAX_DEPTH = 32;

  private static final int MAX_KEPT = 4;
  private static final int MAX_CHOICES = 8;
  private static final int MAX_LENGTH = 16;
  private static final double MAX_RATE = 0.025;

  final List<Substring> choices;
  private final double rate;

  private Requirement(List<Substring> choices) {
    double sum = 0;
    for (Substring choice : choices) {
      sum += choice.rate();
    }
    this.choices = List.copyOf(choices);
    this.rate = sum;
  }

  /** The few that a text is least likely to meet, the rarest first. */
  public static List<Requirement> of(Node root) {
    List<Requirement> best = new ArrayList<>();
    collect(root, 0, best);
    return best;
  }

  private static void collect(Node node, int depth, List<Requirement> best) {
    boolean isSeen = node instanceof Node.Look look && !look.negated();
    if ((node.facts().minLength() == 0 && !isSeen && !(node instanceof Node.Concat))
        || depth == MAX_DEPTH
        || (node.facts().has(Facts.HAS_BACKREFERENCE) && node instanceof Node.Backreference)) {
      return;
    }
    if (node instanceof Node.Wrapper wrapper) {
      collect(wrapper.body(), depth + 1, best);
    } else if (node instanceof Node.Alternation) {
      inBranches(node.children(), depth, best);
    } else {
      inSequence(node instanceof Node.Concat ? node.children() : List.of(node), depth, best);
    }
  }

  private static void inBranches(List<Node> branches, int depth, List<Requirement> best) {
    List<Substring> all = new ArrayList<>();
    List<Requirement> common = null;
    for (Node branch : branches) {
      List<Requirement> own = new ArrayList<>();
      collect(branch, depth + 1, own);
      if (own.isEmpty()) {
        return;
      }
      common = common == null ? own : inBoth(common, own);
      all.addAll(own.get(0).choices);
      if (all.size() > MAX_CHOICES && common.isEmpty()) {
        return;
      }
    }
    for (int i = 0; common != null && i < common.size(); i++) {
      offer(common.get(i), best);
    }
    if (all.size() <= MAX_CHOICES) {
      offer(new Requirement(all), best);
    }
  }

  private static void inSequence(List<Node> parts, int depth, List<Requirement> best) {
    StringBuilder run = new StringBuilder();
    boolean ignoresCase = false;
    for (Node part : parts) {
      int letter = letterInAnyCase(part);
      int literal = letter >= 0 ? letter : FormCompiler.literal(part);
      if (literal < 0 || run.length() == MAX_LENGTH) {
        offer(run, ignoresCase, best);
        run.setLength(0);
        ignoresCase = false;
      }
      if (literal >= 0) {
        run.append((char) literal);
        ignoresCase |= letter >= 0;
      } else if (!(part instanceof Node.Chars)) {
        collect(part, depth + 1, best);
      }
    }
    offer(run, ignoresCase, best);
  }

  /** The ASCII letter of which a node matches both cases and nothing else, or -1. */
  private static int letterInAnyCase(Node node) {
    if (node instanceof Node.Chars chars && chars.set().rangeCount() == 2) {
      CodePointSet set = chars.set();
      int lower = set.first(1);
      boolean isPair = set.size() == 2 && set.first(0) == lower - Screen.CASE_BIT;
      return isPair && Ascii.isLowerCase(lower) ? lower : -1;
    }
    return -1;
  }

  private static void offer(StringBuilder run, boolean ignoresCase, List<Requirement> best) {
    if (!run.isEmpty()) {
      String text = ignoresCase ? run.toString().toLowerCase(Locale.ROOT) : run.toString();
      offer(new Requirement(List.of(new Substring(text, ignoresCase))), best);
    }
  }

  private static void offer(Requirement offered, List<Requirement> best) {
    int place = 0;
    for (; place < best.size() && best.get(place).rate <= offered.rate; place++) {
      if (best.get(place).isSameAs(offered)) {
        return;
      }
    }
    if (offered.rate <= MAX_RATE) {
      best.add(place, offered);
    }
    if (best.size() > MAX_KEPT) {
      best.remove(MAX_KEPT);
    }
  }

  private static List<Requirement> inBoth(List<Requirement> some, List<Requirement> others) {
    List<Requirement> both = new ArrayList<>();
    for (Requirement one : some) {
      for (Requirement other : others) {
        if (one.isSameAs(other)) {
          both.add(one);
        }
      }
    }
    return both;
  }

  private boolean isSameAs(Requirement other) {
    boolean isSame = choices.size() == other.choices.size();
    for (int i = 0; isSame && i < choices.size(); i++) {
      Substring mine = choices.get(i);
      Substring theirs = other.choices.get(i);
      isSame = mine.text().equals(theirs.text()) && mine.ignoresCase() == theirs.ignoresCase();
    }
    return isSame;
  }

  /** About the fuel that testing a text is worth. */
  public int work(int length) {
    int work = 0;
    for (Substring choice : choices) {
      work += choice.work(length);
    }
    return work;
  }

  /** What it holds, with two screens that test it. */
  public long bytes() {
    return (3 + 5L * choices.size()) * Heap.OBJECT;
  }

  public String describe() {
    StringBuilder all = new StringBuilder();
    for (Substring choice : choices) {
      all.append(all.isEmpty() ? "" : " or ").append(choice.describe());
    }
    return all.toString();
  }
}
