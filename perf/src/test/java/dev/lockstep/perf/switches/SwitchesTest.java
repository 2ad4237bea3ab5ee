package dev.lockstep.perf.switches;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.plan.Optimization;
import dev.lockstep.plan.Tuning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SwitchesTest {
  @ParameterizedTest
  @EnumSource
  void bothSidesOfASwitchGiveOneAnswer(Optimization optimization) {
    Showcase showcase = Showcase.of(optimization);

    assertThat(Switches.pass(showcase, Tuning.DEFAULT.without(optimization)).getAsLong())
        .isEqualTo(Switches.pass(showcase, Tuning.DEFAULT).getAsLong());
  }
}
