package dev.lockstep.cli.find;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.cli.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags -w, -x and -F, in each syntax and around each way in which a pattern can end. */
class WordsAndLinesTest {
  @ParameterizedTest
  @EnumSource(Syntax.class)
  void everySyntaxTakesEachFlag(Syntax syntax) {
    String text = "ab\nabc\nxa -b a-b AB\na\n";
    assertThat(find(syntax, text, "-own", "a|ab|-b")).isEqualTo("1:ab\n3:-b\n3:a\n4:a\n");
    assertThat(find(syntax, text, "-owi", "-e", "ab", "-e", "x")).isEqualTo("ab\nAB\n");
    assertThat(find(syntax, text, "-wc", "-e", "ab", "-e", "x")).isEqualTo("1\n");
    assertThat(find(syntax, text, "-x", "a|ab")).isEqualTo("ab\na\n");
    assertThat(find(syntax, text, "-x", "-e", "a", "-e", "bc")).isEqualTo("a\n");
    assertThat(find(syntax, "a\n\n- -\n", "-wn", "")).isEqualTo("2:\n3:- -\n");
    String plain = "\\Q\\E (?x)^$.*+?[]{1}|/-#&<é😀\\";
    for (String flags : List.of("-F", "-Fw", "-Fx", "-Fix")) {
      assertThat(find(syntax, "a\n" + plain + "\n", flags, plain))
          .as(flags)
          .isEqualTo(plain + "\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          JAVA PCRE PERL RE2 ; (?i)A\\.B
          JAVA PCRE PERL RE2 ; x|\\Qa.b
          JAVA PCRE PERL RE2 ; \\Qa.\\Eb
          JAVA PCRE PERL     ; (?x) a \\. b # the end (
          JAVA PCRE PERL     ; (?x) a \\. b # \\Q
          JAVA PCRE PERL     ; (?x) a \\Q.b
          JAVA PCRE PERL     ; (?=(a))\\1\\.b
          JAVA PCRE PERL RE2 ; (?ms)a\\.b??
          PCRE               ; (*UTF)(*UCP)a\\.b
          PCRE PERL          ; a(*COMMIT)\\.b
          RE2                ; (?U)(?P<1st>a)\\.\\pL+\\b
          ECMASCRIPT ECMASCRIPT_UNICODE ; (?i:A)\\.b
          """)
  void frameHoldsAroundAnyPattern(String syntaxes, String regex) {
    for (String name : syntaxes.split(" ", -1)) {
      Syntax syntax = Syntax.valueOf(name);
      String text = "a.b\na.b1\n1ac a.b.\n";
      assertThat(find(syntax, text, "--backtracking", "-x", regex)).as(name).isEqualTo("a.b\n");
      assertThat(find(syntax, text, "--backtracking", "-wn", "-e", regex, "-e", "absent"))
          .as(name)
          .isEqualTo("1:a.b\n3:1ac a.b.\n");
    }
  }

  @ParameterizedTest
  @CsvSource({"-w, a)(b", "-x, a)|(b", "-x, a\\", "-w, [a"})
  void frameDoesNotMendABrokenPattern(String flag, String regex) {
    Run run = Run.withInput("ab\n", "find", flag, regex);
    assertThat(run.err()).isEqualTo(Run.of("find", regex).err());
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void patternAtTheNestingLimitStillFits() {
    String regex = "(".repeat(1000) + "a" + ")".repeat(1000);
    assertThat(find(Syntax.RE2, "a\nab\n", "-w", regex)).isEqualTo("a\n");
    assertThat(find(Syntax.JAVA, "a\nab\n", "-x", regex)).isEqualTo("a\n");
  }

  @Test
  void wordCharactersAreThoseOfTheSyntax() {
    assertThat(find(Syntax.JAVA, "zoë\n", "-wc", "zo")).isEqualTo("1\n");
    assertThat(find(Syntax.PERL, "zoë\n", "-wc", "zo")).isEqualTo("0\n");
    assertThat(find(Syntax.PCRE, "zoë\n", "-wc", "(*UCP)zo")).isEqualTo("0\n");
  }

  @Test
  void wholeLineExcludesItsCr() {
    assertThat(find(Syntax.JAVA, "a\r\nab\r\n", "-Fx", "a")).isEqualTo("a\r\n");
  }

  @Test
  void plainTextWithLineFeedsIsAList() {
    assertThat(find(Syntax.JAVA, "a.\nab\nc\n", "-F", "a.\nc\n")).isEqualTo("a.\nc\n");
  }

  /** In a line of letters, the only whole word is the whole line. */
  @Test
  void re2FindsTheSameGroupsAsWordsAndAsLines() {
    Random random = new Random(2);
    String text = "\na\nb\nA\naa\nab\nba\nbb\naab\nabb\nabab\n";
    int matched = 0;
    for (int round = 0; round < 100; round++) {
      String regex = re2(random, 4);
      String lines = find(Syntax.RE2, text, "--json", "-x", regex);
      assertThat(find(Syntax.RE2, text, "--json", "-w", regex)).as(regex).isEqualTo(lines);
      matched += lines.isEmpty() ? 0 : 1;
    }
    assertThat(matched).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a?){0,3}(b)", "(?:(a*){1,2}){2,4}?(b)"})
  void re2KeepsTheNumbersOfGroupsInAnUnrolledCount(String regex) {
    assertThat(find(Syntax.RE2, "aab\n", "--json", "-w", regex))
        .contains("\"text\":\"b\"}]")
        .isEqualTo(find(Syntax.RE2, "aab\n", "--json", regex));
  }

  @Test
  void re2KeepsTheNamesOfItsGroups() {
    assertThat(find(Syntax.RE2, "a b\n", "--json", "-w", "(?P<1st>b)"))
        .contains("{\"name\":\"1st\",\"start\":2,\"end\":3,\"text\":\"b\"}");
  }

  private static String re2(Random random, int depth) {
    String[] atoms = {
      "a",
      "b",
      "[^b]",
      ".",
      "\\pL",
      "^",
      "$",
      "(?m:^)",
      "(?m:$)",
      "\\b",
      "\\B",
      "(?i:a)",
      "",
      "[^\\s\\S]"
    };
    String[] wrappers = {
      "(%s)",
      "(%s)*",
      "(%s)+?",
      "(?:%s)?",
      "(%s){2,3}",
      "(?:%s){1,2}",
      "(?:%s){0,3}?",
      "(%s){0}",
      "(?>%s)",
      "(?U:(%s)*)"
    };
    return switch (depth == 0 ? 0 : random.nextInt(1, 5)) {
      case 0 -> atoms[random.nextInt(atoms.length)];
      case 1 -> re2(random, depth - 1) + "|" + re2(random, depth - 1);
      case 2 -> re2(random, depth - 1) + re2(random, depth - 1);
      default -> wrappers[random.nextInt(wrappers.length)].formatted(re2(random, depth - 1));
    };
  }

  private static String find(Syntax syntax, String input, String... arguments) {
    List<String> line = new ArrayList<>(List.of("find", "--syntax", syntax.name()));
    line.addAll(List.of(arguments));
    Run run = Run.withInput(input, line.toArray(String[]::new));
    assertThat(run.err()).as("%s", line).isEmpty();
    return run.out();
  }
}
