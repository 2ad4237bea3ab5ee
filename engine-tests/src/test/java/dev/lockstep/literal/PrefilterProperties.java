package dev.lockstep.literal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.literal.scan.ScanBuffer;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Extraction against a plain matcher over the tree. */
@StatisticsReport(onFailureOnly = true)
class PrefilterProperties {
  @Property(tries = 2500, seed = "1", shrinking = ShrinkingMode.OFF)
  void prefilterNeverSkipsAMatch(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    Samples samples = new Samples(random);
    check(tree(random, samples, 3, true), utf8, random, samples);
  }

  @Property(tries = 1500, seed = "8", shrinking = ShrinkingMode.OFF)
  void runOfAClassNeverSkipsAMatch(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    Samples samples = new Samples(random);
    CodePointSet common =
        random.nextBoolean()
            ? CodePointSet.range('c', 'z')
            : CodePointSet.range(0xFF00, 0xFFFC + random.nextInt(2));
    int count = random.nextInt(7, 40);
    Node run =
        new Node.Repeat(
            new Node.Chars(common.union(samples.set())), count, count, Node.Greed.GREEDY);
    Node before =
        new Node.Repeat(new Node.Chars(samples.set()), 0, random.nextInt(3), Node.Greed.GREEDY);
    check(new Node.Concat(List.of(before, run)), utf8, random, samples);
  }

  private static void check(Node root, boolean utf8, Random random, Samples samples) {
    Prefilter prefilter = Prefilter.of(root, utf8);
    Statistics.collect(prefilter != null);
    Statistics.coverage(all -> all.check(true).percentage(p -> p > 25));
    if (prefilter == null) {
      return;
    }
    Search s = samples.search(samples.text(text(root, random, samples), utf8));
    ScanBuffer buffer = ScanBuffer.create();
    int match = Integer.MAX_VALUE;
    for (int from = s.regionEnd(); from >= 0; from--) {
      if (s.text().splitsCharacter(from)) {
        continue;
      }
      match = ends(root, s, from).isEmpty() ? match : from;
      int literal = prefilter.nextLiteral(s, from, buffer);
      if (literal < 0) {
        assertThat(match).as(prefilter::describe).isEqualTo(Integer.MAX_VALUE);
      } else {
        int start = prefilter.earliestStart(s, from, literal);
        assertThat(start).as(prefilter::describe).isBetween(from, Math.min(match, literal));
        assertThat(s.text().splitsCharacter(start)).isFalse();
      }
    }
  }

  @Property(tries = 2500, seed = "2", shrinking = ShrinkingMode.OFF)
  void exactLiteralsFindWhatABacktrackerFinds(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    Samples samples = new Samples(random);
    Node root = tree(random, samples, 2, false);
    ExactLiterals exact = ExactLiterals.of(root, utf8);
    Statistics.collect(exact != null);
    Statistics.coverage(all -> all.check(true).percentage(p -> p > 25));
    if (exact == null) {
      return;
    }
    Search s = samples.search(samples.text(text(root, random, samples), utf8));
    ScanBuffer buffer = ScanBuffer.create();
    List<Integer> expected = List.of();
    for (int from = s.regionEnd(); from >= 0; from--) {
      Set<Integer> ends = ends(root, s, from);
      expected = ends.isEmpty() ? expected : List.of(from, ends.iterator().next());
      s.request(Search.Mode.FIND, from, from);
      List<Integer> found = exact.find(s, buffer) ? List.of(s.start(), s.end()) : List.of();
      assertThat(found).as(exact::describe).isEqualTo(expected);
    }
  }

