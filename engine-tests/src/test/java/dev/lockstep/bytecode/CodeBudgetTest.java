package dev.lockstep.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CodeBudgetTest {
  @Test
  void hasRoomAgainOnlyOnceAHolderIsDead() throws InterruptedException {
    CodeBudget budget = new CodeBudget(10_000);
    budget.charge(CodeBudgetTest.class, 4_000);
    assertThat(budget.hasRoom()).isTrue();

    Object[] mortal = {new Object()};
    budget.charge(mortal[0], 4_000);
    System.gc();
    assertThat(budget.hasRoom()).isFalse();

    mortal[0] = null;
    for (int i = 0; i < 500 && !budget.hasRoom(); i++) {
      System.gc();
      Thread.sleep(10);
    }
    assertThat(budget.hasRoom()).isTrue();
  }
}
