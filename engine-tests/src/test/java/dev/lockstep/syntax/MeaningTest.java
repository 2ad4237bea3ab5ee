package dev.lockstep.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Tree;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MeaningTest {
  private static final Pattern ESCAPED_UNIT = Pattern.compile("%(\\p{XDigit}{4})");

  static Stream<Arguments> answersOfRealEngines() throws IOException {
    try (InputStream table = MeaningTest.class.getResourceAsStream("meanings.tsv")) {
      return new String(table.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(line -> Arguments.of((Object[]) line.split("\t", -1)));
    }
  }

  @ParameterizedTest
  @MethodSource("answersOfRealEngines")
  void readsAPatternAsItsOwnEngineDoes(Dialect dialect, String regex, String text, String answer) {
    ParseOptions options = Trees.options(dialect).withBacktracking(true);
    if (answer.equals("error")) {
      assertThatExceptionOfType(Refusal.class)
          .isThrownBy(() -> Parser.parse(unescape(regex), 0, options));
    } else {
      Tree tree = Parser.parse(unescape(regex), 0, options);
      assertThat(Trees.firstMatch(tree, unescape(text))).isEqualTo(answer);
    }
  }

  @Test
  void literalModeKeepsOnlyCase() {
    int flags = Pattern.LITERAL | Pattern.COMMENTS | Pattern.CASE_INSENSITIVE;
    for (Dialect dialect : Dialect.values()) {
      Tree tree = Parser.parse("a (\\Q*", flags, Trees.options(dialect));
      assertThat(Trees.firstMatch(tree, "-A (\\q*")).isEqualTo("1 7");
    }
  }

  @Test
  void canonicalEquivalenceTakesAClusterAsOneAtom() {
    Tree literal = Parser.parse("e\u0301+", Pattern.CANON_EQ, ParseOptions.DEFAULTS);
    assertThat(Trees.firstMatch(literal, "\u00E9e\u0301e")).isEqualTo("0 3");
    Tree range = Parser.parse("[e\u0300-e\u0302]", Pattern.CANON_EQ, ParseOptions.DEFAULTS);
    assertThat(Trees.firstMatch(range, "ee\u0301")).isEqualTo("1 3");
  }

  @Test
  void canonicalEquivalencePrefersTheWrittenSpelling() {
    Tree composed = Parser.parse("(?iu)\u0130", Pattern.CANON_EQ, ParseOptions.DEFAULTS);
    assertThat(Trees.firstMatch(composed, "i\u0307")).isEqualTo("0 1");
    Tree decomposed = Parser.parse("(?iu)I\u0307", Pattern.CANON_EQ, ParseOptions.DEFAULTS);
    assertThat(Trees.firstMatch(decomposed, "i\u0307")).isEqualTo("0 2");
  }

  @Test
  void reportsTheFlagsInForceAtTheEnd() {
    assertThat(Trees.parse(Dialect.JAVA, "(?i)a(?s:b)((?m))").flags())
        .isEqualTo(Pattern.CASE_INSENSITIVE);
    assertThat(Parser.parse("a", Pattern.UNICODE_CHARACTER_CLASS, ParseOptions.DEFAULTS).flags())
        .isEqualTo(Pattern.UNICODE_CHARACTER_CLASS | Pattern.UNICODE_CASE);
    assertThat(Trees.parse(Dialect.PCRE, "(?UJns)").flags()).isEqualTo(Pattern.DOTALL);
  }

  @Test
  void ungreedySwapsGreedyAndLazyInEverySyntax() {
    for (Dialect dialect : Dialect.values()) {
      Tree tree =
          Parser.parse("(a+)(a+?)", 0, Trees.with(Trees.options(dialect), "ungreedy", true));
      assertThat(Trees.firstMatch(tree, "aaaa")).isEqualTo("0 4 0 1 1 4");
    }
    Tree possessive = Parser.parse("a++", 0, Trees.with(ParseOptions.DEFAULTS, "ungreedy", true));
    assertThat(Trees.firstMatch(possessive, "aaa")).isEqualTo("0 3");
  }

  @Test
  void theLazyPossessiveSuffixIsLiteralUnlessAskedFor() {
    for (Dialect dialect : Dialect.values()) {
      Tree asked =
          Parser.parse(
              "a{3,5}💩b", 0, Trees.with(Trees.options(dialect), "lazyPossessiveSuffix", true));
      assertThat(Trees.firstMatch(asked, "aaaaab")).isEqualTo("2 6");
      if (Feature.ATOMIC_GROUPS.isIn(dialect)) {
        assertThat(Trees.firstMatch(Trees.parse(dialect, "(?>a{3,5}?)b"), "aaaaab"))
            .isEqualTo("2 6");
      }
      assertThat(Trees.firstMatch(Trees.parse(dialect, "a{3,5}💩"), "aaaa💩")).isEqualTo("0 6");
    }
  }

  private static String unescape(String field) {
    return ESCAPED_UNIT
        .matcher(field)
        .replaceAll(
            unit ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(unit.group(1), 16))));
  }
}
