package dev.lockstep.fuzz;

import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Tree;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells what kind of pattern a case has, and draws one of a wanted kind. */
final class CaseKinds {
  private CaseKinds() {}

  static Case first(Dice dice, Function<Dice, Case> patterns, Predicate<Case> wanted) {
    Case pattern = patterns.apply(dice);
    while (!wanted.test(pattern)) {
      pattern = patterns.apply(dice);
    }
    return pattern;
  }

  /** The tree of its pattern, or null if that is refused. */
  static @Nullable Tree tree(Case c) {
    return Trees.parse(c.syntax(), c.regex(), c.flags());
  }

  static boolean hasSmallBackreference(Case c) {
    Tree tree = tree(c);
    return tree != null
        && tree.facts().has(Facts.HAS_BACKREFERENCE)
        && !tree.facts().has(Facts.IRREGULAR);
  }

  static boolean isRegular(Case c) {
    Tree tree = tree(c);
    return tree != null && !tree.facts().has(Facts.IRREGULAR);
  }
}
