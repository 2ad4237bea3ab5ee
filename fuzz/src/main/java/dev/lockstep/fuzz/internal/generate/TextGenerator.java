package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.unicode.CodePointSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes texts that a pattern is likely to match, or to miss narrowly, by walking its tree. */
public final class TextGenerator {
  private static final int MAX_LENGTH = 600;
  private static final int MAX_NODES = 2_000;
  private static final List<String> PLAIN = List.of("a", "a", "a", "b", "b", "c", " ", "\n");
  private static final List<String> ASTRAL =
      Vocabulary.words("a a b 😀 😀 😀 🙏 𐐀 𐐨 \uD83D \uDE00");

  private final Dice dice;
  private final StringBuilder out = new StringBuilder();
  private final Map<Integer, String> groups = new HashMap<>();
  private final List<String> alphabet;
  private final boolean longRuns;
  private int nodes;

  private TextGenerator(Dice dice, boolean byUnit) {
    this.dice = dice;
    this.alphabet =
        byUnit && dice.oneIn(2) ? ASTRAL : dice.oneIn(2) ? PLAIN : Vocabulary.CHARACTERS;
    this.longRuns = dice.oneIn(40);
  }

  /** The tree is null for a pattern that Lockstep refuses. */
  public static String text(Dice dice, String regex, @Nullable Tree tree) {
    TextGenerator generator = new TextGenerator(dice, tree != null && tree.matchesUnits());
    int pieces = dice.oneIn(60) ? dice.between(10, 80) : dice.between(1, 3);
    for (int i = 0; i < pieces && generator.out.length() < MAX_LENGTH; i++) {
      generator.piece(regex, tree);
    }
    while (dice.oneIn(3)) {
      generator.edit();
    }
    return generator.out.toString();
  }

  private void piece(String regex, @Nullable Tree tree) {
    int roll = dice.below(16);
    if (roll == 0) {
      int start = dice.between(0, regex.length());
      out.append(regex, start, Math.min(start + dice.below(8), regex.length()));
    } else if (roll < 5 || tree == null) {
      for (int left = dice.below(longRuns ? 100 : 5); left > 0; left--) {
        out.append(dice.pick(alphabet));
      }
    } else {
      sample(tree.root());
    }
  }

  private void edit() {
    int at = dice.between(0, out.length());
    out.replace(at, at + dice.below(2), dice.oneIn(3) ? "" : dice.pick(alphabet));
  }

  private void sample(Node node) {
    if (++nodes > MAX_NODES || out.length() >= MAX_LENGTH) {
      return;
    }
    if (node instanceof Node.Chars chars) {
      member(chars.set());
    } else if (node instanceof Node.CodeUnit) {
      out.append(dice.pick(alphabet));
    } else if (node instanceof Node.Assertion) {
      out.append(dice.oneIn(6) ? dice.pick(List.of("\n", "\n", "\r\n", "\r", " ")) : "");
    } else if (node instanceof Node.Alternation || node instanceof Node.Conditional) {
      sample(dice.pick(node.children()));
    } else if (node instanceof Node.Repeat repeat) {
      int count = Math.min(repeat.max(), repeat.min() + dice.below(longRuns ? 80 : 4));
      for (int i = 0; i < count && nodes <= MAX_NODES; i++) {
        sample(repeat.body());
      }
    } else if (node instanceof Node.Group group) {
      int start = out.length();
      sample(group.body());
      groups.put(group.number(), out.substring(start));
    } else if (node instanceof Node.Backreference reference) {
      reference.groups().stream().limit(1).forEach(n -> out.append(groups.getOrDefault(n, "")));
    } else if (!(node instanceof Node.Look look) || dice.oneIn(look.negated() ? 5 : 2)) {
      node.children().forEach(this::sample);
    }
  }

  private void member(CodePointSet set) {
    for (int tries = set.rangeCount() == 1 && set.first(0) == set.last(0) ? 0 : 4;
        tries > 0;
        tries--) {
      int familiar = dice.pick(alphabet).codePointAt(0);
      if (set.contains(familiar)) {
        out.appendCodePoint(familiar);
        return;
      }
    }
    if (!set.isEmpty()) {
      int range = dice.below(set.rangeCount());
      out.appendCodePoint(dice.oneIn(2) ? set.first(range) : set.last(range));
    }
  }
}
