package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** ECMAScript without the u flag matches UTF-16 units in chars, and whole characters in bytes. */
class CodeUnitTest {
  private static final Options UNITS = Options.defaults().withSyntax(Syntax.ECMASCRIPT);

  private static Pattern compile(String regex) {
    return Pattern.compile(regex, 0, UNITS);
  }

  /** The answers are those of Node.js 24. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^.$                           ; 😀     ; none
          ^(.)(.)$                      ; 😀     ; 0-2 0-1 1-2
          \\ud83d[\\udc00-\\udfff]      ; a🔧    ; 1-3
          \\ude00                       ; a😀    ; 2-3
          😀+                           ; 😀😀   ; 0-2
          (?:😀)+                       ; 😀😀   ; 0-4
          [😀]                          ; 🙏     ; 0-1
          [\\ud83d\\ude00]{2}           ; 😀     ; 0-2
          [😀-\\uffff]+                 ; 🙏     ; 0-2
          \\B                           ; a😀b   ; 2-2
          (?<=(.))b                     ; 😀b    ; 2-3 1-2
          (?<=^.{2})b                   ; 😀b    ; 2-3
          .{8}x                         ; 😀😀😀😀😀x ; 2-11
          (?i:𐐀)                        ; 𐐨      ; none
          (😀|a)\\1                     ; 🙏😀😀 ; 2-6 2-4
          (\\ud83d).\\1                 ; 😀🙏   ; 0-3 0-1
          (?<𐐀>a)\\k<\\ud801\\udc00>    ; aa     ; 0-2 0-1
          """)
  void charsAreMatchedByUnit(String regex, String text, String answer) {
    assertThat(Answers.ofEveryEngine(UNITS, regex, text)).containsExactly(answer);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          .                                        ; a😀    ; <a><😀>
          😀+                                      ; 😀😀🙏 ; <😀😀>🙏
          [\\ud83d\\ude00a]                        ; 😀🙏   ; <😀>🙏
          [😀-😎]                                  ; 😁🙏   ; <😁>🙏
          \\ud83d|\\ude00                          ; 😀     ; 😀
          a\\ud83d[\\ude00-\\ude0e]                ; a😁a🙏 ; <a😁>a🙏
          (?:[\\ud800-\\udbff][\\udc00-\\udfff])+  ; é𐐀🙏   ; é<𐐀🙏>
          \\ud83d(?:\\ude00a|[\\ude4f\\ude01])     ; 😀a😀🙏 ; <😀a>😀<🙏>
          (?<=\\ud83d[\\ude00\\ude01])a            ; 🙏a😁a ; 🙏a😁<a>
          (\\ud83d[\\ude00\\ude01]|\\ud83e)\\1     ; 😀😁😁 ; 😀<😁😁>
          😀|[🙏-\\uffff]                          ; 😀😁   ; <😀>😁
          """)
  void bytesAreMatchedByCharacter(String regex, String text, String marked) {
    byte[] bytes = text.getBytes(UTF_8);
    for (String tuning : Tunings.NAMES) {
      Pattern pattern = Tunings.compile(regex, 0, UNITS, tuning);
      assertThat(pattern.utf8Matcher(ByteBuffer.wrap(bytes)).replaceAll("<$0>"))
          .asString(UTF_8)
          .as(tuning)
          .isEqualTo(marked);
    }
  }

  @Test
  void aRangeThatRunsBackwardByUnitMakesThePatternMatchCodePoints() {
    assertThat(Answers.ofEveryEngine(UNITS, "^[😀-🙏].$", "😁😁")).containsExactly("0-4");
  }

  @Test
  void canonicalEquivalenceMatchesCodePoints() {
    assertThat(Pattern.compile(".", Pattern.CANON_EQ, UNITS).matcher("😀").matches()).isTrue();
  }

  @Test
  void replacingAndSplittingCutPairs() {
    assertThat(compile(".").matcher("a😀").replaceAll("x")).isEqualTo("xxx");
    assertThat(compile("(?=\\ude00)").split("😀a")).containsExactly("\ud83d", "\ude00a");
  }

  @Test
  void aRegionMayCutAPair() {
    assertThat(compile("\\ude00\\ud83d").matcher("😀😀").region(1, 3).matches()).isTrue();
  }

  @Test
  void aFinalHighSurrogateAwaitsNothing() {
    Matcher matcher = compile("a.").matcher("a\ud83d");
    assertThat(matcher.find()).isTrue();
    assertThat(matcher.hitEnd()).isFalse();
  }

  @Test
  void theEndFlagsOfARequestThatFailsAtAGlanceCountUnits() {
    Pattern pattern = compile("\\ud83d\\ude00abc");
    for (int call = 0; call < 2; call++) {
      Matcher matcher = pattern.matcher("😀a");
      assertThat(matcher.matches()).isFalse();
      assertThat(matcher.hitEnd()).isTrue();
    }
  }

  @Test
  void eachPatternOfAMatcherReadsTheTextItsOwnWay() {
    Matcher matcher = compile(".").matcher(CharBuffer.wrap("😀😀😀"));
    assertThat(Answers.of(matcher)).isEqualTo("0-1");
    assertThat(Answers.of(matcher)).isEqualTo("1-2");
    assertThat(Answers.of(matcher.usePattern(Pattern.compile(".")))).isEqualTo("2-4");
    assertThat(Answers.of(matcher.usePattern(compile(".")))).isEqualTo("4-5");
    assertThat(Answers.of(matcher.reset("🙏"))).isEqualTo("0-1");
  }

  @Test
  void aSetReadsEachEncodingAsItsPatternsDo() {
    PatternSet set =
        PatternSet.compile(
            List.of("^go .$", "^go [😀-🙏]$", "go \\ud83d[\\ude00-\\ude4f]", "go ..", "\\ude00"),
            0,
            UNITS);
    assertThat(set.matching("go 😀").stream()).containsExactly(1, 2, 3, 4);
    assertThat(set.matching(ByteBuffer.wrap("go 😀".getBytes(UTF_8))).stream())
        .containsExactly(0, 1, 2);
  }
}
