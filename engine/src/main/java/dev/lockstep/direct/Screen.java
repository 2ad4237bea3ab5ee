package dev.lockstep.direct;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Heap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A few substrings of which every match holds one. {@code String.indexOf} rules out a line several
 * times faster than the form can read it, which counts when hundreds of patterns are tried in turn.
 */
public final class Screen {
  /** Up to this length, reading all of a text costs only a constant. */
  private static final int SHORT_TEXT = 1 << 10;

  /** How deep into a tree it looks, by recursion. */
  static final int MAX_DEPTH = 32;

  private static final int MAX_CHOICES = 8;
  private static final int MAX_LENGTH = 16;
  private static final double MAX_RATE = 0.004;

  /** The most that one holds. */
  public static final long BYTES = MAX_CHOICES * 3L * Heap.OBJECT;

  private final String substring;
  private final char rarest;
  private final int rarestAt;
  private final @Nullable Screen or;
  private final int choices;

  // About how many positions of an ordinary text begin one of the substrings.
  private final double rate;

  private Screen(String substring, @Nullable Screen or) {
    int best = 0;
    double product = 1;
    for (int i = 0; i < substring.length(); i++) {
      product *= share(substring.charAt(i));
      best = share(substring.charAt(i)) < share(substring.charAt(best)) ? i : best;
    }
    this.substring = substring;
    this.rarest = substring.charAt(best);
    this.rarestAt = best;
    this.or = or;
    this.choices = or == null ? 1 : or.choices + 1;
    // Letters go together, so a long word is far less rare than the product says.
    this.rate = Math.max(product, 1e-5 / substring.length()) + (or == null ? 0 : or.rate);
  }

  /** About how often a character occurs in ordinary text. */
  static double share(char c) {
    if (" etaoinsrl".indexOf(c) >= 0) {
      return 0.06;
    } else if ("jkqvxz".indexOf(c) < 0 && ((c >= 'a' && c <= 'z') || (c >= ',' && c <= ';'))) {
      return 0.02;
    }
    return 0.003;
  }

  /** Null if no substring is rare enough. */
  public static @Nullable Screen of(Node root) {
    Screen best = required(root, 0);
    return best != null && best.rate <= MAX_RATE ? best : null;
  }

  private static @Nullable Screen required(Node node, int depth) {
    if (node.facts().minLength() == 0 || depth == MAX_DEPTH) {
      return null;
    } else if (node.facts().has(Facts.HAS_BACKREFERENCE) && node instanceof Node.Backreference) {
      return null;
    } else if (node instanceof Node.Wrapper wrapper) {
      return required(wrapper.body(), depth + 1);
    } else if (!(node instanceof Node.Alternation)) {
      return inSequence(node instanceof Node.Concat ? node.children() : List.of(node), depth);
    }
    Screen all = null;
    for (Node branch : node.children()) {
      Screen choice = required(branch, depth + 1);
      if (choice == null || choice.choices + (all == null ? 0 : all.choices) > MAX_CHOICES) {
        return null;
      }
      for (; choice != null; choice = choice.or) {
        all = new Screen(choice.substring, all);
      }
    }
    return all;
  }

  private static @Nullable Screen inSequence(List<Node> parts, int depth) {
    Screen best = null;
    StringBuilder run = new StringBuilder();
    for (int i = 0; i <= parts.size(); i++) {
      int literal = i < parts.size() ? FormCompiler.literal(parts.get(i)) : -1;
      if (literal < 0 || run.length() == MAX_LENGTH) {
        best = run.isEmpty() ? best : rarer(best, new Screen(run.toString(), null));
        run.setLength(0);
      }
      if (literal >= 0) {
        run.append((char) literal);
      } else if (i < parts.size() && !(parts.get(i) instanceof Node.Chars)) {
        best = rarer(best, required(parts.get(i), depth + 1));
      }
    }
    return best;
  }

  private static @Nullable Screen rarer(@Nullable Screen one, @Nullable Screen other) {
    return one == null || (other != null && other.rate < one.rate) ? other : one;
  }

  /** Whether a text is short, and has none of the substrings. */
  public boolean rulesOut(String text) {
    if (text.length() > SHORT_TEXT) {
      return false;
    }
    for (Screen choice = this; choice != null; choice = choice.or) {
      int at = text.indexOf(choice.rarest, choice.rarestAt);
      if (at >= 0 && text.indexOf(choice.substring, at - choice.rarestAt) >= 0) {
        return false;
      }
    }
    return true;
  }

  public String describe() {
    String quoted = '"' + substring.replace("\n", "\\n").replace("\r", "\\r") + '"';
    return or == null ? quoted : or.describe() + " or " + quoted;
  }
}
