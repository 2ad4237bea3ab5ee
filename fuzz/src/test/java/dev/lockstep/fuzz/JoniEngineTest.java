package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.Engine.Query;
import dev.lockstep.fuzz.internal.foreign.Dispute;
import dev.lockstep.fuzz.internal.foreign.JoniEngine;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JoniEngineTest {
  private final Engine joni = new JoniEngine();

  @Test
  void onigurumaSyntaxAgreesWithJoni() {
    Report report = new Fuzzer().against("joni").seed(1).cases(3_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("joni")).isGreaterThan(2_300);
  }

  @Test
  void aPlainWrongAnswerIsNotExcused() {
    Case c = new Case(Syntax.ONIGURUMA, "(a+)\\b", 0, "aa");
    Answer right = Dispute.ourAnswer(c, 0);
    assertThat(joni.departure(c, 0, right, Answer.NO_MATCH)).isEmpty();
    assertThat(joni.departure(c, 0, Answer.REFUSED, right)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (?<=a+)b          ; ab     ; refuses-lookbehind
          \\u0061           ; a      ; no-unicode-escape
          [_\\xe9ж]         ; é      ; byte-in-class
          \\x{              ; ''     ; loose-escape
          (?~a)             ; ''     ; unsupported-construct
          \\b               ; ²      ; word-characters
          \\p{Lu}           ; \uA7DA ; newer-unicode
          [[^\\D]]          ; ς      ; nested-negation
          (a+)(?=a)\\g<1>   ; aa     ; loop-in-called-group
          (a?(?>\\1?))a     ; a      ; reference-inside-group
          ()(?(1)(?:a|b))   ; b      ; choice-in-conditional
          (?i)[a-ÿ]a        ; ssa    ; multi-character-folding
          (?<=|())\\1       ; ''     ; lookbehind-not-atomic
          (?i)ß             ; ss     ; multi-character-folding
          (?:^|a){30}b      ; ab     ; empty-iteration
          (([ab]++?){1,2}a)* ; aa     ; empty-iteration
          (?i)(k)\\1        ; \u212Ak ; reference-in-bytes
          (?>a)*c{0,0}?[ab] ; caa    ; lazy-zero-count
          (b?)c\\1\\B       ; c      ; anchor-after-empty-reference
          (?i)k\\f+<        ; \u212A\\f< ; search-shortcut
          """)
  void namesEachDeparture(String regex, String escapedText, String kind) {
    Case c = new Case(Syntax.ONIGURUMA, regex, 0, escapedText.translateEscapes());
    Answer theirs = joni.find(regex, 0, List.of(new Query(c.text(), 0))).get(0);
    Answer ours = Dispute.ourAnswer(c, 0);
    assertThat(theirs).isNotEqualTo(ours);
    assertThat(joni.departure(c, 0, theirs, ours)).contains(kind);
  }
}
