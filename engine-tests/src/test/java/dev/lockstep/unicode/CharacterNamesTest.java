package dev.lockstep.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CharacterNamesTest {
  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void findsEveryNameThatTheJdkGives() {
    assertThat(
            Sweep.codePoints(4, 10_000)
                .filter(Character::isDefined)
                .filter(c -> CharacterNames.lookup(Character.getName(c)) != c))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "ABACUS, 0x1F9EE",
    "ZOMBIE, 0x1F9DF",
    "' latin small letter a ', 0x61",
    "LINE FEED (LF), 0x0A",
    "FACE WITH BAGS UNDER EYES, 0x1FAE9",
    "CJK UNIFIED IDEOGRAPHS 4E00, 0x4E00",
    "hangul syllables ac00, 0xAC00"
  })
  void findsUnicode16NamesOnAnyJvm(String name, int codePoint) {
    assertThat(CharacterNames.lookup(name)).isEqualTo(codePoint);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "A",
        "~",
        "LATIN SMALL LETTER",
        "LATIN  SMALL LETTER A",
        "BASIC LATIN 41",
        "HANGUL SYLLABLE GA",
        "HANGUL SYLLABLES 4E00",
        "CJK UNIFIED IDEOGRAPHS 04E00",
        "CJK UNIFIED IDEOGRAPHS +4E00",
        "CJK UNIFIED IDEOGRAPHS 100004E00"
      })
  void knowsNoOtherName(String name) {
    assertThat(CharacterNames.lookup(name)).isEqualTo(-1);
  }
}
