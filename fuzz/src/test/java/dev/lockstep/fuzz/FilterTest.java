package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.foreign.Re2jEngine;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.facades.ShrinkingSupportFacade;
import net.jqwik.api.lifecycle.TryExecutionResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FilterTest {
  private static final Predicate<Case> NO_CONSTRUCT = Construct.noneOf(Construct.values());

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (?!a);         LOOKAHEAD
          (?x)( ?=a);    LOOKAHEAD
          (?<=a);        LOOKBEHIND
          \\\\(?>a);     ATOMIC_GROUP
          a{1,2}+;       POSSESSIVE_QUANTIFIER
          a*\\Q\\E+;     POSSESSIVE_QUANTIFIER
          (a)\\g{-1};    BACKREFERENCE
          (a)\\g<1>;     SUBROUTINE_CALL
          (a)(?-1);      SUBROUTINE_CALL
          (a)(?(1)b);    CONDITIONAL
          a(*SKIP);      VERB
          a\\K;          KEEP
          \\Ga;          PREVIOUS_MATCH_END
          \\R;           LINE_BREAK
          a\\b{g};       GRAPHEME_CLUSTER
          \\p{L}+;       PROPERTY
          \\(?=\\\\1;
          \\*+\\x{62}+;
          (?<n>a)(?-i);
          """)
  void eachConstructIsKnownByItsSpelling(String regex, Construct expected) {
    Case c = new Case(Syntax.PCRE, regex, 0, "");
    assertThat(Arrays.stream(Construct.values()).filter(one -> !Construct.noneOf(one).test(c)))
        .isEqualTo(expected == null ? List.of() : List.of(expected));
  }

  @ParameterizedTest
  @EnumSource
  void theParserFindsNoConstructThatTheSpellingsMiss(Syntax syntax) {
    int traits =
        Facts.HAS_LOOK
            | Facts.HAS_ATOMIC
            | Facts.HAS_BACKREFERENCE
            | Facts.HAS_KEEP
            | Facts.HAS_PREVIOUS_END
            | Facts.HAS_VERB
            | Facts.IRREGULAR;
    // Canonical equivalence is built from lookarounds and atomic groups too.
    Predicate<Case> plain =
        NO_CONSTRUCT.and(
            c ->
                (c.flags() & Pattern.CANON_EQ) == 0
                    && !c.regex().matches("(?s).*\\(\\?[-\\w]*c.*"));
    Dice dice = new Dice(1);
    for (int i = 0; i < 2_000; i++) {
      Case c = CaseKinds.first(() -> PatternGenerator.any(dice, syntax), plain);
      Tree tree = CaseKinds.tree(c);
      assertThat(tree != null && tree.facts().has(traits)).as("%s", c).isFalse();
    }
  }

  @Test
  void anEngineNeverSeesARejectedPatternEvenInShrinking() {
    List<Case> seen = new ArrayList<>();
    Engine recording =
        new Rewriting(regex -> regex.replace("*?", "*")) {
          @Override
          public List<Answer> find(String regex, int flags, List<Query> queries) {
            seen.add(new Case(Syntax.JAVA, regex, flags, ""));
            return super.find(regex, flags, queries);
          }
        };
    Predicate<Case> noDot = c -> !c.regex().contains(".");
    Report report =
        new Fuzzer().against(recording).filter(NO_CONSTRUCT).filter(noDot).cases(2_000).run();
    assertThat(report.disagreements()).isNotEmpty();
    assertThat(seen).allMatch(NO_CONSTRUCT.and(noDot));
  }

  @Test
  void filteredCasesShrinkOnlyThroughAcceptedOnes() {
    Predicate<Case> wanted = NO_CONSTRUCT.and(c -> c.regex().contains("|"));
    Shrinkable<Case> drawn =
        Cases.filter(Cases.dense(Syntax.JAVA), wanted).generator(100).next(new Random(1));
    List<Case> tried = new ArrayList<>(List.of(drawn.value()));
    AssertionError failure = new AssertionError();
    Case smallest =
        ShrinkingSupportFacade.implementation.shrink(
            drawn,
            c -> {
              tried.add(c);
              return TryExecutionResult.falsified(failure);
            },
            failure);
    assertThat(tried).hasSizeGreaterThan(1).allMatch(wanted);
    assertThat(smallest).isEqualTo(new Case(Syntax.JAVA, "|", 0, ""));
  }

  @Test
  void aFilterThatAcceptsNothingIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fuzzer().filter(c -> false).run())
        .withMessageContaining("the filter rejected");
  }

  @Test
  void aLinearEngineRefusesFewFilteredCases() {
    Pattern javaOnly = Pattern.compile("\\\\[hHVeZcuN]|\\(\\?[-a-zU]*[xudc]");
    assertThat(refusedOf2000(c -> true)).isGreaterThan(1_000);
    assertThat(refusedOf2000(NO_CONSTRUCT.and(c -> !javaOnly.matcher(c.regex()).find())))
        .isLessThan(100);
  }

  private static long refusedOf2000(Predicate<Case> filter) {
    Report report = new Fuzzer().against(new Re2jOnJava()).filter(filter).cases(2_000).run();
    return report.departures().getOrDefault("linear/refused", 0L);
  }

  private static final class Re2jOnJava implements Engine {
    @Override
    public String name() {
      return "linear";
    }

    @Override
    public Syntax syntax() {
      return Syntax.JAVA;
    }

    @Override
    public List<Answer> find(String regex, int flags, List<Query> queries) {
      return new Re2jEngine().find(regex, flags, queries);
    }

    @Override
    public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
      return Optional.of(theirs.equals(Answer.REFUSED) ? "refused" : "other");
    }
  }
}
