package dev.lockstep.cli.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Pattern;
import dev.lockstep.cli.Markup;
import dev.lockstep.cli.Run;
import dev.lockstep.cli.terminal.ExitCode;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.w3c.dom.Element;

class TraceCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          ab => ax => dies: "x" does not fit
          ab => a => dies: the text has ended
          a+b => aab => dies: a thread above was here first
          a$ => ab => dies: the anchor does not hold
          a(?=bc) => abd => dies: the lookaround does not hold
          a|ab => ab => dies: a thread above has matched
          a++a => aa => dies: looking ahead, the atomic group takes its other branch
          (a)|(b) => xb => group 1 unset
          😀(b) => 😀b => group 1 2-3 "b"
          """)
  void saysWhatBecomesOfEachThread(String regex, String text, String line) {
    assertThat(Run.of("trace", regex, text).out()).contains(line);
  }

  @Test
  void aPatternOfUnitsTakesAPairInTwoSteps() {
    assertThat(Run.of("trace", "--syntax", "ecmascript", "..", "😀").out())
        .containsSubsequence("takes \"\\x{D83D}\"", "takes \"\\x{DE00}\"");
  }

  @Test
  void aBranchRuledOutKeepsItsPlaceInTheOrderOfPriority() {
    assertThat(Run.of("trace", "(?>|x)(?:a|b)", "b").out())
        .containsSubsequence(
            "Position 0", "\"a\" ", "does not fit", "\"b\" ", "takes", "\"x\" ", "other branch");
    assertThat(Run.of("trace", "(?>x|b)", "b").out())
        .containsSubsequence("Position 0", "\"x\" ", "other branch", "\"b\" ", "takes \"b\"");
  }

  @ParameterizedTest
  @MethodSource("charactersAndTheirQuotes")
  void aCharacterIsQuotedOneWayThroughout(String character, String quoted) {
    assertThat(Run.of("trace", Pattern.quote(character), character).out())
        .contains("   0 " + quoted + " ")
        .contains("Position 0  |" + quoted + "\n")
        .contains("0 " + quoted + " ", "takes " + quoted + ",")
        .contains("Position 1  " + quoted + "|\n")
        .endsWith("match 0-1 " + quoted + "\n");
  }

  static Stream<Arguments> charactersAndTheirQuotes() {
    return Stream.of(
        Arguments.of("\"", "\"\\\"\""),
        Arguments.of("\\", "\"\\\\\""),
        Arguments.of(" ", "\" \""),
        Arguments.of("|", "\"|\""),
        Arguments.of("\t", "\"\\t\""),
        Arguments.of("\u00A0", "\"\\x{A0}\""));
  }

  @Test
  void theExitCodeSaysWhetherItMatched() {
    assertThat(Run.of("trace", "(?>abc|a)b", "abd").status()).isEqualTo(ExitCode.OK);
    assertThat(Run.of("trace", "(?>abc|a)b", "abc").status()).isEqualTo(ExitCode.NEGATIVE);
    assertThat(Run.of("trace", "", "").out()).endsWith("match 0-0 \"\"\n");
  }

  @Test
  void refusesWhatThePikeVmCannotRun() {
    Run run = Run.of("trace", "--backtracking", "(a+)\\1", "aa");
    assertThat(run.status()).isEqualTo(ExitCode.ERROR);
    assertThat(run.err()).contains("needs backtracking");
  }

  @Test
  void aLongRunIsCutShortButStillEndsInItsResult() {
    String out = Run.of("trace", ".{0,60}b", "a".repeat(2_000) + "b").out();
    assertThat(out.lines().filter(line -> line.startsWith("Position")))
        .hasSize(RecordedSearch.MAX_STEPS);
    assertThat(out).contains("more threads", "after 1502 more positions", "match 1940-2001");
  }

  @Test
  void coloursOnlyATerminal() {
    assertThat(Run.onTerminal(Map.of(), "", "trace", "a", "ba").out()).contains("\033[");
    assertThat(Run.of("trace", Pattern.quote(Markup.AWKWARD), Markup.AWKWARD).out())
        .doesNotContain("\033", "\r", "\u202E");
  }

  @Test
  void thePageHasEachStepAndPointsOnlyAtBoxesThatExist() {
    Markup page = Markup.parse(Run.of("trace", "--html", "a{9}b", "a".repeat(9) + "b").out());
    assertThat(page.all("section")).hasSize(11);
    List<String> boxes = page.all("g").stream().map(box -> box.getAttribute("id")).toList();
    assertThat(page.all("tr"))
        .filteredOn(row -> row.hasAttribute("data-box"))
        .extracting(row -> "box-" + row.getAttribute("data-box"))
        .hasSameElementsAs(boxes);
  }

  @Test
  void thePageLoadsNothingAndKeepsTextAsText() {
    Markup page =
        Markup.parse(
            Run.of("trace", "--html", Pattern.quote(Markup.AWKWARD), Markup.AWKWARD).out());
    assertThat(page.all("script")).hasSize(1);
    assertThat(page.all("*")).noneMatch(tag -> tag.hasAttribute("src") || tag.hasAttribute("href"));
    assertThat(page.all("code"))
        .extracting(Element::getTextContent)
        .startsWith("<", "/", "t")
        .endsWith("\\x{1B}", "\\r", "\\x{202E}", "\\x{FFFF}", "\\x{D800}", "end");
  }
}
