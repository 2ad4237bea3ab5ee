package dev.lockstep.cli.scan.finding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.syntax.tree.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PossessiveRewriteTest {
  private static final int ROUNDS = Integer.getInteger("rewrite.rounds", 3000);

  private final Random random = new Random(7);

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ¦ ",
      textBlock =
          """
          "(?:[^"\\\\]+|\\\\.)*" ¦ "(?:[^"\\\\]+|\\\\.)*+"
          [(*]+\\Q*+\\E\\d{2,}x ¦ [(*]+\\Q*+\\E\\d{2,}+x
          []a]*b[^]]+] ¦ []a]*+b[^]]++]
          (?x) a + b # c* ¦ (?x) a ++ b # c*
          (?:a|ab)*c ¦ (?:a|ab)*c
          \\s+$ ¦ \\s+$
          (a+)b\\1 ¦ (a+)b\\1
          """)
  void rewritesWhatTheNextCharacterDecides(String regex, String expected) {
    assertThat(rewrite(regex).orElse(regex)).isEqualTo(expected);
  }

  @Test
  void rewriteMatchesTheSameOnTheJdk() {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).length() < 4; i++) {
      for (String letter : List.of("a", "b", "c", "\n")) {
        texts.add(texts.get(i) + letter);
      }
    }
    int rewritten = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String regex = sequence(2);
      Optional<String> rewrite = rewrite(regex);
      if (rewrite.isPresent()) {
        rewritten++;
        Pattern before = Pattern.compile(regex);
        Pattern after = Pattern.compile(rewrite.get());
        assertThat(texts)
            .as("%s as %s", before, after)
            .allMatch(text -> answers(before, text).equals(answers(after, text)));
      }
    }
    assertThat(rewritten).isGreaterThan(ROUNDS / 10);
  }

  private static Optional<String> rewrite(String regex) {
    Node root = Examiner.parse(new Usage(regex, 0, Call.FIND));
    return PossessiveRewrite.of(regex, root, repeat -> true, new WrittenRepeats(regex, 0, root));
  }

  private static List<Integer> answers(Pattern pattern, String text) {
    List<Integer> answers = new ArrayList<>(List.of(pattern.matcher(text).matches() ? 1 : 0));
    for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
      answers.addAll(List.of(matcher.start(), matcher.end()));
    }
    return answers;
  }

  private String sequence(int depth) {
    StringBuilder regex = new StringBuilder();
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      int kind = random.nextInt(12);
      if (kind == 0) {
        regex.append(pick("$", "\\z", "\\b", "(?!a)", "(?<=b)"));
        continue;
      } else if (kind < 5 && depth > 0) {
        regex.append(pick("(", "(?:", "(?:", "(?>")).append(sequence(depth - 1));
        regex.append(random.nextBoolean() ? "|" + sequence(depth - 1) : "").append(')');
      } else {
        regex.append(pick("a", "b", "c", "\\n", "[ab]", "[^a]"));
      }
      regex.append(pick("", "", "", "*", "+", "+", "?", "*?", "++", "{2}", "{1,2}", "{2,}"));
    }
    return regex.toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