  private static Node tree(Random random, Samples samples, int depth, boolean anything) {
    int kind = depth == 0 ? 0 : random.nextInt(anything ? 10 : 6);
    List<Node> parts = new ArrayList<>();
    for (int i = random.nextInt(1, 5); i > 0; i--) {
      parts.add(
          kind == 0 ? new Node.Chars(samples.set()) : tree(random, samples, depth - 1, anything));
    }
    Node body = parts.get(0);
    Node.Greed greed = random.nextBoolean() ? Node.Greed.GREEDY : Node.Greed.LAZY;
    int min = random.nextInt(3);
    return switch (kind) {
      case 0, 1, 2 -> parts.size() == 1 ? body : new Node.Concat(parts);
      case 3, 4 -> new Node.Alternation(parts);
      case 5 -> new Node.Repeat(body, min, min + random.nextInt(2), greed);
      case 6 -> new Node.Repeat(body, min, Node.UNBOUNDED, greed);
      case 7 -> random.nextBoolean() ? new Node.Group(1, body) : new Node.Atomic(body);
      case 8 -> new Node.Look(body, false, random.nextBoolean());
      default ->
          new Node.Chars(
              random.nextBoolean() ? samples.set().complement() : CodePointSet.of(0xFFFD));
    };
  }

  private static String text(Node root, Random random, Samples samples) {
    StringBuilder text = new StringBuilder(samples.noise(random.nextInt(12)));
    spell(root, random, samples, text);
    return text.append(samples.noise(random.nextInt(12))).toString();
  }

  /** Appends what is likely to be a match. */
  private static void spell(Node node, Random random, Samples samples, StringBuilder text) {
    if (node instanceof Node.Chars chars) {
      // A question mark becomes a malformed byte.
      boolean malformed = chars.set().contains(0xFFFD) && random.nextInt(8) == 0;
      text.appendCodePoint(malformed ? '?' : samples.member(chars.set()));
    } else if (node instanceof Node.Alternation) {
      spell(node.children().get(random.nextInt(node.children().size())), random, samples, text);
    } else if (node instanceof Node.Repeat repeat) {
      for (int i = Math.min(repeat.min() + random.nextInt(3), repeat.max()); i > 0; i--) {
        spell(repeat.body(), random, samples, text);
      }
    } else if (!(node instanceof Node.Look)) {
      node.children().forEach(child -> spell(child, random, samples, text));
    }
  }

  /** Where the matches that start at a position end, in the order that a backtracker finds them. */
  private static Set<Integer> ends(Node node, Search s, int at) {
    Set<Integer> ends = new LinkedHashSet<>();
    if (node instanceof Node.Chars chars) {
      int decoded = at < s.regionEnd() ? s.text().decode(at) : -1;
      int end = at + Text.width(decoded);
      return end <= s.regionEnd() && chars.set().contains(Text.codePoint(decoded))
          ? Set.of(end)
          : Set.of();
    } else if (node instanceof Node.Look look) {
      return ends(look.body(), s, at).isEmpty() == look.negated() ? Set.of(at) : Set.of();
    } else if (node instanceof Node.Atomic atomic) {
      ends(atomic.body(), s, at).stream().limit(1).forEach(ends::add);
    } else if (node instanceof Node.Alternation) {
      node.children().forEach(child -> ends.addAll(ends(child, s, at)));
    } else if (node instanceof Node.Repeat repeat) {
      repeat(repeat, 0, s, at, new LinkedHashSet<>(), ends);
    } else {
      ends.add(at);
      for (Node child : node.children()) {
        List<Integer> starts = List.copyOf(ends);
        ends.clear();
        starts.forEach(start -> ends.addAll(ends(child, s, start)));
      }
    }
    return ends;
  }

  private static void repeat(
      Node.Repeat repeat, int done, Search s, int at, Set<List<Integer>> seen, Set<Integer> ends) {
    if (!seen.add(List.of(Math.min(done, repeat.min() + 2), at))) {
      return;
    }
    if (done >= repeat.min() && repeat.greed() == Node.Greed.LAZY) {
      ends.add(at);
    }
    if (done < repeat.max()) {
      ends(repeat.body(), s, at).forEach(end -> repeat(repeat, done + 1, s, end, seen, ends));
    }
    if (done >= repeat.min()) {
      ends.add(at);
    }
  }
}
