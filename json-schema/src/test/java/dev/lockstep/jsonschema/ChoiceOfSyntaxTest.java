package dev.lockstep.jsonschema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.networknt.schema.regex.RegularExpression;
import dev.lockstep.Options;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.PatternSyntaxException.Reason;
import dev.lockstep.Syntax;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChoiceOfSyntaxTest {
  private static final LockstepRegularExpressionFactory FACTORY =
      LockstepRegularExpressionFactory.getInstance();

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^[\\w/]{1,512}\\Z          ; /a/b   ; a bZ
          \\A\\d+\\z                 ; 12     ; A12z
          \\Gb                       ; b      ; Gb
          a\\hb                      ; a b    ; ahb
          ^\\H\\V$                   ; ab     ; a b
          a\\Rb                      ; 'a\nb' ; aRb
          ^\\X$                      ; é      ; XX
          ^\\Qa.\\E$                 ; a.     ; QabE
          <\\e\\a>                   ; <\33\7> ; <ea>
          ^\\x{41}$                  ; A      ; x
          ^\\N{DIGIT ONE}$           ; 1      ; N{DIGIT ONE}
          ^\\p{XDigit}+$             ; c0     ; p{XDigit}
          ^\\pL\\P{IsGreek}$         ; αb     ; αβ
          ^[\\p{Lu}\\_]+$            ; É_     ; p{Lu}
          ^[^\\p{Blank}]+$           ; plank  ; a b
          ^[a-z&&[^x]]$              ; a      ; x]
          (?i)^on$                   ; ON     ; off
          (?s)^a.b$                  ; 'a\nb' ; ab
          ^(?x: a b )$               ; ab     ; a b
          ^(?>a+)b++$                ; abb    ; a
          """)
  void whatOnlyJavaMeansIsReadAsJava(String regex, String valid, String invalid) {
    assertTellsApart(FACTORY, regex, valid, invalid);
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> FACTORY.withStrict(true).getRegularExpression(regex));
  }

  /** Java's dollar would match before the line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^\\\\Z\\@$                 ; \\Z@
          ^\\x41\\u0042\\@$          ; AB@
          ^\\cI[\\c1]\\@$            ; '\t\21@'
          ^a\\B\\w\\b\\@$            ; ab@
          ^\\k<n>(?<n>a)\\k<n>\\@$   ; aa@
          ^(?i:é)\\@$                ; É@
          ^[(?i)&&]&&[a]\\@$         ; ?&&a@
          ^\\[[^[\\]]*]$             ; [a]
          ^\\é$                      ; é
          """)
  void whatEcmaScriptMeansStaysEcmaScript(String regex, String valid) {
    assertTellsApart(FACTORY, regex, valid, valid + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^\\@\\ud83d[\\udc00-\\udfff]$ ; @🔧  ; @a
          ^\\@.{2}$                     ; @🔧  ; @🔧🔧
          ^\\@[^\\ud800-\\udfff]+$      ; @é   ; @🔧
          ^@.{2}$                       ; @🔧🔧 ; @🔧
          """)
  void onlyTheFallbackMatchesUnits(String regex, String valid, String invalid) {
    assertTellsApart(FACTORY, regex, valid, invalid);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\p{Letter}\\@",
        "\\p{Nothing}",
        "^{a}\\Z",
        "\\u{1F600}\\@",
        "\\xZ",
        "[\\B]",
        "[\\Z]",
        "a\\Kb",
        "\\k<n>",
        "[(?<n>]\\k<n>",
        "(?<=a)\\k<n>",
        "(?i){a}",
        "a\\c",
        "a\\"
      })
  void whatNoSyntaxMeansIsRefused(String regex) {
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> FACTORY.getRegularExpression(regex));
  }

  @Test
  void noEscapedLetterStandsForItself() {
    List<String> misread = new ArrayList<>();
    for (char letter : "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ".toCharArray()) {
      for (String form : List.of("^\\%c\\@$", "^[\\%c]\\@$")) {
        String regex = form.replace("%c", String.valueOf(letter));
        if (acceptsAndMatches(regex, letter + "@") && !acceptsAndMatches(regex, "0@")) {
          misread.add(regex);
        }
      }
    }
    // \D holds every letter and no digit.
    assertThat(misread).containsExactly("^\\D\\@$", "^[\\D]\\@$");
  }

  @Test
  void theRefusalIsThatOfTheSyntaxThatReadFurthest() {
    assertThat(refusalOf("\\Aab{2,1}").getIndex()).isGreaterThan(2);
    assertThat(refusalOf("\\p{Letter}\\@")).hasMessageContaining("\\@ is not a valid escape");
    assertThat(refusalOf("\\A(a+)\\1").reason()).isEqualTo(Reason.NEEDS_BACKTRACKING);
  }

  @ParameterizedTest
  @EnumSource(Syntax.class)
  void aChosenSyntaxIsKept(Syntax syntax) {
    Options options = FACTORY.options().withSyntax(syntax).withTimeout(Duration.ofSeconds(5));
    LockstepRegularExpressionFactory chosen = FACTORY.withOptions(options).withStrict(true);

    assertThat(chosen.options()).isEqualTo(options);
    assertThat(chosen.withOptions(options.withMaxRepeat(5)).options().syntax()).isEqualTo(syntax);
  }

  @Test
  void aChosenSyntaxIsTheOnlyOne() {
    assertTellsApart(reading(Syntax.JAVA), "^[a[0-9]]$", "7", "a]");
    assertTellsApart(reading(Syntax.ECMASCRIPT), "^a\\Z", "aZ", "a");
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> reading(Syntax.JAVA).getRegularExpression("[^]"));
  }

  @Test
  void theAdviceOfARefusalWorks() {
    String regex = "^(?P<n>a)$";
    assertThat(refusalOf(regex)).hasMessageContaining("choose PCRE with Options.withSyntax");
    assertTellsApart(
        FACTORY.withOptions(Options.untrusted().withSyntax(Syntax.PCRE)), regex, "a", "b");
  }

  @Test
  void aPresetChoosesNoSyntax() {
    for (Options preset : List.of(Options.untrusted(), Options.defaults())) {
      assertTellsApart(FACTORY.withOptions(preset), "^\\p{Letter}$", "é", "é\n");
    }
  }

  @Test
  void javaCanBeChosenOnAPreset() {
    Options chosen = Options.untrusted().withSyntax(Syntax.JAVA).withMaxRepeat(5);
    assertTellsApart(FACTORY.withOptions(chosen), "^[a-z[0-9]]$", "7", "a]");
  }

  private static LockstepRegularExpressionFactory reading(Syntax syntax) {
    return FACTORY.withOptions(FACTORY.options().withSyntax(syntax));
  }

  private static PatternSyntaxException refusalOf(String regex) {
    return assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> FACTORY.getRegularExpression(regex))
        .actual();
  }

  private static boolean acceptsAndMatches(String regex, String text) {
    try {
      return FACTORY.getRegularExpression(regex).matches(text);
    } catch (PatternSyntaxException refusal) {
      return false;
    }
  }

  private static void assertTellsApart(
      LockstepRegularExpressionFactory factory, String regex, String valid, String invalid) {
    RegularExpression compiled = factory.getRegularExpression(regex);
    assertThat(compiled.matches(valid)).as("%s on %s", regex, valid).isTrue();
    assertThat(compiled.matches(invalid)).as("%s on %s", regex, invalid).isFalse();
  }
}
