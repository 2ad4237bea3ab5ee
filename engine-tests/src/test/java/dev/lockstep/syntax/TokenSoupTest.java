package dev.lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

/** Tokens in any order, which reach corners that a grammar would not generate. */
class TokenSoupTest {
  private static final List<String> OF_CLASSES =
      tokens(
          "[ [ [^ ] ] && && & a b k a-c - ^ # \\d \\v \\Q \\E \\x 6 1 \\ é [a] [^b] \\p L \t \n");

  private static final List<String> OF_ALL_SYNTAXES =
      tokens(
          "( ( ) ) ) [ ] | * + ? { } , 1 2 a n R - ^ : < > ' = ! # & \\ \\Q \\E \\g \\k \\N \\p \\x"
              + " \\c \\K \\C \\R (? (?( (?| (?P (?<n> (?1) (?x) (?i) (* F DEFINE [: :] \n 😀 \uD83D");

  private static final List<String> TEXTS =
      tokens("a b c A & - ^ # ] [ 1 \t \u000B É \u212A a] &]");

  @Test
  void anyTextIsATreeOrARefusalWithinIt() {
    Random random = new Random(1);
    List<Dialect> dialects = List.of(Dialect.values());
    for (int i = 0; i < 40_000; i++) {
      String regex = soup(random, OF_ALL_SYNTAXES);
      ParseOptions options =
          Trees.options(dialects.get(i % dialects.size())).withBacktracking(i % 3 > 0);
      try {
        assertThat(Parser.warnings(regex, random.nextInt(1 << 9) & ~Pattern.LITERAL, options))
            .allMatch(warning -> warning.end() <= regex.length());
      } catch (Refusal refusal) {
        assertThat(refusal.index()).as(regex).isBetween(0, regex.length());
      }
    }
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void classesAreReadAsTheJdkReadsThem() {
    Random random = new Random(2);
    List<String> modes = List.of("[", "(?x)[", "(?iu)[");
    for (int i = 0; i < 12_000; i++) {
      String regex = modes.get(i % 3) + soup(random, OF_CLASSES) + "]";
      assertThat(ourAnswers(regex)).as(regex).isEqualTo(jdkAnswers(regex));
    }
  }

  private static List<String> ourAnswers(String regex) {
    try {
      Tree tree = Parser.parse(regex, 0, ParseOptions.DEFAULTS.withBacktracking(true));
      return TEXTS.stream().map(text -> Trees.firstMatch(tree, text)).toList();
    } catch (Refusal refused) {
      return List.of();
    }
  }

  private static List<String> jdkAnswers(String regex) {
    try {
      Matcher matcher = Pattern.compile(regex).matcher("");
      return TEXTS.stream()
          .map(text -> matcher.reset(text).find() ? matcher.start() + " " + matcher.end() : "none")
          .toList();
    } catch (PatternSyntaxException refused) {
      return List.of();
    }
  }

  private static String soup(Random random, List<String> tokens) {
    StringBuilder regex = new StringBuilder();
    for (int count = 1 + random.nextInt(8); count > 0; count--) {
      regex.append(tokens.get(random.nextInt(tokens.size())));
    }
    return regex.toString();
  }

  private static List<String> tokens(String spaced) {
    return List.of(spaced.split(" ", -1));
  }
}
