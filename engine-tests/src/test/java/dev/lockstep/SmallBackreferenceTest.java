package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lockstep.PatternSyntaxException.Reason;
import dev.lockstep.direct.Form;
import dev.lockstep.fuzz.internal.Tunings;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmallBackreferenceTest {
  private static final Options BACKTRACKING = Options.defaults().withBacktracking(true);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          (["']).*?\\1                ; a "it's" b
          (["'])(?:(?!\\1).)*+\\1     ; 'a"b'
          (?i)<(b|em|strong)>.*</\\1> ; <EM>a</b></em>
          (\\w)(\\w)\\2\\1            ; xabba
          (a)?b\\1                    ; b aba
          (?:\\1b|(a))+               ; aab
          (a|b)(\\1c)\\2              ; aacac
          ^(?!.*(\\d)\\1)\\d+$        ; 1231
          (\\d\\d?)-\\1               ; 12-21 3-3
          (a?a?a?a?a?a?a?a?a?)b\\1    ; aaabaa
          ([\\x00-\\x7f])\\1          ; abb
          (?i)<(script|style|iframe|object)>.*?</\\1> ; <sTyle></object></STYLE>
          (?iu)(é|k).*\\1            ; ÉkK
          (.)\\1{2,}                 ; aab😀😀😀😀c
          ^(?:(.)(?!\\1))*$          ; ab😀a
          (?iu)(.)\\1                ; aÉé
          (\\d{3})-\\1+              ; 123-124 555-555555
          (.)(.)(.)\\3\\2\\1         ; xab€€ba
          (..)(?:-|=)\\1             ; ab-ac=ac
          a|\\2                       ; ba
          """)
  void runsUntrustedAndAnswersAsTheJdk(String regex, String text) {
    assertThat(Pattern.compile(regex, 0, Options.untrusted()).isLinear()).isTrue();
    java.util.regex.Matcher jdk = java.util.regex.Pattern.compile(regex).matcher(text);
    assertThat(jdk.find()).isTrue();
    String expected =
        IntStream.rangeClosed(0, jdk.groupCount())
            .mapToObj(group -> jdk.start(group) < 0 ? "-" : jdk.start(group) + "-" + jdk.end(group))
            .collect(Collectors.joining(" "));
    assertThat(Answers.ofEveryEngine(Options.untrusted(), regex, text)).containsExactly(expected);
  }

  @ParameterizedTest
  @EnumSource(names = "RE2", mode = EnumSource.Mode.EXCLUDE)
  void everySyntaxWithBackreferencesHasThem(Syntax syntax) {
    Pattern pattern = Pattern.compile("([\"']).*?\\1", 0, Options.untrusted().withSyntax(syntax));
    assertThat(pattern.isLinear()).isTrue();
    assertThat(Form.of(pattern.plan().tree(), false, false)).isNotNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          (a+)\\1              ; more than 128 strings
          ([\\x00-\\x80])-?\\1 ; more than 128 strings
          (\\d{3})-*\\1        ; more than 128 strings
          (a\\1?){3}           ; backreference to itself
          (\\uD83D).*\\1       ; half of a character
          (?=(a))\\1           ; inside a lookaround
          (?:(?=(a)|b\\1).)+   ; inside a lookaround
          """)
  void refusalSaysWhyAndWhatToDo(String regex, String why) {
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> Pattern.compile(regex))
        .matches(refusal -> refusal.reason() == Reason.NEEDS_BACKTRACKING)
        .matches(refusal -> regex.startsWith("\\1", refusal.getIndex()))
        .withMessageContainingAll(why, "withBacktracking(true)");
    assertThat(Pattern.compile(regex, 0, BACKTRACKING).isLinear()).isFalse();
  }

  @Test
  void groupsThatAreLiveTogetherMultiply() {
    String regex = "(\\w)(\\w)(\\w)(\\w)-?\\4\\3\\2\\1";
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> Pattern.compile(regex))
        .matches(refusal -> refusal.reason() == Reason.PROGRAM_TOO_LARGE);
    assertThat(Pattern.compile(regex, 0, BACKTRACKING).matcher("abcddcba").matches()).isTrue();
    assertThat(Pattern.compile("(?:(\\w)\\1|(\\w)\\2|(\\w)\\3|(\\w)\\4)*").cost())
        .isLessThan(2_000);
  }

  @Test
  void costIsWhatTheSizeLimitAdmits() {
    String regex = "(\\d).{20}-?\\1";
    int cost = Pattern.compile(regex).cost();
    assertThat(cost).isGreaterThan(10 * 20);
    assertThat(Pattern.compile(regex, 0, Options.defaults().withMaxProgramSize(cost)).isLinear())
        .isTrue();
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(
            () -> Pattern.compile(regex, 0, Options.defaults().withMaxProgramSize(cost - 1)));
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 1_000})
  void withBacktrackingTheCopiesAreFreeOrLeftOut(int limit) {
    Pattern pattern = Pattern.compile("(\\d).{20}\\1", 0, BACKTRACKING.withMaxProgramSize(limit));
    assertThat(pattern.cost()).isEqualTo(25);
    assertThat(pattern.isLinear()).isEqualTo(limit > 25);
  }

  @Test
  void withBacktrackingAHugeProgramIsNotBuilt() {
    String regex = "(\\w)(\\w)(\\d)-?\\3\\2\\1";
    assertThat(Pattern.compile(regex).isLinear()).isTrue();
    assertThat(Pattern.compile(regex, 0, BACKTRACKING).isLinear()).isFalse();
  }

  @Test
  void aFixedDistanceNeedsNoCopiesButKeepsTheirCost() {
    Pattern palindrome = Pattern.compile("(\\w)(\\w)(\\w)\\3\\2\\1");
    assertThat(palindrome.plan().tree().states()).isLessThan(30);
    assertThat(palindrome.cost()).isGreaterThan(1_000_000);
  }

  @Test
  void halfOfAPairDoesNotEqualTheWhole() {
    for (String tuning : Tunings.NAMES) {
      Pattern pattern = Tunings.compile("(?=(.)\\1)", 0, Options.defaults(), tuning);
      assertThat(pattern.matcher("😀😀😀").replaceAll("|")).as(tuning).isEqualTo("|😀|😀😀");
    }
  }

  @Test
  void aLongDistanceIsNotCountedBackForEachTest() {
    Options limited = Options.defaults().withMaxSteps(2_000 * 5_000);
    assertThat(Pattern.compile("(.{64})\\1[^a]", 0, limited).matcher("a".repeat(5_000)).find())
        .isFalse();
  }

  @Test
  void aFixedDistanceTakesLinearSteps() {
    Options limited = Options.untrusted().withMaxSteps(100 * 50_000);
    assertThat(Pattern.compile("(.)\\1+[xy]", 0, limited).matcher("a".repeat(50_000) + "-x").find())
        .isFalse();
  }

  @Test
  void moreInputCanLoseAMatchByChangingWhatAnAtomicGroupHolds() {
    Matcher m = Pattern.compile("(a|)?+\\1").matcher("");
    assertThat(m.lookingAt()).isTrue();
    assertThat(m.requireEnd()).isTrue();
  }

  @Test
  void stringsThatDoubleAreChargedAsWork() {
    String regex =
        IntStream.range(1, 40)
            .mapToObj(n -> "(\\" + n + "\\" + n + ")")
            .collect(Collectors.joining("", "(a)", ""));
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> Pattern.compile(regex, 0, Options.untrusted()))
        .matches(refusal -> refusal.reason() == Reason.PROGRAM_TOO_LARGE);
  }

  @Test
  void aTextThatHangsABacktrackerTakesLinearSteps() {
    Options limited = Options.defaults().withMaxSteps(200 * 20_000);
    assertThat(
            Pattern.compile("([\"'])(?:a|aa)*\\1", 0, limited)
                .matcher('"' + "a".repeat(20_000) + "'")
                .find())
        .isFalse();
  }
}
