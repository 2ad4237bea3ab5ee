package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FuzzerTest {
  @Test
  void javaSyntaxAgreesWithTheJdkAndTheOracle() {
    Report report = new Fuzzer().seed(1).cases(20_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.cases()).isEqualTo(20_000);
    assertThat(report.agreed().get("jdk")).isGreaterThan(18_000);
    assertThat(report.agreed().get("oracle")).isGreaterThan(14_000);
  }

  /** {@code -Dfuzz.cases} makes a campaign of it. */
  @Test
  void smallBackreferencesAgreeWithTheJdkAndTheOracle() {
    long cases = Long.getLong("fuzz.cases", 4_000);
    Report report = new Fuzzer().onlySmallBackreferences().seed(1).cases(cases).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("jdk")).isGreaterThan(cases * 8 / 10);
  }

  @Test
  void re2SyntaxAgreesWithRe2j() {
    Report report = new Fuzzer().against("re2j").seed(1).cases(5_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("re2j")).isGreaterThan(4_500);
  }

  @ParameterizedTest
  @EnumSource(names = {"PCRE", "PERL", "RE2", "ECMASCRIPT", "ECMASCRIPT_UNICODE", "ONIGURUMA"})
  void otherSyntaxesAgreeWithTheOracle(Syntax syntax) {
    Report report = new Fuzzer().syntax(syntax).against("oracle").seed(1).cases(3_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("oracle")).isGreaterThan(2_000);
  }

  @Test
  void passesAFaithfulAdapter() {
    Report report = new Fuzzer().against(new Rewriting(regex -> regex)).cases(1_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("rewriting")).isGreaterThan(950);
  }

  @Test
  void catchesAndShrinksABrokenAdapter() {
    Report report = new Fuzzer().against(ignoringLaziness()).cases(1_000).run();
    assertThat(report.disagreements())
        .anyMatch(
            test ->
                test.contains(
                    """
                        var queries = List.of(new Engine.Query("a", 0));
                        // It answers Engine.Answer.match(0, 1).
                        assertEquals(Engine.Answer.match(0, 0), engine.find("a*?", 0, queries).get(0));
                    """));
  }

  @Test
  void seedInAReportRepeatsIt() {
    String test =
        new Fuzzer().against(ignoringLaziness()).cases(1_000).run().disagreements().get(0);
    Matcher hint = Pattern.compile("--seed (-?\\d+) --cases (\\d+)").matcher(test);
    assertThat(hint.find()).isTrue();
    Fuzzer again =
        new Fuzzer()
            .against(ignoringLaziness())
            .seed(Long.parseLong(hint.group(1)))
            .cases(Long.parseLong(hint.group(2)));
    assertThat(again.run().disagreements()).containsExactly(test);
  }

  @Test
  void countsTheDeparturesThatAnAdapterNames() {
    Engine confessing =
        new Rewriting(regex -> regex.replace("*?", "*")) {
          @Override
          public Optional<String> departure(Case c, int from, Answer theirs, Answer lockstep) {
            return Optional.of("greedy-star").filter(kind -> c.regex().contains("*?"));
          }
        };
    Report report = new Fuzzer().against(confessing).cases(1_000).run();
    assertThat(report.disagreements()).isEmpty();
    assertThat(report.departures()).containsOnlyKeys("rewriting/greedy-star");
  }

  @Test
  void refusesBadSettings() {
    assertThatIllegalArgumentException().isThrownBy(() -> new Fuzzer().against("grep"));
    assertThatIllegalArgumentException().isThrownBy(() -> new Fuzzer().cases(0));
    assertThatIllegalArgumentException().isThrownBy(() -> new Fuzzer().time(Duration.ZERO));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fuzzer().against("jdk").syntax(Syntax.RE2).run())
        .withMessage("jdk does not read re2 syntax");
  }

  private static Engine ignoringLaziness() {
    return new Rewriting(regex -> regex.replace("*?", "*"));
  }
}
