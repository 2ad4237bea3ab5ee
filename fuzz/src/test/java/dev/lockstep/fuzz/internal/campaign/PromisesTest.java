package dev.lockstep.fuzz.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.Call.Op;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PromisesTest {
  @ParameterizedTest
  @CsvSource({
    "a+, HIT_END,     true",
    "aa, HIT_END,     true",
    "a,  HIT_END,     false",
    "^a$, REQUIRE_END, true",
    "a+, REQUIRE_END, false",
  })
  void aFalseIsWrongIfMoreInputMatters(String regex, Op promise, boolean wrong) {
    CallRun run = CallRun.of(new Case(Syntax.JAVA, regex, 0, "a"), "default", List.of(Call.FIND));
    run.steps.add(new CallRun.Step(Call.of(promise, "a"), false, null));
    assertThat(new Promises().judge(List.of(run)))
        .containsExactly(wrong ? new Verdict.Disagreed(1, true) : Verdict.Plain.AGREED);
  }
}
