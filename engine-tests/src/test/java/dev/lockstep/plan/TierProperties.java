package dev.lockstep.plan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.bytecode.Generator;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Runner;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import dev.lockstep.text.Text;
import java.nio.CharBuffer;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/**
 * The tiers on texts long enough to change between them, and on the counts, literals and sizes that
 * generated patterns seldom have. The Pike VM, which the oracle checks elsewhere, has the answers.
 */
class TierProperties {
  private static final Tuning PIKE = Tunings.ALL.get("pike");
  private static final int LARGE = 25;
  private static final int FUEL = 1 << 24;

  private static final List<String> BODIES =
      List.of(
          "a",
          "[ab]",
          ".",
          "[^a]",
          "(?s:.)",
          "\\pL",
          "[é😀]",
          "(?:ab)",
          "(?:a.|ba)",
          "(.)",
          "(?:.{2}b)");
  private static final List<String> OTHERS =
      List.of(
          "a",
          "b",
          "-",
          "😀",
          "$",
          "\\b",
          "Zq-ab-ab-Zq",
          "(?:Zq|qZ|-)",
          "\\d",
          "",
          "(?i:zq-a)",
          "(?i:b)-",
          "(?=Zq-)",
          "(?<=Zq|qZ)",
          "(?=b*(?<=ab)-Zq)");
  private static final List<String> PIECES =
      List.of(
          "a", "b", "ab", "-", "é", "я", "😀", "\n", "\uD83D", "7", "Zq", "Zq-ab-ab-Zq", "zQ-A");

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.oneOf(Cases.dense(Syntax.JAVA), Cases.dense(Syntax.PCRE));
  }

  @Property(tries = 1_500, seed = "1")
  void generatedCodeAnswersAlone(@ForAll("cases") Case c, @ForAll boolean longMethods) {
    Tree tree = Trees.parse(c.syntax(), c.regex(), c.flags());
    Form form = Form.of(tree, false, false);
    Assume.that(form != null);
    Runs.makeRoomForCode();
    Fuel tank = new Fuel(form, FUEL, Fuel.NO_LENDER);
    Runner runner = Generator.of(form, InputKind.STRING, longMethods).load(tank);
    Search search = Runs.search(c.text());
    int outcome = Runner.outcome(runner.run(search, tank.grant(search)));
    Assume.that(outcome != Runner.GAVE_UP);

    assertThat(runner.getClass().isHidden()).isTrue();
    Plan pike = Plan.of(tree, PIKE);
    assertThat(outcome == Runner.MATCH ? pike.groups(search) : null)
        .isEqualTo(Runs.answer(pike, Runs.search(c.text())));
  }

  @Property(tries = 300, seed = "2")
  void theTierChangesInTheMiddleOfALoopOnManyThreads(@ForAll("cases") Case c, @ForAll long seed) {
    Random random = new Random(seed);
    Tree tree = Trees.parse(c.syntax(), c.regex(), c.flags());
    Supplier<Search> searches = searches((c.text() + "ab").repeat(6), random);
    List<String> expected = Runs.transcript(Plan.of(tree, PIKE), searches.get());
    for (int patience : new int[] {0, 1, 2 + random.nextInt(30)}) {
      Tuning tuning = Tuning.DEFAULT.withDirect(patience, random.nextInt(20), random.nextInt(900));
      Plan shared = Plan.of(tree, tuning);
      assertThat(
              IntStream.range(0, 6)
                  .parallel()
                  .mapToObj(i -> Runs.transcript(shared, searches.get())))
          .as("%s, patience %d", c, patience)
          .containsOnly(expected);
    }
  }

  @Property(tries = 2_000, seed = "3", shrinking = ShrinkingMode.OFF)
  void countsAndLiteralsAgreeOnEveryTier(@ForAll long seed) {
    Random random = new Random(seed);
    String regex = sequence(random, 1) + (random.nextInt(4) == 0 ? "|" + sequence(random, 1) : "");
    agree(regex, random, 1, "interpreted", "bytecode", "counting", "tiny-cache", "default");
  }

  @Property(tries = 60, seed = "5", shrinking = ShrinkingMode.OFF)
  void largeCountsAgreeOnEveryTier(@ForAll long seed) {
    Random random = new Random(seed);
    agree(sequence(random, LARGE), random, LARGE, "bytecode", "no-direct", "default");
  }

  @Property(tries = 40, seed = "4", shrinking = ShrinkingMode.OFF)
  void aFormOfManyMethodsAgrees(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder regex = new StringBuilder("(?:");
    for (int branch = 0; branch < 40; branch++) {
      regex
          .append('(')
          .append(pick(PIECES.subList(0, 7), random))
          .append(sequence(random, 1))
          .append(")|");
    }
    agree(regex + "b)+?-", random, 1, "interpreted", "bytecode");
  }

  private static void agree(String regex, Random random, int scale, String... tunings) {
    Tree tree = Runs.parse(regex);
    StringBuilder text = new StringBuilder();
    for (int runs = random.nextInt(9); runs > 0; runs--) {
      text.append(
          pick(PIECES, random).repeat(random.nextInt(random.nextBoolean() ? 3 : 24 * scale)));
    }
    Supplier<Search> searches = searches(text.toString(), random);
    List<String> expected = Runs.transcript(Plan.of(tree, PIKE), searches.get());
    for (String tuning : tunings) {
      Plan plan = Plan.of(tree, Tunings.ALL.get(tuning));
      for (int round = 0; round < 2; round++) {
        assertThat(Runs.transcript(plan, searches.get()))
            .as("%s on %s, %s", regex, text, tuning)
            .isEqualTo(expected);
      }
    }
  }

  private static String sequence(Random random, int scale) {
    StringBuilder regex = new StringBuilder();
    for (int parts = 1 + random.nextInt(3); parts > 0; parts--) {
      int min = random.nextInt(random.nextBoolean() ? 3 : 15 * scale);
      String max = pick(List.of("", ",", "," + (min + random.nextInt(20 * scale))), random);
      String repeat = pick(BODIES, random) + "{" + min + max + "}";
      String part = repeat + pick(List.of("", "", "?", "+"), random) + pick(OTHERS, random);
      regex.append(
          switch (random.nextInt(12)) {
            case 0 ->
                "(?<=" + pick(List.of("", "\\G"), random) + pick(BODIES, random) + "{" + min + "})";
            case 1 -> "(?" + pick(List.of("=", "!", ">"), random) + part + ")";
            case 2 -> "(?:" + part + ")" + pick(List.of("*", "+?", "{2,3}"), random);
            default -> part;
          });
    }
    return regex.toString();
  }

  /** Searches of one kind of input. */
  private static Supplier<Search> searches(String text, Random random) {
    byte[] bytes = text.getBytes(UTF_8);
    int kind = random.nextInt(3);
    return () ->
        kind == 0
            ? new Search(Text.of(bytes, 0, bytes.length), new Budget(Budget.Limits.NONE))
            : Runs.search(kind == 1 ? text : CharBuffer.wrap(text));
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
