package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadRangeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -+           ; a--bc       ; true
          -+           ; a---        ; false
          [^,]*,|.{9}  ; ab,cdefg    ; false
          [^,]*,       ; ab,cd       ; true
          a(?:.*z)?    ; abcdefgh    ; false
          a(?!\\w*z)   ; abcdefgh    ; false
          a(?!\\w*z)   ; abc efgh    ; true
          (?:a,)+      ; a,a,a       ; false
          ([ab])\\1    ; aa-------   ; false
          """)
  void aMatchIsClearOfTheEndPastACharacterThatEndsEveryAttempt(
      String regex, String text, boolean isClear) {
    Matcher match = Pattern.compile(regex).matcher(text);
    assertThat(match.find()).isTrue();

    assertThat(
            ReadRange.of(Runs.parse(regex).root())
                .staysClearOfEnd(text, match.start(), match.end(), text.length()))
        .isEqualTo(isClear);
  }
}
