package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lockstep.PatternSyntaxException.Reason;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a comparison with Joni cannot show: names, refusals, limits and chosen departures. */
class OnigurumaTest {
  private static final Options RUBY = Options.defaults().withSyntax(Syntax.ONIGURUMA);

  @Test
  void namesOfGrokFieldsWorkInTheApi() {
    Pattern pattern = Pattern.compile("(a|(b))(?<[x][y]>\\h)(:)(?<INT:port>\\d+)", 0, RUBY);
    assertThat(pattern.namedGroups()).containsEntry("[x][y]", 1).containsEntry("INT:port", 2);
    assertThat(pattern.matcher("bf:80").replaceAll("${INT:port} ${[x][y]}")).isEqualTo("80 f");
  }

  @Test
  void aSharedNameIsTheLastGroupThatIsSet() {
    Pattern pattern = Pattern.compile("(?<n>a)(?<n>b)?", 0, RUBY);
    assertThat(pattern.matcher("ab a").replaceAll("<${n}>")).isEqualTo("<b> <a>");
    Matcher m = pattern.matcher("ab");
    assertThat(m.find()).isTrue();
    assertThat(m.group("n")).isEqualTo("b");
  }

  @Test
  void callsThatDoNotRecurseAreLinear() {
    Pattern pattern = Pattern.compile("(?<byte>\\h\\h){0}\\g<byte>(?::\\g<byte>)+", 0, RUBY);
    assertThat(pattern.isLinear()).isTrue();
    assertThat(pattern.matcher("0a:1b:2c").replaceAll("${byte}")).isEqualTo("2c");
  }

  @Test
  void takesWhatJoniLacks() {
    assertThat(Pattern.compile("(?<=a\\s*)\\u00E9", 0, RUBY).matcher("a  é").find()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          a(?~b)               ¦ UNSUPPORTED ¦ 1 ¦ absent operator
          (?<n>a)\\k<n+1>      ¦ UNSUPPORTED ¦ 7 ¦ level of recursion
          (a(b)\\g<1>?)        ¦ UNSUPPORTED ¦ 5 ¦ sets other groups
          (a(?(1)b))           ¦ UNSUPPORTED ¦ 2 ¦ inside the group that it tests
          \\M-a                ¦ UNSUPPORTED ¦ 0 ¦ meta escape
          \\p{Age=6.0}         ¦ UNSUPPORTED ¦ 0 ¦ Age=6.0
          [a-[b]]              ¦ UNSUPPORTED ¦ 1 ¦ nested class
          (a)\\1(?<n>b)        ¦ MALFORMED   ¦ 3 ¦ the pattern has names
          (?<n>a)(?<n>b)\\g<n> ¦ MALFORMED   ¦ 14 ¦ several groups
          (\\g<1>a|b)          ¦ MALFORMED   ¦ 1 ¦ never ends
          (a\\g<1>)            ¦ MALFORMED   ¦ 2 ¦ never ends
          a\\xE9               ¦ MALFORMED   ¦ 1 ¦ no whole character
          (?s).                ¦ MALFORMED   ¦ 2 ¦ imxadu
          a((?i)b              ¦ MALFORMED   ¦ 1 ¦ never closed
          (a\\g<1>?)           ¦ NEEDS_BACKTRACKING ¦ 2 ¦ recursion
          """)
  void refusesByName(String regex, Reason reason, int index, String advice) {
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> Pattern.compile(regex, 0, RUBY))
        .withMessageContaining(advice)
        .returns(reason, PatternSyntaxException::reason)
        .returns(index, PatternSyntaxException::getIndex);
  }

  @Test
  void whatNestsWithoutParenthesesIsLimitedToo() {
    assertRefused("a" + "{1}".repeat(5_000), Reason.NESTING_TOO_DEEP);
    assertRefused("(?i)a".repeat(5_000), Reason.NESTING_TOO_DEEP);
    assertRefused("[a".repeat(5_000), Reason.NESTING_TOO_DEEP);
    assertRefused("a" + "{9999}".repeat(9), Reason.PROGRAM_TOO_LARGE);
  }

  @Test
  void callsThatDoubleAreRefusedBeforeTheyAreCopied() {
    StringBuilder regex = new StringBuilder("()");
    for (int group = 1; group < 80; group++) {
      regex.append("(\\g<#>\\g<#>)".replace("#", Integer.toString(group)));
    }
    assertRefused(regex.toString(), Reason.PROGRAM_TOO_LARGE);
  }

  private static void assertRefused(String regex, Reason reason) {
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> Pattern.compile(regex, 0, RUBY))
        .returns(reason, PatternSyntaxException::reason);
  }
}
