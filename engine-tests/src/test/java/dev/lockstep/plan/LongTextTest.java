package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a search reads, spends and holds on long texts. */
class LongTextTest {
  private static final int GIGABYTE = 1 << 30;

  /** A head, then one character for ever, without the memory. It notes how far it was read. */
  private static final class Generated implements CharSequence {
    private final String head;
    private final char filler;
    private final int length;
    int furthest;

    Generated(String head, char filler, int length) {
      this.head = head;
      this.filler = filler;
      this.length = length;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public char charAt(int index) {
      furthest = Math.max(furthest, index);
      return index < head.length() ? head.charAt(index) : filler;
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return new StringBuilder().append(this, start, end);
    }

    @Override
    public String toString() {
      return head + filler + "...";
    }
  }

  @Test
  void aLiteralFarAheadOfManyMatchesIsNotSoughtForEach() {
    assertThat(stepsBeforeZebra(80_000)).isLessThan(5 * stepsBeforeZebra(20_000));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\b\\d{4}(?:[ -]?\\d{4}){3}\\b", "\\d{4}(?:[ -]?\\d{4}){3}"})
  void aScannerThatKeepsMissingGivesWayToATrie(String card) {
    String numbers = "é 123456789012345 and 1234-5678-9012 ".repeat(9_000);
    String log = (numbers + "1234 5678 9012 3456 ").repeat(3);
    byte[] bytes = log.getBytes(UTF_8);
    for (Text text : List.of(Text.of(log), Text.of(bytes, 0, bytes.length))) {
      Search search = new Search(text, new Budget(Budget.Limits.NONE));
      assertThat(Runs.findAll(Plan.of(Runs.parse(card), Tuning.DEFAULT), search, false))
          .isEqualTo(3);
      assertThat(search.steps()).isLessThan(3L * log.length());
    }
  }

  @Test
  void nearMissesOfAnAbsentLiteralStartNoAutomaton() {
    String log = "a ERROR 500 b ERROR 500 ".repeat(20_000);
    Search search = Runs.search(log);
    Plan plan =
        Plan.of(
            Runs.parse("a(?:\\s*\\S+){50,100} (?:ERROR 501|ERROR 502)"),
            Tuning.DEFAULT.without(Optimization.DIRECT));
    assertThat(Runs.findAll(plan, search, false)).isZero();
    assertThat(search.profile().stateSteps).isZero();
  }

  private static long stepsBeforeZebra(int phrases) {
    Search search = Runs.search((" ".repeat(99) + "k").repeat(phrases) + "zebra");
    Plan plan = Plan.of(Runs.parse("\\w(?=.*zebra)"), Tuning.DEFAULT);
    assertThat(Runs.findAll(plan, search, false)).isEqualTo(phrases);
    return search.steps();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          .*[^A-Z]|[A-Z] A 1
          a(?:.*z)? a 1
          (?>a.*z|a) a 1
          (?=.*z)a a 0
          (?<!z.*)a a 1
          (?=(a*))a a 1
          \\G(?:a.*z|a) a 1
          (?<=\\G.)|z a 1
          (?=a*(?<!b{1,9})(?!a*c))(a) a 1
          \\w++@ a 0
          .{8}Q.*\\s\\S Q 0
          .{8}Q.*\\s|.{8}Q aaaaaaaaQ 1
          \\b\\d \u0301 0
          """)
  void findLoopTakesLinearSteps(String regex, String unit, int matchesPerUnit) {
    assertThat(findLoopSteps(regex, unit, 40_000, matchesPerUnit))
        .isLessThan(5 * findLoopSteps(regex, unit, 10_000, matchesPerUnit));
  }

  private static long findLoopSteps(String regex, String unit, int count, int matchesPerUnit) {
    Search search = Runs.search(unit.repeat(count));
    int found = Runs.findAll(Plan.of(Runs.parse(regex), Tuning.DEFAULT), search, true);
    assertThat(found).isBetween(matchesPerUnit * count / 2, matchesPerUnit * count);
    return search.budget().steps();
  }

  @ParameterizedTest
  @CsvSource({"\\b(?:a|aa|aaa)\\b, a", "a|aaaab, a", "\\b(?:\u0301|a)\\b, \u0301"})
  void wordListTakesLinearSteps(String regex, String unit) {
    long[] steps = new long[2];
    for (int i = 0; i < 2; i++) {
      Search search = Runs.search(unit.repeat(10_000 << (2 * i)));
      Runs.findAll(Plan.of(Runs.parse(regex), Tunings.ALL.get("tiny-cache")), search, true);
      steps[i] = search.budget().steps();
    }
    assertThat(steps[1]).isLessThan(5 * steps[0]);
  }

  @Test
  void fixedStartSparesTheDfaItsStates() {
    StringBuilder text = new StringBuilder();
    new Random(1)
        .ints(100_000, 0, 100)
        .forEach(i -> text.append(i == 0 ? 'x' : "ab".charAt(i % 2)));
    Search search = Runs.search(text.toString());
    Runs.findAll(Plan.of(Runs.parse("a.{40}x"), Tunings.ALL.get("automata")), search, false);
    assertThat(search.budget().steps()).isLessThan(3L * text.length());
  }

  @Test
  void fixedStartMayLieBeforeAnEarlierLiteral() {
    Plan plan = Plan.of(Runs.parse("QZ.{8}#@#"), Tunings.ALL.get("automata"));
    assertThat(Runs.answer(plan, Runs.search("QZ#@#aaaaa#@#"))).containsExactly(0, 13);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"needle", "(\\w+)dle", "(?>nee|n)d++le(?=.*?!)", "(?<=a.*)n(?=(e+))", "\\bne\\w+"})
  void matchNearTheStartDoesNotReadTheRest(String regex) {
    for (String tuning : new String[] {"default", "no-prefilter", "tiny-cache"}) {
      Generated text = new Generated("a needle! ", 'x', GIGABYTE);
      Plan plan = Plan.of(Runs.parse(regex), Tunings.ALL.get(tuning));
      assertThat(Runs.answer(plan, Runs.search(text))).startsWith(2);
      assertThat(text.furthest).as(tuning).isLessThan(1 << 16);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"(?<=\\G.{4})", "(?<=\\G(.{4}))", "(?!\\G)(?=..)"})
  void searchFromInsideAPairBuildsNoTable(String regex) {
    // Each match is empty and comes before a pair, so the next search starts between its halves.
    assertThat(stepsOverPairs(regex, 8_000)).isLessThan(5 * stepsOverPairs(regex, 2_000));
  }

  private static long stepsOverPairs(String regex, int pairs) {
    Search search = Runs.search("😀".repeat(pairs));
    int found = Runs.findAll(Plan.of(Runs.parse(regex), Tuning.DEFAULT), search, true);
    assertThat(found).isGreaterThan(pairs / 8);
    return search.budget().steps();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(?=a(?=b(?=c(?=d(?=ef)))))a",
        "(?>a(?>b(?>c(?>d(?>e(?>fg|f)1|ex)1|dx)1|cx)1|bx)1|ax)|a",
        "(?>ab|a)\\w++(?<!fg)|\\w"
      })
  void conditionThatNoDfaAnswersDoesNotReadTheRest(String regex) {
    for (String tuning : new String[] {"default", "no-dfa"}) {
      Generated text = new Generated("abcdefg ", 'x', 1 << 20);
      Plan plan = Plan.of(Runs.parse(regex), Tunings.ALL.get(tuning));
      assertThat(Runs.answer(plan, Runs.search(text))).startsWith(0, 1);
      assertThat(text.furthest).as(tuning).isLessThan(1 << 10);
    }
  }

  @Test
  void lexerPaysForTheToken() {
    Plan plan = Plan.of(Runs.parse("(\\w++)(?!\\()|(?>\\s+)|(?<![a-z])\\d+;"), Tuning.DEFAULT);
    Generated text = new Generated("word ".repeat(1_000), 'x', GIGABYTE);
    Search search = Runs.search(text);
    for (int at = 0; at < 4_000; at = search.end()) {
      search.frame(at, GIGABYTE, false, true);
      search.request(Search.Mode.PREFIX, at, at);
      assertThat(Runs.answer(plan, search)).startsWith(at);
    }
    assertThat(search.budget().steps()).isLessThan(20 * 4_000);
    assertThat(text.furthest).isLessThan(4_010);
  }

  @Test
  void tableHoldsFarLessThanARowForEachPosition() {
    int length = 4_000_000;
    Budget.Limits limits = new Budget.Limits(Long.MAX_VALUE, Long.MAX_VALUE, false, length / 20);
    Search search = new Search(Text.of(new Generated("", 'a', length)), new Budget(limits));
    assertThat(Runs.answer(Plan.of(Runs.parse("(?=.*z)a"), Tuning.DEFAULT), search)).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"(?=(a{100}))", "(?=(a{100,}?))", "(?=(a{100})a*)"})
  void overlappingMatchesHoldNoMemoryForTheTextBehindThem(String regex) {
    int length = 20_000;
    Budget.Limits limits = new Budget.Limits(Long.MAX_VALUE, Long.MAX_VALUE, false, 1 << 20);
    Search search = new Search(Text.of("a".repeat(length)), new Budget(limits));
    Plan plan = Plan.of(Runs.parse(regex), Tunings.ALL.get("no-direct"));
    for (int at = 0; at + 100 <= length; at++) {
      search.request(Search.Mode.FIND, at, at);
      assertThat(Runs.answer(plan, search)).containsExactly(at, at, at, at + 100);
    }
    assertThat(search.budget().steps()).isLessThan(5L * plan.tree().cost() * length);
  }

  @Test
  void groupInALookbehindStaysCheapOnceTablesAreBuilt() {
    int length = 10_000;
    Plan plan = Plan.of(Runs.parse("(?<=(\\w{60}))"), Tuning.DEFAULT);
    Search search = Runs.search("abcdefg".repeat(length).substring(0, length));
    assertThat(Runs.findAll(plan, search, true)).isEqualTo(length - 59);
    assertThat(search.budget().steps()).isLessThan(4L * plan.tree().cost() * length);
  }

  @Test
  void manyGroupsDoNotMultiplyTheSteps() {
    Plan plan = Plan.of(Runs.parse("(?:" + "(a?)".repeat(300) + "b)*"), Tunings.ALL.get("pike"));
    Search search = Runs.search("aaab".repeat(250));
    search.request(Search.Mode.WHOLE, 0, 0);
    assertThat(Runs.answer(plan, search)).startsWith(0, 1_000, 996, 997).endsWith(999, 999);
    assertThat(search.budget().steps()).isLessThan(3L * plan.tree().cost() * 1_000);
  }

  @Test
  void thrashingDfaCostsLittleMoreThanThePikeVm() {
    StringBuilder text = new StringBuilder();
    new Random(1).ints(50_000, 'a', 'c').forEach(text::appendCodePoint);
    long[] steps = new long[2];
    String[] tunings = {"small-cache", "pike"};
    for (int i = 0; i < 2; i++) {
      Search search = Runs.search(text);
      Plan plan = Plan.of(Runs.parse("a[ab]{20}bbb"), Tunings.ALL.get(tunings[i]));
      assertThat(Runs.findAll(plan, search, false)).isGreaterThan(1_000);
      steps[i] = search.budget().steps();
    }
    assertThat(steps[0]).isLessThan(steps[1] * 3 / 2);
  }
}
