package dev.lockstep.cli.check;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.cli.Run;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  @ParameterizedTest
  @CsvSource({
    "a+,      check -,                linear,             0",
    "(a+)\\1,  check -,                needs backtracking, 1",
    "(a+)\\1,  check --backtracking -, needs backtracking, 0",
    "(a)\\1,   check -,                linear,             0",
    "(a+)\\1(, check -,                refused,            1",
    "a**,     check -,                refused,            1",
    "a++a,    check -,                linear,             0",
    "a++a,    check --strict -,       linear,             1",
    "a+,      check - missing,        linear,             2",
  })
  void exitCodeSuitsCi(String regex, String line, String verdict, int status) {
    Run run = Run.withInput(regex, line.split(" "));
    assertThat(run.out()).startsWith("(standard input):1: " + verdict);
    assertThat(run.status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "java; \\b*a              ; quantified-assertion",
        "java; ^?a                ; quantified-assertion",
        "java; (?=a)+a            ; quantified-assertion",
        "java; (?<!a){2}          ; quantified-assertion",
        "pcre; (?!a)*b            ; quantified-assertion",
        "java; a++a               ; starved-by-possessive",
        "java; \\S*+:             ; starved-by-possessive",
        "java; (?>\\w+)\\d        ; starved-by-possessive",
        "java; (?>x(a*))a         ; starved-by-possessive",
        "java; (.*+)(?:foo|bar)   ; starved-by-possessive",
        "java; \\d++5?0           ; starved-by-possessive",
        "java; a{2,}+(?=a)        ; starved-by-possessive",
        "java; (?:a|b++|cd)*+b    ; starved-by-possessive",
        "java; (?:ab)++abc        ; starved-by-possessive",
        "java; x|(?!a++a)         ; starved-by-possessive",
        "java; (?i)a++A           ; starved-by-possessive",
        "java; [[:digit:]]+       ; posix-class",
        "java; \\\\[_[:^alpha:]] ; posix-class",
        "java; a{,6}              ; ambiguous-braces",
        "java; \\\\{,6}           ; ambiguous-braces",
        "pcre; a{,6}              ; ambiguous-braces",
        "perl; a{2, 4}            ; ambiguous-braces",
        "re2 ; a{ 2 }             ; ambiguous-braces",
        "pcre; \\d{2-4}           ; ambiguous-braces",
      })
  void warnsOfLikelyMistake(String syntax, String regex, String kind) {
    Run run = Run.withInput(regex, "check", "--json", "--syntax", syntax, "-");
    assertThat(run.out())
        .contains("\"warnings\":[{\"kind\":\"" + kind + "\"")
        .containsOnlyOnce("\"kind\"");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\[:digit:]",
        "\\Q[[:digit:]]",
        "[:abc:]",
        "a++b",
        "a++a?",
        "a++a*",
        "a?+a",
        "a{1,3}+a",
        "(?>a+?)a",
        "(?>a+b?)a",
        "a++(?:a|b)",
        "a++(?:a|$)",
        "a++(?!a)",
        "a++(?<=a)",
        "(?=a++)a",
        "(?:ab)++a",
        "(?:ab)++ac",
        "(?:|a)++a",
        "(?:a{2})++a",
        "(?:a++b?)+c",
        "(?:a++a){0}b",
        "\\s*+$",
        "\\X+\\R\\b{g}",
        "\"(?:[^\"\\\\]++|\\\\.)*+\"",
        "(?=(a))?a",
        "(?:\\ba)*",
        "(?:^|,)?a",
        "a{2,4}b{3}c{1,}",
        "\\{,6}",
        "[{,6}]",
        "\\Q{,6}\\E",
        "\\x{1F600}",
        "(?x)a # {,6}"
      })
  void soundPatternGetsNoWarning(String regex) {
    assertThat(Run.withInput(regex, "check", "-").out())
        .endsWith("1 pattern: 1 linear, 0 backtracking, 0 refused; 0 warnings\n");
  }

  @Test
  void deepPatternDoesNotOverflowTheStack() {
    String regex = "(?:a|b".repeat(990) + "c++c" + ")".repeat(990);
    assertThat(Run.withInput(regex, "check", "-").out()).endsWith("0 refused; 1 warning\n");
  }

  @Test
  void fileFromWindowsGivesTheSameReport() {
    Run windows = Run.withBytes("é+\r\n\r\nb{,2}".getBytes(UTF_16), "check", "-");
    assertThat(windows.out())
        .contains(":3: warning")
        .isEqualTo(Run.withInput("é+\n\nb{,2}\n", "check", "-").out());
  }

  @Test
  void spaceAtTheEndIsPointedOut() {
    assertThat(Run.withInput("a ", "check", "-").out()).contains(": a (ends in a space)\n");
  }

  @Test
  void reportHoldsNoControlCharacters() {
    String patterns = "\033[a]\n\033++\033\n\033(\n";
    assertThat(Run.withInput(patterns, "check", "-").out()).doesNotContain("\033").contains("{1B}");
    assertThat(Run.withInput(patterns, "check", "--json", "-").out()).doesNotContain("\033");
  }

  @Test
  void untrustedAdmitsWhatTheLibraryDoes() {
    List<String> regexes =
        List.of(
            "a{1000}",
            "a{1001}",
            "(a)".repeat(250),
            "(a)".repeat(251),
            "a".repeat(10_001),
            "(?:".repeat(101) + ")".repeat(101),
            "(?:a{100}){300}",
            "(\\w+)\\1");
    int admitted = 0;
    for (String regex : regexes) {
      boolean admits = catchThrowable(() -> Pattern.compile(regex, 0, Options.untrusted())) == null;
      Run run = Run.withInput(regex, "check", "--untrusted", "-");
      assertThat(run.out())
          .endsWith("Options.untrusted() admits " + (admits ? 1 : 0) + " of 1\n")
          .doesNotContain("Options.with");
      assertThat(run.status()).isEqualTo(admits ? 0 : 1);
      assertThat(Run.withInput(regex, "check", "--backtracking", "-").status()).isZero();
      admitted += admits ? 1 : 0;
    }
    assertThat(admitted).isEqualTo(2);
  }

  @Test
  void optionsChangeTheUntrustedOnes() {
    String[] line = {"check", "--untrusted", "--max-repeat=2000", "--backtracking", "-"};
    assertThat(Run.withInput("a{2000}\n(\\w+)\\1\n", line).status()).isZero();
    assertThat(Run.of("check", "--help").out())
        .contains("(default: " + Options.defaults().maxRepeat() + ")");
  }
}
