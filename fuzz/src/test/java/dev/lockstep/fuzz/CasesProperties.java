package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

class CasesProperties {
  @Provide
  Arbitrary<Case> regular() {
    return Arbitraries.of(Syntax.class)
        .flatMap(syntax -> Arbitraries.oneOf(Cases.dense(syntax), Cases.regular(syntax)));
  }

  @Property(seed = "1", tries = 1_000)
  @StatisticsReport(onFailureOnly = true)
  void regularCasesAreLinearAndMostlyMatch(@ForAll("regular") Case c) {
    Pattern pattern =
        Pattern.compile(c.regex(), c.flags(), Options.defaults().withSyntax(c.syntax()));
    assertThat(pattern.isLinear()).isTrue();
    Statistics.collect(pattern.matcher(c.text()).find());
    Statistics.coverage(
        matched -> matched.check(true).percentage(share -> share > 60 && share < 95));
  }
}
