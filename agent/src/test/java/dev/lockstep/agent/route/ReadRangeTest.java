package dev.lockstep.agent.route;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.plan.Plan;
import dev.lockstep.plan.Tuning;
import dev.lockstep.syntax.Parser;
import dev.lockstep.syntax.source.ParseOptions;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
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
            of(regex, Tuning.DEFAULT)
                .staysClearOfEnd(text, match.start(), match.end(), text.length()))
        .isEqualTo(isClear);
  }

  @Test
  void nothingIsKeptWithoutRoomInThePatternsCache() {
    assertThat(of("a", Tuning.DEFAULT).staysClearOfEnd("abcd", 0, 1, 4)).isTrue();
    assertThat(of("a", Tuning.DEFAULT.withCacheBytes(1)).staysClearOfEnd("abcd", 0, 1, 4))
        .isFalse();
  }

  private static ReadRange of(String regex, Tuning tuning) {
    return ReadRange.of(Plan.of(Parser.parse(regex, 0, ParseOptions.DEFAULTS), tuning));
  }
}
