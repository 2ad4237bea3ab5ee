package dev.lockstep.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Warning;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          JAVA ¦ a{,6}b     ¦ BRACES               ¦ {,6}   ¦ {0,6} is a quantifier everywhere
          PERL ¦ a{2, 4}    ¦ BRACES               ¦ {2, 4} ¦ {2,4} is a quantifier everywhere
          PCRE ¦ a{,6}      ¦ BRACES               ¦ {,6}   ¦ a quantifier in PERL
          RE2  ¦ a{x}       ¦ BRACES               ¦ {      ¦ refused in JAVA
          RE2  ¦ a{01}      ¦ BRACES               ¦ {01}   ¦ literal text here
          PCRE ¦ (?1)(a{01}) ¦ BRACES              ¦ {01}   ¦ leading zeros
          JAVA ¦ \\b*a      ¦ QUANTIFIED_ASSERTION ¦ *      ¦ never fails
          JAVA ¦ (?=a){2}   ¦ QUANTIFIED_ASSERTION ¦ {2}    ¦ changes nothing
          """)
  void warns(Dialect dialect, String regex, Warning.Kind kind, String about, String message) {
    List<Warning> warnings = Parser.warnings(regex, 0, Trees.options(dialect));
    assertThat(warnings).hasSize(1);
    Warning warning = warnings.get(0);
    assertThat(warning.kind()).isEqualTo(kind);
    assertThat(regex.substring(warning.start(), warning.end())).isEqualTo(about);
    assertThat(warning.message()).contains(message);
  }

  @Test
  void bracesThatAllSyntaxesReadAlikeGetNoWarning() {
    for (Dialect dialect : Dialect.values()) {
      String regex =
          Feature.ECMASCRIPT_TOKENS.isIn(dialect) || Feature.ONIGURUMA_TOKENS.isIn(dialect)
              ? "a{0,60}b{0}\\{,6\\}[{]\\b"
              : "a{0,60}b{0}\\{,6}[{]\\x{41}\\Q{\\E\\b";
      assertThat(Parser.warnings(regex, 0, Trees.options(dialect))).isEmpty();
    }
  }
}
