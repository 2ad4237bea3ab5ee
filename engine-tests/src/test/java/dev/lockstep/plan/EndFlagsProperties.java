package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * The end flags pass over attempts that cannot have met the end, and are what a whole rerun gives.
 */
class EndFlagsProperties {
  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.oneOf(
        Cases.dense(Syntax.JAVA),
        Cases.dense(Syntax.PCRE),
        Cases.dense(Syntax.ECMASCRIPT),
        Cases.regular(Syntax.JAVA),
        Cases.withSmallBackreferences(Syntax.JAVA));
  }

  @Property(tries = 4_000, seed = "1")
  void theShortCutsChangeNoFlag(@ForAll("cases") Case c, @ForAll long seed) {
    Random random = new Random(seed);
    Tree tree = Trees.parse(c.syntax(), c.regex(), c.flags());
    Workload pieces = new Workload(c.regex(), c.text() + "ab-\n");
    for (int round = 0; round < Workload.ROUNDS; round++) {
      String text = "#".repeat(random.nextInt(20)) + pieces.text(random, random.nextInt(40));
      int end = Math.max(0, text.length() - random.nextInt(3));
      boolean transparent = random.nextBoolean();
      boolean anchoring = random.nextBoolean();
      List<List<String>> flags = new ArrayList<>();
      for (Tuning tuning :
          List.of(Tuning.DEFAULT, Tuning.DEFAULT.without(Optimization.READ_RANGE))) {
        Search search = Runs.search(text);
        search.frame(0, end, transparent, anchoring);
        flags.add(flags(Plan.of(tree, tuning), search));
      }
      assertThat(flags.get(0))
          .as("%s on %s up to %d", c.regex(), text, end)
          .isEqualTo(flags.get(1));
    }
  }

  private static List<String> flags(Plan plan, Search search) {
    List<String> flags = new ArrayList<>();
    Runs.transcript(
        search,
        request -> {
          int[] slots = Runs.answer(plan, request);
          boolean matched = slots != null;
          flags.add(
              plan.touchedEnd(request, matched, false)
                  + " "
                  + plan.touchedEnd(request, matched, true));
          return slots;
        });
    return flags;
  }

  @Example
  void aMatchAtTheEndOfALogRereadsOnlyItsOwnLines() {
    String log = "2031 INFO fine\n".repeat(10_000) + "2031 ERROR x\n\tat A.b\n";
    Plan plan = Plan.of(Runs.parse("(?m)^\\d+ ERROR .*\\R(?:\\tat .*\\R)+"), Tuning.DEFAULT);
    for (String tail : List.of("", "\tat", "next\n")) {
      Search search = Runs.search(log + tail);
      assertThat(plan.search(search)).isTrue();
      search.begin();
      assertThat(plan.touchedEnd(search, true, false)).isEqualTo(!tail.equals("next\n"));
      assertThat(search.steps()).isLessThan(2_000);
    }
  }

  @Example
  void aLoopThatRanToTheEndNeedsNoRerun() {
    Plan plan = Plan.of(Runs.parse("(a|b)*"), Tuning.DEFAULT);
    Search search = Runs.search("ab".repeat(100_000));
    assertThat(plan.search(search)).isTrue();
    search.begin();
    assertThat(plan.touchedEnd(search, true, false)).isTrue();
    assertThat(search.steps()).isZero();
  }
}
