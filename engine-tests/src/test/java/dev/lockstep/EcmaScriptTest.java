package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers in the two tables are those of Node.js 24. */
class EcmaScriptTest {
  private static final Options PLAIN = Options.defaults().withSyntax(Syntax.ECMASCRIPT);
  private static final Options UNICODE = Options.defaults().withSyntax(Syntax.ECMASCRIPT_UNICODE);

  static List<Arguments> withoutTheFlag() {
    return List.of(
        arguments("(?:(a)|(b))+", "ab", "0-2 - 1-2"),
        arguments("(z)((a+)?(b+)?(c))*", "zaacbbbcac", "0-10 0-1 8-10 8-9 - 9-10"),
        arguments("(?:(?=(a))a|b){2}", "ab", "0-2 -"),
        arguments("(a*)*", "b", "0-0 -"),
        arguments("(a*)+", "b", "0-0 0-0"),
        arguments("(?:|a)*", "aa", "0-2"),
        arguments("(?:|a){0,2}b?", "aab", "0-3"),
        arguments("a(?:|a)?", "aa", "0-2"),
        arguments("((?:a*?)+)+", "aa", "0-2 0-2"),
        arguments("(?=(a))?", "a", "0-0 -"),
        arguments("(?<=(\\d+)(\\d+))$", "2048", "4-4 0-1 1-4"),
        arguments("(?<=(\\w){3})d", "abcd", "3-4 0-1"),
        arguments("(?<=(ab|b|cab))d", "cabd", "3-4 1-3"),
        arguments("(?<=\\1(\\w))d", "abdaad", "5-6 4-5"),
        arguments("(?<=(\\w+)\\1)c", "ababc", "4-5 0-4"),
        arguments("(?<=(?=(a+))(a))b", "aab", "2-3 1-2 1-2"),
        arguments("(a)?b\\1", "b", "0-1 -"),
        arguments("\\1(a+)", "aa", "0-2 0-2"),
        arguments("(?:(a)|b)*\\1", "aba", "0-2 -"),
        arguments("(?:(?<n>a)|(?<n>b))\\k<n>", "abb", "1-3 - 1-2"),
        arguments("a$", "a\n", "none"),
        arguments("(?m:^$)", "a\r\nb", "2-2"),
        arguments(".", "\n\r\u2028\u0085", "3-4"),
        arguments("\\s+", "\u0085\ufeff\u00a0", "1-3"),
        arguments("[^]a[]?", "\na", "0-2"),
        arguments("\\101\\8\\c\\k\\p{L}", "A8\\ckp{L}", "0-9"),
        arguments("[\\d-x]+{", "1-x{", "0-4"),
        arguments("(?i:k)", "\u212a", "none"),
        arguments("(?i:\\xb5)", "\u039c", "0-1"),
        arguments("(?i:a(?-i:b))", "ABAb", "2-4"),
        arguments("[\\uD800-\\uDBFF\\uDC00-\\uDFFF]", "a\udc00", "1-2"));
  }

  static List<Arguments> withTheFlag() {
    return List.of(
        arguments("(?i:k)", "\u212a", "0-1"),
        arguments("(?i:\\W)", "\u017f", "none"),
        arguments("(?i:a\\b)", "a\u017f", "none"),
        arguments("(?i:\\P{Lu})", "A", "0-1"),
        arguments("\\u{1F600}\\uD83D\\uDE00", "\ud83d\ude00\ud83d\ude00", "0-4"),
        arguments("\\p{Script=Greek}\\p{Lowercase_Letter}\\p{CWKCF}", "\u03b1aA", "0-3"));
  }

  @ParameterizedTest
  @MethodSource
  void withoutTheFlag(String regex, String text, String answer) {
    assertThat(Answers.ofEveryEngine(PLAIN.withBacktracking(true), regex, text))
        .containsExactly(answer);
  }

  @ParameterizedTest
  @MethodSource
  void withTheFlag(String regex, String text, String answer) {
    assertThat(Answers.ofEveryEngine(UNICODE, regex, text)).containsExactly(answer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a++",
        "(?>a)",
        "(?i)a",
        "(?ii:a)",
        "(?-:a)",
        "(?x:a)",
        "(?<=a)*",
        "^*",
        "{1}",
        "[b-a]",
        "(?<n>a)(?<n>b)",
        "(?<n>a)(?:|(?<n>b))",
        "(?<1>a)",
        "(?<n>a)\\k<m>",
        "(?<n>a)[\\k]",
        "(?P<n>a)"
      })
  void bothRefuse(String regex) {
    for (Options options : List.of(PLAIN, UNICODE)) {
      assertThatExceptionOfType(PatternSyntaxException.class)
          .isThrownBy(() -> Pattern.compile(regex, 0, options));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\@",
        "\\-",
        "a{",
        "}",
        "]",
        "\\1",
        "\\01",
        "\\c",
        "\\x1",
        "\\k",
        "[\\d-x]",
        "(?=a)*",
        "\\pL",
        "\\p{lu}",
        "\\p{Greek}",
        "\\p{IsLatin}",
        "\\Qa\\E"
      })
  void onlyAnnexBAccepts(String regex) {
    assertThat(Pattern.compile(regex, 0, PLAIN).isLinear()).isTrue();
    assertThatExceptionOfType(PatternSyntaxException.class)
        .isThrownBy(() -> Pattern.compile(regex, 0, UNICODE))
        .matches(refusal -> refusal.reason() == PatternSyntaxException.Reason.MALFORMED);
  }

  @Test
  void nestedPlusesShareOneBody() {
    String regex = "(?:".repeat(50) + "a*" + ")+".repeat(50);
    assertThat(Pattern.compile(regex, 0, PLAIN).cost()).isLessThan(5_000);
  }

  @Test
  void worksInSetsOnBytesAndAfterSerialization() throws Exception {
    Pattern pattern = Pattern.compile("(?<=(é+)(é+))!", 0, UNICODE);
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(stream)) {
      out.writeObject(pattern);
    }
    Pattern copy =
        (Pattern)
            new ObjectInputStream(new ByteArrayInputStream(stream.toByteArray())).readObject();
    byte[] bytes = "ééé!".getBytes(UTF_8);
    assertThat(copy.utf8Matcher(bytes, 0, bytes.length).replaceAll("[$1|$2]"))
        .asString(UTF_8)
        .isEqualTo("ééé[é|éé]");
    PatternSet set = PatternSet.compile(List.of("a$", "[^]b", "(x)?\\1a"), 0, UNICODE);
    assertThat(set.matching("a\nb").stream()).containsExactly(1, 2);
  }
}
