package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A name that several groups have stands for the one of them that is set. */
class SharedNameTest {
  @ParameterizedTest
  @EnumSource(names = {"PCRE", "PERL", "ECMASCRIPT", "ECMASCRIPT_UNICODE", "ONIGURUMA"})
  void everyWayToReadAGroup(Syntax syntax) {
    String regex = (syntax == Syntax.PCRE ? "(?J)" : "") + "(?<n>\\d+)s|(?<n>\\d+)m|x";
    Pattern pattern = Pattern.compile(regex, 0, Options.defaults().withSyntax(syntax));
    assertThat(pattern.namedGroups()).containsEntry("n", 1);
    assertThat(pattern.matcher("5m 7s x").replaceAll("<${n}>")).isEqualTo("<5> <7> <>");

    Matcher m = pattern.matcher("a 15m x");
    assertThat(m.find()).isTrue();
    assertThat(m.group("n")).isEqualTo("15");
    assertThat(new int[] {m.start("n"), m.end("n")}).containsExactly(2, 4);
    assertThat(((NamedMatchResult) m.toMatchResult()).group("n")).isEqualTo("15");
    assertThat(m.find()).isTrue();
    assertThat(m.group("n")).isNull();

    Utf8Matcher bytes = pattern.utf8Matcher("15m".getBytes(UTF_8), 0, 3);
    assertThat(bytes.find()).isTrue();
    assertThat(bytes.group("n")).asString(UTF_8).isEqualTo("15");
  }
}
