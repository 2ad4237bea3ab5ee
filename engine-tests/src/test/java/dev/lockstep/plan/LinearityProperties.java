package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.jdk.WatchedText;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import java.util.function.BiConsumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * Ten times the text takes about ten times the steps, for each operation. A quadratic one would
 * take a hundred times, and the slack allows for a change of engine between the two sizes.
 */
class LinearityProperties {
  private static final int SMALL = 600;
  private static final int MAX_RATIO = 15;
  private static final int SLACK_PER_STATE_AND_UNIT = 4;

  /** A pattern, and texts made of one short unit repeated, which is what makes engines reread. */
  record Family(Case source, String unit) {
    Tree tree() {
      return Trees.parse(source.syntax(), source.regex(), source.flags());
    }

    String text(int length) {
      return unit.repeat(length / unit.length()) + source.text();
    }
  }

  @Provide
  Arbitrary<Family> families() {
    return familiesOf(Cases.dense(Syntax.JAVA));
  }

  @Provide
  Arbitrary<Family> ecmaScriptAndBackreferences() {
    return familiesOf(
        Arbitraries.oneOf(
            Cases.dense(Syntax.ECMASCRIPT),
            Cases.withSmallBackreferences(Syntax.ECMASCRIPT),
            Cases.withSmallBackreferences(Syntax.JAVA)));
  }

  private static Arbitrary<Family> familiesOf(Arbitrary<Case> cases) {
    return Combinators.combine(cases, Arbitraries.integers().between(1, 3))
        .as((c, length) -> new Family(c, (c.text() + "aab").substring(0, length)))
        .filter(family -> !family.tree().facts().has(Facts.HAS_PREVIOUS_END_IN_LOOK));
  }

  @Provide
  Arbitrary<String> tunings() {
    return Arbitraries.of("default", "pike", "small-cache", "no-prefilter");
  }

  @Property(tries = 400, seed = "3")
  void findLoop(@ForAll("families") Family family, @ForAll("tunings") String tuning) {
    boolean groups = !hasGroupInUnboundedLookbehind(family.tree().root());
    isLinear(family, tuning, (plan, search) -> Runs.findAll(plan, search, groups));
  }

  @Property(tries = 400, seed = "4")
  void matchesAndLookingAt(@ForAll("families") Family family, @ForAll("tunings") String tuning) {
    boolean groups = !hasGroupInUnboundedLookbehind(family.tree().root());
    for (Search.Mode mode : List.of(Search.Mode.WHOLE, Search.Mode.PREFIX)) {
      isLinear(
          family,
          tuning,
          (plan, search) -> {
            search.request(mode, 0, 0);
            if (plan.search(search) && groups) {
              plan.groups(search);
            }
          });
    }
  }

  @Property(tries = 200, seed = "7")
  void generatedCodeKeepsTheBound(@ForAll("families") Family family) {
    Runs.makeRoomForCode();
    for (String tuning : List.of("bytecode", "split-bytecode")) {
      findLoop(family, tuning);
      matchesAndLookingAt(family, tuning);
    }
  }

  /** The bound means nothing if the code does work that it does not count. */
  @Example
  void generatedCodeCountsWhatItReads() {
    for (String regex : List.of("(a+)+b", "a*b", "a*?b", "(?:a|aa)*b", "(?=a*b)", "(?<=a{0,9}b)")) {
      for (String tuning : List.of("bytecode", "split-bytecode")) {
        long[] reads = {0};
        Search search = Runs.search(new WatchedText("a".repeat(10 * SMALL), at -> reads[0]++));
        Runs.findAll(Plan.of(Runs.parse(regex), Tunings.ALL.get(tuning)), search, false);
        assertThat(reads[0]).as(regex).isBetween(1L, 8 * search.budget().steps());
      }
    }
  }

  @Property(tries = 200, seed = "6")
  void underOtherRules(
      @ForAll("ecmaScriptAndBackreferences") Family family, @ForAll("tunings") String tuning) {
    findLoop(family, tuning);
    matchesAndLookingAt(family, tuning);
  }

  @Example
  void groupsOfABackwardLookbehindShareTheirWalks() {
    for (String regex : List.of("(?<=(a+)(a+))a", "(?<=^(?:(a)|(b))*)a", "(?<=\\1a*([ab]))")) {
      Family family = new Family(new Case(Syntax.ECMASCRIPT, regex, 0, ""), "a");
      for (String tuning : List.of("default", "pike")) {
        isLinear(family, tuning, (plan, search) -> Runs.findAll(plan, search, true));
      }
    }
  }

  @Property(tries = 300, seed = "5")
  void replaceAllSplitAndResults(@ForAll("families") Family family) {
    long small = steps(family, "default", SMALL, (plan, s) -> Runs.findAll(plan, s, false));
    Options limited = Options.defaults().withMaxSteps(bound(family, small));
    Pattern pattern = Pattern.compile(family.source.regex(), family.source.flags(), limited);
    String text = family.text(10 * SMALL);
    assertThatCode(() -> pattern.matcher(text).replaceAll("<$0>")).doesNotThrowAnyException();
    assertThatCode(() -> pattern.split(text)).doesNotThrowAnyException();
    if (!hasGroupInUnboundedLookbehind(family.tree().root())) {
      long withGroups = steps(family, "default", SMALL, (plan, s) -> Runs.findAll(plan, s, true));
      Options roomier = limited.withMaxSteps(bound(family, withGroups));
      Pattern again = Pattern.compile(pattern.pattern(), family.source.flags(), roomier);
      assertThatCode(() -> again.matcher(text).results().toList()).doesNotThrowAnyException();
    }
  }

  private static void isLinear(Family family, String tuning, BiConsumer<Plan, Search> operation) {
    long small = steps(family, tuning, SMALL, operation);
    assertThat(steps(family, tuning, 10 * SMALL, operation)).isLessThan(bound(family, small));
  }

  private static long bound(Family family, long small) {
    return MAX_RATIO * (small + (long) SLACK_PER_STATE_AND_UNIT * family.tree().states() * SMALL);
  }

  private static long steps(
      Family family, String tuning, int length, BiConsumer<Plan, Search> operation) {
    Search search = Runs.search(family.text(length));
    operation.accept(Plan.of(family.tree(), Tunings.ALL.get(tuning)), search);
    return search.budget().steps();
  }

  // Asking for such a group costs the distance looked back, a documented exception to the bound.
  private static boolean hasGroupInUnboundedLookbehind(Node node) {
    return (node instanceof Node.Look look
            && look.behind()
            && !look.backward()
            && look.facts().has(Facts.HAS_GROUP)
            && look.body().facts().maxLength() == Node.UNBOUNDED)
        || node.children().stream().anyMatch(LinearityProperties::hasGroupInUnboundedLookbehind);
  }
}
