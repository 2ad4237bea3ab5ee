package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.PatternSyntaxException.Reason;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.text.Excerpt;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RefusalMessageTest {
  private static PatternSyntaxException refusal(String regex, Options options) {
    return catchThrowableOfType(
        PatternSyntaxException.class, () -> Pattern.compile(regex, 0, options));
  }

  private static List<String> excerpt(String pattern, int index) {
    return Excerpt.withCaret(pattern, index).lines().toList();
  }

  @Test
  void everyReasonOfTheParserIsPublic() {
    assertThat(Arrays.toString(Reason.values()))
        .isEqualTo(Arrays.toString(Refusal.Reason.values()));
  }

  @Test
  void aRefusalSaysWhyWhereAndWhatToSet() {
    PatternSyntaxException refusal = refusal("(a+)\\1", Options.defaults());
    assertThat(refusal).isInstanceOf(java.util.regex.PatternSyntaxException.class);
    assertThat(refusal.reason()).isEqualTo(Reason.NEEDS_BACKTRACKING);
    assertThat(refusal.getPattern()).isEqualTo("(a+)\\1");
    assertThat(refusal.getMessage()).contains("withBacktracking");
    assertThat(refusal.getMessage().lines().skip(1)).containsExactly("(a+)\\1", "    ^");
  }

  @Test
  void eachCompileLimitReachesTheParser() {
    Options options = Options.defaults();
    assertThat(
            List.of(
                refusal("a{3}", options.withMaxRepeat(2)),
                refusal("abc", options.withMaxPatternLength(2)),
                refusal("(((a)))", options.withMaxNesting(2)),
                refusal("abc", options.withMaxProgramSize(2)),
                refusal("()()()", options.withMaxGroups(2))))
        .map(PatternSyntaxException::reason)
        .containsExactly(
            Reason.REPEAT_TOO_LARGE,
            Reason.PATTERN_TOO_LONG,
            Reason.NESTING_TOO_DEEP,
            Reason.PROGRAM_TOO_LARGE,
            Reason.TOO_MANY_GROUPS);
  }

  @Test
  void anAuthorIsToldOfNoOption() {
    Options options = Options.untrusted();
    List<PatternSyntaxException> refusals =
        List.of(
            refusal("a{1001}", options),
            refusal("a".repeat(10_001), options),
            refusal("(?:".repeat(101) + ")".repeat(101), options),
            refusal("(?:a{1000}){1000}", options),
            refusal("()".repeat(251), options),
            refusal("(a+)\\1", options),
            refusal("([a-z]{2}).*a{900}\\1", options),
            refusal("(?<a_b>x)", options),
            refusal("a\\Kb", options),
            refusal("(a(?1)?)", options.withSyntax(Syntax.PCRE)),
            refusal("\\-", options.withSyntax(Syntax.ECMASCRIPT_UNICODE)));
    for (PatternSyntaxException refusal : refusals) {
      assertThat(refusal.getMessage()).contains("Options.with");
      assertThat(refusal.messageForAuthor()).doesNotContain("Options", " or (at").hasLineCount(3);
    }
    assertThat(refusals.get(0).messageForAuthor())
        .startsWith("The count 1001 is above the limit of 1000; lower it (at index 1)");
    assertThat(refusal("(", options).messageForAuthor())
        .isEqualTo(refusal("(", options).getMessage());
  }

  @Test
  void theHighestProgramSizeStillRefusesWhatNoArrayHolds() {
    Options options = Options.defaults().withMaxProgramSize(Integer.MAX_VALUE);
    assertThat(refusal("(?:(?:a{9999}){9999}){9999}", options).reason())
        .isEqualTo(Reason.PROGRAM_TOO_LARGE);
  }

  @Test
  void aHugePatternGetsAShortMessage() {
    String filler = "a".repeat(100_000);
    for (String regex : List.of(filler + ")" + filler, "\\p{" + filler + "}", filler.repeat(21))) {
      PatternSyntaxException refusal = refusal(regex, Options.defaults());
      assertThat(refusal.getMessage()).hasSizeLessThan(600).hasLineCount(3);
      assertThat(refusal.getPattern()).isSameAs(regex);
    }
  }

  @Test
  void theCaretStaysUnderItsCharacter() {
    assertThat(excerpt("", 0)).containsExactly("", "^");
    assertThat(excerpt("ab", 2)).containsExactly("ab", "  ^");
    assertThat(excerpt("\n\033中😀)", 5)).containsExactly("\\n\\x{1b}中😀)", " ".repeat(12) + "^");
    for (int index = 0; index <= 200; index++) {
      List<String> lines = excerpt("a".repeat(index) + ")" + "b".repeat(200 - index), index);
      assertThat(lines.get(0)).hasSizeLessThan(80).contains("...");
      assertThat(lines.get(1).indexOf('^')).isEqualTo(lines.get(0).indexOf(')'));
    }
  }
}
