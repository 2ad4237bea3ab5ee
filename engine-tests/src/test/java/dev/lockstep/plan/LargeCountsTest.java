package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.MatchLimitException;
import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.search.Search;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps for each character do not grow with a count. */
class LargeCountsTest {
  private static final int LENGTH = 200_000;
  private static final int MAX_STEPS_PER_CHAR = 40;

  /** The text is a random row of the pieces, and # stands for the count. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          (.{#}) a/b true
          (.{#}) a/😀 true
          (?<=\\G.{#}) a/b true
          (?<=\\G.{#}) a/😀 true
          a.{0,#}b a/b true
          (?:ab|ba){#} ab/ba true
          a[ab]{#}[^ab] a/b false
          a[a😀]{#}[^a😀] a/😀 false
          a[ab]{0,#}[^ab] a/b false
          a.{0,#}[^ab] a/b false
          a.{#,}?[^ab] a/b false
          a.{0,#}?[^ab] a/b false
          a(?:[ab]{3}){#}[^ab] a/b false
          (?:a.|b[ab]){#}[^ab] a/b false
          a(?:a.|b[ab]){0,#}[^ab] a/b false
          (?<=[ab]{#})a(?=[^ab]) a/b false
          a(?=[ab]{#}[^ab]) a/b false
          a.{0,#}b.{#}[^ab] a/b false
          """)
  void stepsStayLevel(String template, String pieces, boolean matches) {
    String text = row(pieces.split("/", -1));
    for (int count : new int[] {10, 1_000, 10_000}) {
      Plan plan = Plan.of(Runs.parse(template.replace("#", "" + count)), Tuning.DEFAULT);
      Search search = Runs.search(text);
      assertThat(Runs.findAll(plan, search, true) > 0).isEqualTo(matches);
      assertThat(search.budget().steps() / text.length())
          .as("steps a char at %d", count)
          .isLessThan(MAX_STEPS_PER_CHAR);
    }
  }

  @Test
  void anUntrustedPatternCutsAMegabyteIntoPieces() {
    String text = "abcde".repeat(200_000);
    assertThat(Pattern.compile("(.{500})", 0, Options.untrusted()).matcher(text).results())
        .hasSize(2_000);
    assertThat(Pattern.compile("(?<=\\G.{1000})", 0, Options.untrusted()).split(text))
        .hasSize(1_000);
  }

  @Test
  void comparingALongLiteralAfterACountIsCharged() {
    String regex = "[ab]{0,10000}" + "a".repeat(300_000) + "b";
    Matcher matcher =
        Pattern.compile(regex, 0, Options.defaults().withMaxSteps(20_000_000))
            .matcher("a".repeat(600_000) + "b");
    assertThatThrownBy(matcher::lookingAt).isInstanceOf(MatchLimitException.class);
  }

  private static String row(String[] pieces) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    while (text.length() < LENGTH) {
      text.append(pieces[random.nextInt(pieces.length)]);
    }
    return text.toString();
  }
}
