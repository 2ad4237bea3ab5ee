package dev.lockstep.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StopwatchTest {
  @Test
  void aLapThatIsColdOrLoadedAClassIsNotCharged() throws InterruptedException {
    AtomicInteger loads = new AtomicInteger();
    Stopwatch.excuse(loads, 1);
    Stopwatch clock = new Stopwatch();

    Thread.sleep(1);
    assertThat(clock.lap()).isZero();
    loads.incrementAndGet();
    Thread.sleep(1);
    assertThat(clock.lap()).isZero();
    Thread.sleep(1);
    assertThat(clock.lap()).isPositive().isLessThan(clock.elapsed());
  }

  @Test
  void aBudgetHasATimeOnlyAfterACheck() throws InterruptedException {
    Budget budget = new Budget(Budget.Limits.NONE);

    budget.spend(Budget.STRIDE);
    assertThat(budget.takeNanos()).isZero();
    budget.spend(1);
    Thread.sleep(1);
    assertThat(budget.takeNanos()).isPositive();
    assertThat(budget.takeNanos()).isZero();
  }
}
