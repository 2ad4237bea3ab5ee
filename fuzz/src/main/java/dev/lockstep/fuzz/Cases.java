package dev.lockstep.fuzz;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.fuzz.internal.generate.Shrinking;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import dev.lockstep.fuzz.internal.generate.Variants;
import java.util.function.Function;
import java.util.function.Predicate;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.RandomGenerator;

/** The fuzzer's generators, for jqwik properties. Each text is likely to match its pattern. */
public final class Cases {
  private Cases() {}

  /**
   * Regular patterns over three letters, rich in nested atomic groups, lookaround with groups, and
   * loops that can match nothing.
   */
  public static Arbitrary<Case> dense(Syntax syntax) {
    return arbitrary(dice -> PatternGenerator.dense(dice, syntax, false), CaseKinds::isRegular);
  }

  /** Regular patterns over the whole of a syntax, with flags. */
  public static Arbitrary<Case> regular(Syntax syntax) {
    return arbitrary(dice -> PatternGenerator.wide(dice, syntax, false), CaseKinds::isRegular);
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
        dice -> PatternGenerator.dense(dice, syntax, true),
        c -> CaseKinds.tree(c) != null && !CaseKinds.isRegular(c));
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
        dice -> PatternGenerator.referring(dice, syntax), CaseKinds::hasSmallBackreference);
  }

  /** Patterns of every kind: those that need backtracking, and malformed ones, too. */
  public static Arbitrary<Case> any(Syntax syntax) {
    return arbitrary(dice -> PatternGenerator.any(dice, syntax), c -> true);
  }

  /**
   * Those of the cases that a test accepts, in generating and in shrinking. Unlike {@link
   * Arbitrary#filter}, it keeps all the ways in which a case shrinks.
   *
   * @see Construct#noneOf
   */
  public static Arbitrary<Case> filter(Arbitrary<Case> cases, Predicate<Case> wanted) {
    return Arbitraries.fromGeneratorWithSize(
        size -> {
          RandomGenerator<Case> all = cases.generator(size);
          return random ->
              new Shrinking.Filtered<>(
                  CaseKinds.first(() -> all.next(random), drawn -> wanted.test(drawn.value())),
                  wanted);
        });
  }

  private static Arbitrary<Case> arbitrary(Function<Dice, Case> patterns, Predicate<Case> wanted) {
    return Arbitraries.fromGenerator(
        random -> {
          Dice dice = new Dice(random.nextLong());
          Case pattern = CaseKinds.first(dice, patterns, wanted);
          return new Shrinking.Candidates<>(
              Variants.withText(
                  pattern, TextGenerator.text(dice, pattern.regex(), CaseKinds.tree(pattern))),
              c -> Shrinking.smaller(c).filter(wanted),
              Shrinking::size);
        });
  }
}
