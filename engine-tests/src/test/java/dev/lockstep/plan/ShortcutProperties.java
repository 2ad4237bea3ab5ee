package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.firstpath.FirstPath;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.literal.ClassRun;
import dev.lockstep.nfa.Program;
import dev.lockstep.nfa.Result;
import dev.lockstep.nfa.Search;
import dev.lockstep.nfa.Search.Mode;
import dev.lockstep.syntax.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** What the shortcuts settle, and their edges, which generated patterns and texts seldom reach. */
class ShortcutProperties {
  private static final List<String> CLASSES = List.of("[ab]", "[^a]", ".", "\\p{L}", "[é😀]");
  private static final List<String> COUNTS = List.of("", "+", "*", "?", "{3}", "{2,40}", "{40,}+");
  private static final List<String> PIECES = List.of("a", "b", "-", "é", "😀", "\n", "\uD83D");

  @Property(tries = 1_000, seed = "1", shrinking = ShrinkingMode.OFF)
  void aClassRunAgreesWithThePikeVm(@ForAll long seed, @ForAll boolean utf8) {
    Random random = new Random(seed);
    Tree tree = Runs.parse(pick(CLASSES, random) + pick(COUNTS, random));
    StringBuilder text = new StringBuilder();
    for (int runs = random.nextInt(6); runs > 0; runs--) {
      text.append(pick(PIECES, random).repeat(random.nextInt(random.nextBoolean() ? 3 : 50)));
    }
    byte[] bytes = text.toString().getBytes(UTF_8);
    Text input = utf8 ? Text.of(bytes, 0, bytes.length) : Text.of(text.toString());
    int start = Math.min(random.nextInt(3), input.length());
    int end = Math.max(start, input.length() - random.nextInt(3));
    Supplier<Search> searches =
        () -> {
          Search search = new Search(input, new Budget(Budget.Limits.NONE));
          search.setRegion(start, end);
          return search;
        };

    assertThat(Runs.transcript(plan(tree, "hot"), searches.get()))
        .isEqualTo(Runs.transcript(plan(tree, "pike"), searches.get()));
  }

  @Example
  void aClassRunLeavesDistantAndLongMatchesToOthers() {
    ClassRun digits = ClassRun.of(Runs.parse("\\d+").root());

    assertThat(digits.search(request("room 101", Mode.FIND))).isEqualTo(Result.MATCH);
    assertThat(digits.search(request("room", Mode.FIND))).isEqualTo(Result.NO_MATCH);
    assertThat(digits.search(request("x".repeat(100) + 1, Mode.FIND))).isEqualTo(Result.GAVE_UP);
    assertThat(digits.search(request("1".repeat(100_000), Mode.FIND))).isEqualTo(Result.GAVE_UP);
  }

  @Example
  void theFirstPathFailsForGoodOnlyIfItPassedOverNoOther() {
    assertThat(firstPath("(\\w+)=(\\d*)", "key=1", Mode.WHOLE)).isEqualTo(Result.MATCH);
    assertThat(firstPath("(\\w+)=(\\d*)", "key=x", Mode.WHOLE)).isEqualTo(Result.NO_MATCH);
    assertThat(firstPath("(.*?):(.*)", "a:b:c", Mode.WHOLE)).isEqualTo(Result.MATCH);
    assertThat(firstPath("(.*):", "a:", Mode.WHOLE)).isEqualTo(Result.GAVE_UP);
    assertThat(firstPath("a(bc)?", "ab", Mode.WHOLE)).isEqualTo(Result.NO_MATCH);
    assertThat(firstPath("a(bc)?", "ab", Mode.PREFIX)).isEqualTo(Result.GAVE_UP);
    assertThat(firstPath("(?>|a)b", "ab", Mode.WHOLE)).isEqualTo(Result.GAVE_UP);
    assertThat(firstPath("a+", "a".repeat(100_000), Mode.PREFIX)).isEqualTo(Result.GAVE_UP);
  }

  @Example
  void aFirstPathThatReadsFarAndFailsKeepsAFindLoopLinear() {
    Plan plan = plan(Runs.parse("\\G(?:a[ab]*z|[ab])"), "hot");
    // Easy searches first, so that the shortcut passes its trial.
    Runs.findAll(plan, Runs.search("b".repeat(1_000)), false);
    Search search = Runs.search("a".repeat(10_000));

    assertThat(Runs.findAll(plan, search, false)).isEqualTo(10_000);
    assertThat(search.budget().steps()).isLessThan(100 * 10_000);
  }

  @Example
  void theFirstUnitRulesOutAnAnchoredSearchUnlessThatIsOff() {
    Tree tree = Runs.parse("(?=.*z)a+");
    Search search = request("b".repeat(100), Mode.WHOLE);
    for (String tuning : List.of("hot", "no-first-unit")) {
      Parts parts =
          new Parts(tree, Tunings.ALL.get(tuning), Bounds.of(tree.root(), Tuning.DEFAULT));
      assertThat(new Shortcuts(parts).failsAtFirstUnit(search)).isEqualTo(tuning.equals("hot"));
    }
  }

  private static Result firstPath(String regex, String text, Mode mode) {
    return new FirstPath(Program.of(Runs.parse(regex))).search(request(text, mode));
  }

  private static Search request(String text, Mode mode) {
    Search search = Runs.search(text);
    search.request(mode, 0, 0);
    return search;
  }

  private static Plan plan(Tree tree, String tuning) {
    return Plan.of(tree, Tunings.ALL.get(tuning));
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
