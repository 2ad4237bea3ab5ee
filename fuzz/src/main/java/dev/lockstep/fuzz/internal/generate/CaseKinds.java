package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells what kind of pattern a case has, and draws one of a wanted kind. */
public final class CaseKinds {
  private static final int MAX_DRAWS = 100_000;

  private CaseKinds() {}

  public static Case first(Dice dice, Function<Dice, Case> patterns, Predicate<Case> wanted) {
    return first(() -> patterns.apply(dice), wanted);
  }

  /**
   * Draws until one is wanted.
   *
   * @throws IllegalArgumentException if next to none is
   */
  public static <T> T first(Supplier<T> draws, Predicate<T> wanted) {
    for (int i = 0; i < MAX_DRAWS; i++) {
      T drawn = draws.get();
      if (wanted.test(drawn)) {
        return drawn;
      }
    }
    throw new IllegalArgumentException("the filter rejected " + MAX_DRAWS + " patterns in a row");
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
