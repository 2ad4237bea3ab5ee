package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells what kind of pattern a case has, and draws one of a wanted kind. */
public final class CaseKinds {
  private CaseKinds() {}

  public static Case first(Dice dice, Function<Dice, Case> patterns, Predicate<Case> wanted) {
    Case pattern = patterns.apply(dice);
    while (!wanted.test(pattern)) {
      pattern = patterns.apply(dice);
    }
    return pattern;
  }

  /** The tree of its pattern, or null if that is refused. */
  public static @Nullable Tree tree(Case c) {
    return Trees.parse(c.syntax(), c.regex(), c.flags());
  }

  public static boolean hasSmallBackreference(Case c) {
    Tree tree = tree(c);
    return tree != null
        && tree.facts().has(Facts.HAS_BACKREFERENCE)
        && !tree.facts().has(Facts.IRREGULAR);
  }

  public static boolean isRegular(Case c) {
    Tree tree = tree(c);
    return tree != null && !tree.facts().has(Facts.IRREGULAR);
  }
}
