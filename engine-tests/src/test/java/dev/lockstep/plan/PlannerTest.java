package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.rewrite.Factoring;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.tree.Tree;
import java.util.EnumSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Holmes|Watson;                    EXACT_LITERALS; literal scanner alone
          (?<=from )(?>\\d{1,3}\\.){3}\\d++;  PREFILTER;      prefilter
          (?<=from )(?>\\d{1,3}\\.){3}\\d++;  DFA;            lazy DFA
          \\w+@\\w+;                         PREFILTER;      prefilter
          \\d+\\w;                           PREFILTER;      prefilter
          \\s+$;                             END_ANCHOR;     reverse DFA
          ^(a+)b;                           DIRECT;         cold: the direct form
          ^(a+)b;                           BYTECODE;       hot: the same form as JVM bytecode
          (Opera|Edge)/(\\d+);               SCREEN;         screen
          a[ab]{1000}c;                     COUNTING;       sliding windows
          ^a+;                              BOUNDS;         anchored
          (?s)(.*)a+;                       BOUNDS;         anchored
          """)
  void choosesAnOptimizationUnlessItIsOff(String regex, Optimization optimization, String step) {
    Tuning off = Tuning.DEFAULT.withEnabled(EnumSet.complementOf(EnumSet.of(optimization)));
    assertThat(Plan.of(Runs.parse(regex), Tuning.DEFAULT).describe())
        .anyMatch(line -> line.startsWith(step));
    assertThat(Plan.of(Runs.parse(regex), off).describe()).noneMatch(line -> line.startsWith(step));
  }

  @Test
  void choosesTheWordListForThousandsOfWords() {
    Tree many = Runs.parse("\\b(?:" + "one|two|".repeat(3_000) + "three)\\b");
    Tuning off = Tuning.DEFAULT.without(Optimization.WORD_LIST);
    assertThat(Plan.of(many, Tuning.DEFAULT).describe())
        .anyMatch(line -> line.startsWith("word list"));
    assertThat(Plan.of(many, off).describe()).noneMatch(line -> line.startsWith("word list"));
    assertThat(Dictionary.shapeOf(Runs.parse("one|two|three"), Tuning.DEFAULT)).isNull();
    Tree blurred = Runs.parse("one|two|".repeat(3_000) + "[a-z]x");
    assertThat(Dictionary.shapeOf(blurred, Tuning.DEFAULT)).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(?s)(?>.*?a)b", "(?s)(.*)abc\\1", ".*a", "(?s)\\b.*a", "(?s).{0,9}a"})
  void doesNotAnchorWhereALaterStartCouldMatch(String regex) {
    Tree tree = Parser.parse(regex, 0, ParseOptions.DEFAULTS.withBacktracking(true));
    assertThat(Bounds.of(tree.root(), Tuning.DEFAULT).firstStartOnly()).isFalse();
  }

  @Test
  void factoringSharesTheStartsOfAlternatives() {
    assertThat(Factoring.of(Runs.parse("abc|x|abd")).facts().cost())
        .isEqualTo(Runs.parse("ab(?:c|d)|x").facts().cost());
  }

  @Test
  void factoringKeepsTheOrderOfAlternativesThatOverlap() {
    Tree tree = Runs.parse("ab|[ax]c|acd");
    assertThat(Factoring.of(tree).cost()).isEqualTo(tree.cost());
  }
}
