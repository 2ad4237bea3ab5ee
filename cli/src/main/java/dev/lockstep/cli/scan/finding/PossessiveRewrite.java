package dev.lockstep.cli.scan.finding;

import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Node.Greed;
import dev.lockstep.unicode.CodePointSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Makes repeats possessive where that cannot change a match. That is so if what follows the repeat
 * always matches, since nothing is then given back. It is also so if the next character decides
 * every choice inside the repeat and at its end: its first match is then its longest, and each
 * shorter one stops before a character on which the rest fails.
 */
final class PossessiveRewrite {
  private static final CodePointSet LINE_ENDS = CodePointSet.anyOf("\n\r\u0085\u2028\u2029");

  /**
   * What is known of the rest of a pattern.
   *
   * @param opening the characters before which it may match, if it does not always
   */
  private record Rest(CodePointSet opening, boolean always) {
    static final Rest ANYTHING = new Rest(CodePointSet.ALL, true);

    static Rest before(CodePointSet opening) {
      return new Rest(opening, false);
    }

    Rest or(Rest other) {
      return new Rest(opening.union(other.opening), always || other.always);
    }

    boolean overlaps(Rest other) {
      return !opening.intersect(other.opening).isEmpty();
    }
  }

  private static final Rest TEXT_END = Rest.before(CodePointSet.EMPTY);

  private final Predicate<Node.Repeat> wanted;
  private final Set<Node.Repeat> chosen = Collections.newSetFromMap(new IdentityHashMap<>());

  private PossessiveRewrite(Predicate<Node.Repeat> wanted) {
    this.wanted = wanted;
  }

  /**
   * The pattern with those of the wanted repeats made possessive that can be; empty if none can.
   */
  static Optional<String> of(
      String regex, Node root, Predicate<Node.Repeat> wanted, WrittenRepeats places) {
    if (root.facts().has(Facts.HAS_BACKREFERENCE) || root.facts().has(Facts.IRREGULAR)) {
      return Optional.empty();
    }
    // The program may use the pattern in ways that the scan has not seen, so both must allow it.
    PossessiveRewrite whole = new PossessiveRewrite(wanted);
    whole.choose(root, TEXT_END);
    PossessiveRewrite rewrite = new PossessiveRewrite(whole.chosen::contains);
    rewrite.choose(root, Rest.ANYTHING);
    StringBuilder text = new StringBuilder(regex);
    rewrite.chosen.stream()
        .flatMap(repeat -> places.of(repeat).stream())
        .map(written -> written.span().end())
        .sorted((a, b) -> Integer.compare(b, a))
        .forEach(end -> text.insert((int) end, '+'));
    return text.length() == regex.length() ? Optional.empty() : Optional.of(text.toString());
  }

  private void choose(Node node, Rest rest) {
    if (node instanceof Node.Repeat repeat) {
      if (wanted.test(repeat) && canKeepAll(repeat, rest)) {
        chosen.add(repeat);
      } else if (repeat.greed() != Greed.POSSESSIVE) {
        choose(repeat.body(), afterIteration(repeat, rest));
      }
    } else if (node instanceof Node.Alternation || node instanceof Node.Group) {
      node.children().forEach(child -> choose(child, rest));
    } else if (node instanceof Node.Concat) {
      Rest following = rest;
      for (int i = node.children().size() - 1; i >= 0; i--) {
        choose(node.children().get(i), following);
        following = startingWith(node.children().get(i), following);
      }
    }
  }

  private static boolean canKeepAll(Node.Repeat repeat, Rest rest) {
    // The JDK never goes back into a finished iteration of a possessive repeat, even for its
    // minimum.
    boolean simple = repeat.min() <= 1 || repeat.body() instanceof Node.Chars;
    return repeat.greed() == Greed.GREEDY
        && repeat.body().facts().minLength() > 0
        && ((simple && rest.always()) || isDecided(repeat, rest));
  }

