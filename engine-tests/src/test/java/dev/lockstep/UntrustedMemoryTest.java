package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.lockstep.MatchLimitException.Limit;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The inputs that are hardest on what {@link Options#untrusted} promises. */
class UntrustedMemoryTest {
  // No test may depend on the clock.
  private static final Options UNTRUSTED = Options.untrusted().withTimeout(Duration.ofDays(1));

  @Test
  void aSetOfManyAlphabetsKeepsNoMoreThanItsCache() {
    PatternSet set = PatternSet.compile(Collections.nCopies(3_000, ".\\h"), 0, UNTRUSTED);
    long compiled = Weights.of(set);
    String korean = text(IntStream.range(0xD000, 0xD000 + 1_000));

    for (int i = 0; i < 8; i++) {
      assertThat(set.matching(korean).isEmpty()).isTrue();
    }
    assertThat(set.matching(korean + " ").cardinality()).isEqualTo(3_000);
    assertThat(Weights.of(set) - compiled).isLessThanOrEqualTo(UNTRUSTED.maxCacheBytes());
  }

  @Test
  void overlappingCallsKeepNoMoreThanOne() {
    Pattern pattern = Pattern.compile("(?:[cd]{1000}){15}|a[ab]{100}c", 0, UNTRUSTED);
    long compiled = Weights.of(pattern);

    Weights.overlap(
        64,
        text(new Random(1).ints(1_000, 'a', 'c')) + "c",
        input -> pattern.matcher(input).find());
    assertThat(Weights.of(pattern) - compiled).isLessThanOrEqualTo(UNTRUSTED.maxCacheBytes());
  }

  @Test
  void thePiecesOfASplitCountAsMemory() {
    String text = "x".repeat(3_000_000);
    Pattern empty = Pattern.compile("", 0, UNTRUSTED);

    for (ThrowingCallable split :
        List.<ThrowingCallable>of(
            () -> empty.split(text),
            () -> empty.splitWithDelimiters(text, 0),
            () -> empty.utf8Matcher(UTF_8.encode(text)).split())) {
      assertThatExceptionOfType(MatchLimitException.class)
          .isThrownBy(split)
          .matches(stop -> stop.limit() == Limit.MEMORY);
    }
    assertThat(empty.split(text, 100_000)).hasSize(100_000);
    assertThat(empty.splitAsStream(text).count()).isEqualTo(3_000_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {1_000, 3_000, 8_000, 30_000})
  void aHostileTextCostsTheNextCallABoundedAmount(int hostileLength) {
    String prose = "It was the best of times and it was the worst of times\n".repeat(75_000);
    String hostile = text(new Random(1).ints(hostileLength, 0, 2).map(i -> "aA".charAt(i)));
    Pattern pattern =
        Pattern.compile("[a-z].{0,100}[^\\w\\s]", 0, UNTRUSTED.withMaxSteps(20_000_000));

    assertThat(pattern.matcher(prose).find()).isFalse();
    assertThat(pattern.matcher(hostile).find()).isFalse();
    assertThat(pattern.matcher(prose).find()).isFalse();
  }

  private static String text(IntStream codePoints) {
    int[] all = codePoints.toArray();
    return new String(all, 0, all.length);
  }
}
