package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

class LegacyWordBoundaryTest {
  private static final Options LEGACY = Options.defaults().withLegacyWordBoundary(true);

  @Test
  void lettersAndDigitsOfEveryScriptAreWordCharacters() {
    String text = "né ٣_ e\u0301 -\u0301 𝐀";
    for (String tuning : Tunings.NAMES) {
      assertThat(Tunings.compile("\\b", 0, LEGACY, tuning).matcher(text).replaceAll("|"))
          .as(tuning)
          .isEqualTo("|né| |٣_| |e\u0301| -\u0301 |𝐀|");
      assertThat(Tunings.compile("\\B.", 0, LEGACY, tuning).matcher("né é").replaceAll("*"))
          .as(tuning)
          .isEqualTo("n* é");
    }
  }

  @Test
  void nothingElseChanges() {
    assertThat(Pattern.compile("\\w+", 0, LEGACY).matcher("né").replaceAll("-")).isEqualTo("-é");
    assertThat(Pattern.compile("(?U)\\b", 0, LEGACY).matcher("‿").find()).isTrue();
    assertThat(Pattern.compile("\\b", 0, LEGACY.withSyntax(Syntax.RE2)).matcher("é").find())
        .isFalse();
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_18)
  void itIsTheBoundaryOfJdk17() {
    List<String> pieces = List.of("a", "é", "_", " ", "٣", "\u0301", "-", "語", "𝐀", "‿", "²");
    Random random = new Random(1);
    for (String regex : List.of("\\b", "\\b.+?\\b", ".\\B", "(?<=\\b)é|a\\b")) {
      java.util.regex.Pattern jdk = java.util.regex.Pattern.compile(regex);
      for (String tuning : Tunings.NAMES) {
        Pattern ours = Tunings.compile(regex, 0, LEGACY, tuning);
        for (int round = 0; round < 30; round++) {
          StringBuilder text = new StringBuilder();
          random.ints(6, 0, pieces.size()).forEach(piece -> text.append(pieces.get(piece)));
          assertThat(ours.matcher(text.toString()).replaceAll("<$0>"))
              .as("%s on %s with %s", regex, text, tuning)
              .isEqualTo(jdk.matcher(text).replaceAll("<$0>"));
        }
      }
    }
  }
}
