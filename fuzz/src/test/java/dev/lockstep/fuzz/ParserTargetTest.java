package dev.lockstep.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ParserTargetTest {
  @Test
  void firstCorpusEndsInResultsAndRefusals() {
    long compiled =
        IntStream.range(0, 500)
            .mapToObj(JazzerCorpus::input)
            .filter(ParserTarget::compiles)
            .count();
    assertThat(compiled).isBetween(250L, 499L);
  }
}
