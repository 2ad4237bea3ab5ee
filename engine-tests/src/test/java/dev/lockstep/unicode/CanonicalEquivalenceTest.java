package dev.lockstep.unicode;

import static dev.lockstep.Pattern.CANON_EQ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.ibm.icu.text.CanonicalIterator;
import com.ibm.icu.text.UnicodeSet;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CanonicalEquivalenceTest {
  private static final List<List<Integer>> ALPHABETS =
      List.of(
          List.of(0x65, 0x65, 0x45, 0xE9, 0xEA, 0x1EB9, 0x1EC7, 0x301, 0x302, 0x323, 0x341),
          List.of(0x3B1, 0x3AC, 0x1F71, 0x1F00, 0x1F84, 0x301, 0x313, 0x343, 0x345),
          List.of(0x1100, 0x1161, 0x1162, 0x11A8, 0x11A9, 0xAC00, 0xAC01, 0xAC1C),
          List.of(0x41, 0xC5, 0x212B, 0x30A, 0x0D, 0x0A, 0x600, 0xBC6, 0xBBE, 0xBCA));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "é",
        "e\u0301",
        "e\u0301+",
        "é{2}",
        "ệ",
        "e\u0323\u0302\u0301",
        "(?iu)É",
        "(?i)É",
        "\\u00e9",
        "e\\u0301",
        "ᾄ",
        "\u212B",
        "각",
        "\u1100\u1161",
        "\u0BCA",
        "(?<=é).",
        "[é]",
        "[e\u0301]",
        "[e]",
        "[à-ÿ]+",
        "[^x]",
        "[^x]\u0301",
        "[\u212B]",
        "[각-갞]",
        "[\u1100\u1161]",
        "\\p{L}",
        "\\P{L}",
        "\\p{M}+",
        "(?iu)[É]",
        "\\w",
        ".",
        "(e)\u0301"
      })
  @EnabledOnJre(JRE.JAVA_25)
  void matchesWhatTheJdkMatches(String regex) {
    Pattern ours = Pattern.compile(regex, CANON_EQ);
    java.util.regex.Pattern jdk = java.util.regex.Pattern.compile(regex, CANON_EQ);
    Random random = new Random(9);
    for (int i = 0; i < (Sweep.FULL ? 20_000 : 200); i++) {
      String text = Matches.randomText(random, ALPHABETS.get(i % ALPHABETS.size()), 6);
      assertThat(Matches.of(ours, text))
          .as(() -> Matches.hex(text))
          .isEqualTo(Matches.of(jdk, text));
    }
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void eachCharacterThatDecomposesMatchesTheSpellingsThatItDoesInTheJdk() {
    UnicodeSet decomposing = new UnicodeSet("[:dt=Canonical:]");
    for (int i = 0; i < decomposing.size(); i += Sweep.FULL ? 1 : 59) {
      String character = Character.toString(decomposing.charAt(i));
      StringBuilder text = new StringBuilder();
      CanonicalIterator spellings = new CanonicalIterator(character);
      for (String next = spellings.next(); next != null; next = spellings.next()) {
        text.append(next).append(' ');
      }
      for (String regex : List.of(character, "[" + character + "]")) {
        assertThat(Matches.of(Pattern.compile(regex, CANON_EQ), text.toString()))
            .as(() -> Matches.hex(regex + text))
            .isEqualTo(
                Matches.of(java.util.regex.Pattern.compile(regex, CANON_EQ), text.toString()));
      }
    }
  }

  @Test
  void aMarkThatIsTheBaseStaysFirst() {
    assertThat(Matches.of(Pattern.compile("\u0F73", CANON_EQ), "\u0F71\u0F72 \u0F72\u0F71"))
        .isEqualTo("0-2");
  }

  @Test
  void knowsUnicode16OnAnyJvm() {
    String todhriEi = Character.toString(0x105C9);
    String decomposed = Character.toString(0x105D2) + "\u0307";
    assertThat(Pattern.compile(todhriEi, CANON_EQ).matcher(decomposed).matches()).isTrue();
  }

  @Test
  void quotedCharactersTakePart() {
    // JDK 25 matches neither spelling.
    assertThat(Matches.of(Pattern.compile("\\Qé\\E", CANON_EQ), "é e\u0301")).isEqualTo("0-1 2-4");
  }

  @Test
  void tooManySpellingsAreRefused() {
    String fiveClasses = "a\u0334\u0327\u031B\u0323\u0301";
    assertThat(
            Pattern.compile(fiveClasses, CANON_EQ).matcher("á\u0323\u031B\u0327\u0334").matches())
        .isTrue();
    assertThatThrownBy(() -> Pattern.compile(fiveClasses + "\u0345", CANON_EQ))
        .isInstanceOf(PatternSyntaxException.class);
  }

  @Test
  void aLongRunOfMarksStaysSmall() {
    String text = "a" + "\u0301".repeat(1_000);
    Pattern pattern = Pattern.compile(text, CANON_EQ);
    assertThat(pattern.cost()).isLessThan(2 * text.length());
    assertThat(pattern.matcher(text).matches()).isTrue();
  }

  @Test
  void theWidestClassStaysSmall() {
    assertThat(Pattern.compile("[^x]", CANON_EQ).cost()).isLessThan(1_000);
  }
}
