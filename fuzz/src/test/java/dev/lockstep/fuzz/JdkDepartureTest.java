package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Engine.Answer;
import org.junit.jupiter.api.Test;

/** The manual's adapter runs {@link Engine#jdkDeparture} on generated cases. */
class JdkDepartureTest {
  @Test
  void excusesTheAnswerOfTheJdkAndNoOther() {
    Case c = new Case(Syntax.JAVA, "(?=(a))b|a", 0, "a");
    Answer ours = Answer.match(0, 1, -1, -1);
    assertThat(Engine.jdkDeparture(c, 0, Answer.match(0, 1, 0, 1), ours)).contains("leaked-group");
    assertThat(Engine.jdkDeparture(c, 0, Answer.match(0, 1, 1, 1), ours)).isEmpty();
    assertThat(Engine.jdkDeparture(c, 0, Answer.NO_MATCH, ours)).isEmpty();
    assertThat(Engine.jdkDeparture(c, 0, Answer.REFUSED, ours)).isEmpty();
  }

  @Test
  void excusesNoMalformedPatternThatTheJdkRefusesToo() {
    Case c = new Case(Syntax.JAVA, "(", 0, "");
    assertThat(Engine.jdkDeparture(c, 0, Answer.NO_MATCH, Answer.REFUSED)).isEmpty();
  }
}
