package dev.lockstep.fuzz;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.syntax.Facts;
import dev.lockstep.syntax.Tree;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** The fuzzer's generators, for jqwik properties. Each text is likely to match its pattern. */
public final class Cases {
  private Cases() {}

  /**
   * Regular patterns over three letters, rich in nested atomic groups, lookaround with groups, and
   * loops that can match nothing.
   */
  public static Arbitrary<Case> dense(Syntax syntax) {
    return arbitrary(dice -> PatternGenerator.dense(dice, syntax, false), Cases::isRegular);
  }

  /** Regular patterns over the whole of a syntax, with flags. */
  public static Arbitrary<Case> regular(Syntax syntax) {
    return arbitrary(dice -> PatternGenerator.wide(dice, syntax, false), Cases::isRegular);
  }

  /**
   * Patterns like the {@link #dense} ones that need backtracking.
   *
   * @throws IllegalArgumentException for RE2, which has none
   */
  public static Arbitrary<Case> irregular(Syntax syntax) {
    if (syntax == Syntax.RE2) {
      throw new IllegalArgumentException("every RE2 pattern is regular");
    }
    return arbitrary(
        dice -> PatternGenerator.dense(dice, syntax, true), c -> tree(c) != null && !isRegular(c));
  }

  /**
   * Patterns like the {@link #dense} ones, with backreferences that run in linear time.
   *
   * @throws IllegalArgumentException for RE2, which has none
   */
  public static Arbitrary<Case> withSmallBackreferences(Syntax syntax) {
    if (syntax == Syntax.RE2) {
      throw new IllegalArgumentException("RE2 has no backreferences");
    }
    return arbitrary(
        dice -> PatternGenerator.referring(dice, syntax), Cases::hasSmallBackreference);
  }

  /** Patterns of every kind: those that need backtracking, and malformed ones, too. */
  public static Arbitrary<Case> any(Syntax syntax) {
    return arbitrary(dice -> PatternGenerator.any(dice, syntax), c -> true);
  }

  private static Arbitrary<Case> arbitrary(Function<Dice, Case> patterns, Predicate<Case> wanted) {
    return Arbitraries.fromGenerator(
        random -> {
          Dice dice = new Dice(random.nextLong());
          Case pattern = first(dice, patterns, wanted);
          return new Shrinking.Candidates<>(
              pattern.withText(TextGenerator.text(dice, pattern.regex(), tree(pattern))),
              c -> Shrinking.smaller(c).filter(wanted),
              Shrinking::size);
        });
  }

  static Case first(Dice dice, Function<Dice, Case> patterns, Predicate<Case> wanted) {
    Case pattern = patterns.apply(dice);
    while (!wanted.test(pattern)) {
      pattern = patterns.apply(dice);
    }
    return pattern;
  }

  static @Nullable Tree tree(Case c) {
    return Trees.parse(c.syntax(), c.regex(), c.flags());
  }

  static boolean hasSmallBackreference(Case c) {
    Tree tree = tree(c);
    return tree != null
        && tree.facts().has(Facts.HAS_BACKREFERENCE)
        && !tree.facts().has(Facts.IRREGULAR);
  }

  private static boolean isRegular(Case c) {
    Tree tree = tree(c);
    return tree != null && !tree.facts().has(Facts.IRREGULAR);
  }
}