  /** Whether the next character decides every choice in a node, and the longer way is preferred. */
  private static boolean isDecided(Node node, Rest rest) {
    if (node instanceof Node.Repeat repeat) {
      return isDecidedRepeat(repeat, rest);
    } else if (node instanceof Node.Alternation) {
      return areDistinct(node.children())
          && node.children().stream().allMatch(branch -> isDecided(branch, rest));
    } else if (node instanceof Node.Concat || node instanceof Node.Group) {
      Rest following = rest;
      for (int i = node.children().size() - 1; i >= 0; i--) {
        if (!isDecided(node.children().get(i), following)) {
          return false;
        }
        following = startingWith(node.children().get(i), following);
      }
      return true;
    }
    return node instanceof Node.Chars;
  }

  private static boolean isDecidedRepeat(Node.Repeat repeat, Rest rest) {
    Node body = repeat.body();
    if (repeat.greed() == Greed.LAZY || body.facts().minLength() == 0) {
      return false;
    } else if (repeat.min() < repeat.max() && startingWith(body, rest).overlaps(rest)) {
      return false;
    }
    Node inner = body instanceof Node.Group group ? group.body() : body;
    List<Node> branches = inner instanceof Node.Alternation ? inner.children() : List.of(inner);
    // In (?:[^"]+|x)*, cutting a run into several iterations leads to no new end.
    boolean absorbsRuns = repeat.min() <= 1 && repeat.max() == Node.UNBOUNDED;
    Rest following = afterIteration(repeat, rest);
    return areDistinct(branches)
        && branches.stream()
            .allMatch(branch -> (absorbsRuns && isRun(branch)) || isDecided(branch, following));
  }

  private static boolean isRun(Node node) {
    return node instanceof Node.Repeat run
        && run.body() instanceof Node.Chars
        && run.greed() != Greed.LAZY
        && run.min() == 1
        && run.max() == Node.UNBOUNDED;
  }

  private static boolean areDistinct(List<Node> branches) {
    Rest earlier = TEXT_END;
    for (Node branch : branches) {
      Rest opening = startingWith(branch, TEXT_END);
      if (branch.facts().minLength() == 0 || opening.overlaps(earlier)) {
        return false;
      }
      earlier = earlier.or(opening);
    }
    return true;
  }

  private static Rest afterIteration(Node.Repeat repeat, Rest rest) {
    if (repeat.max() <= 1) {
      return rest;
    }
    CodePointSet opening = startingWith(repeat.body(), rest).or(rest).opening();
    return new Rest(opening, rest.always() && repeat.min() <= 1);
  }

  /** What is known of a node and the rest together. */
  private static Rest startingWith(Node node, Rest rest) {
    if (node instanceof Node.Chars chars) {
      return Rest.before(chars.set());
    } else if (node instanceof Node.Assertion assertion) {
      return switch (assertion.anchor()) {
        case TEXT_END -> TEXT_END;
        case FINAL_LINE_END, FINAL_LINE_END_UNIX, LINE_END, LINE_END_UNIX ->
            Rest.before(LINE_ENDS.intersect(rest.opening()));
        default -> Rest.before(rest.opening());
      };
    } else if (node instanceof Node.Repeat repeat) {
      Rest once = Rest.before(startingWith(repeat.body(), rest).opening());
      Rest any = repeat.min() == 0 ? once.or(rest) : once;
      return repeat.greed() == Greed.POSSESSIVE ? Rest.before(any.opening()) : any;
    } else if (node instanceof Node.Alternation) {
      return node.children().stream()
          .map(branch -> startingWith(branch, rest))
          .reduce(TEXT_END, Rest::or);
    } else if (node instanceof Node.Concat || node instanceof Node.Group) {
      Rest following = rest;
      for (int i = node.children().size() - 1; i >= 0; i--) {
        following = startingWith(node.children().get(i), following);
      }
      return following;
    }
    return Rest.before(CodePointSet.ALL);
  }
}
