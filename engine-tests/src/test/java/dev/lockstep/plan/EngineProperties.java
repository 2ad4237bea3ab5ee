package dev.lockstep.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.internal.Trees;
import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.nfa.Program;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.tree.Tree;
import java.nio.CharBuffer;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Every engine, forced alone and made to change over in mid-search, gives the oracle's groups. */
class EngineProperties {
  private static final Map<String, Tuning> TUNINGS = tunings();

  private static Map<String, Tuning> tunings() {
    Map<String, Tuning> all = new LinkedHashMap<>(Tunings.ALL);
    // With no DFA, the backtracker answers each condition that the Pike VM or the walk meets.
    all.put("probes-alone", Tuning.DEFAULT.withEnabled(EnumSet.of(Optimization.PROBES)));
    return all;
  }

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.oneOf(
        Cases.dense(Syntax.JAVA), Cases.dense(Syntax.PCRE), Cases.regular(Syntax.JAVA));
  }

  @Provide
  Arbitrary<Case> ecmaScriptAndBackreferences() {
    return Arbitraries.oneOf(
        Cases.dense(Syntax.ECMASCRIPT),
        Cases.regular(Syntax.ECMASCRIPT_UNICODE),
        Cases.withSmallBackreferences(Syntax.ECMASCRIPT),
        Cases.withSmallBackreferences(Syntax.JAVA));
  }

  @Property(tries = 1_000, seed = "6")
  void underOtherRules(@ForAll("ecmaScriptAndBackreferences") Case c) {
    onTheWholeText(c);
  }

  @Provide
  Arbitrary<Case> oniguruma() {
    return Arbitraries.oneOf(Cases.dense(Syntax.ONIGURUMA), Cases.regular(Syntax.ONIGURUMA));
  }

  @Property(tries = 100, seed = "8")
  void underOnigurumasRules(@ForAll("oniguruma") Case c) {
    onTheWholeText(c);
  }

  @Property(tries = 500, seed = "7")
  void underOtherRulesInARegion(
      @ForAll("ecmaScriptAndBackreferences") Case c,
      @ForAll @IntRange(max = 3) int before,
      @ForAll @IntRange(max = 3) int after,
      @ForAll boolean transparent,
      @ForAll boolean anchoring) {
    inARegion(c, before, after, transparent, anchoring);
  }

  /** From this depth on, the inner tables are swept before the outer ones ask for them. */
  @Property(tries = 100, seed = "21")
  void insideManyLookarounds(
      @ForAll("cases") Case c,
      @ForAll @Size(11) List<@IntRange(max = 5) Integer> levels,
      @ForAll @IntRange(max = 3) int after) {
    List<String> openers = List.of("(?=.?", "(?!a?", "(?=(?>a|.b)?", "(?<=a?", "(?<!b?", "(?<=");
    String regex = c.regex();
    for (int level : levels) {
      regex = c.syntax() == Syntax.JAVA ? openers.get(level) + regex + ")" : "(?=" + regex + ")";
    }
    Case nested = new Case(c.syntax(), regex, c.flags(), c.text());
    Assume.that(Trees.parse(c.syntax(), regex, c.flags()) != null);
    inARegion(nested, 1, after, true, true);
  }

  @Property(tries = 3_000, seed = "8")
  void programIsNoLargerThanTheParserSaid(@ForAll("ecmaScriptAndBackreferences") Case c) {
    Tree tree = Trees.parse(c.syntax(), c.regex(), c.flags());
    assertThat(Program.of(tree).size()).isLessThanOrEqualTo(tree.states());
    assertThat(Program.factored(tree).size()).isLessThanOrEqualTo(tree.states());
  }

  @Property(tries = 4_000, seed = "1")
  void onTheWholeText(@ForAll("cases") Case c) {
    agree(c, () -> Runs.search(c.text()));
  }

  @Property(tries = 4_000, seed = "2")
  void inARegion(
      @ForAll("cases") Case c,
      @ForAll @IntRange(max = 3) int before,
      @ForAll @IntRange(max = 3) int after,
      @ForAll boolean transparent,
      @ForAll boolean anchoring) {
    int start = Math.min(before, c.text().length());
    int end = Math.max(start, c.text().length() - after);
    agree(
        c,
        () -> {
          Search search = Runs.search(CharBuffer.wrap(c.text()));
          search.frame(start, end, transparent, anchoring);
          return search;
        });
  }

  private static void agree(Case c, Supplier<Search> searches) {
    Tree tree = Trees.parse(c.syntax(), c.regex(), c.flags());
    List<String> expected = expectedOrNull(tree, searches.get());
    Assume.that(expected != null);
    TUNINGS.forEach(
        (name, tuning) -> {
          Plan plan = Plan.of(tree, tuning);
          assertThat(Runs.transcript(plan, searches.get())).as(name).isEqualTo(expected);
          assertThat(Runs.transcript(plan, searches.get())).as(name + ", warm").isEqualTo(expected);
        });
  }

  private static List<String> expectedOrNull(Tree tree, Search search) {
    try {
      return Runs.expectedTranscript(tree, search);
    } catch (Oracle.GaveUp tooLong) {
      return null;
    }
  }
}
