package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.lockstep.MatchLimitException.Limit;
import dev.lockstep.fuzz.internal.Tunings;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class QuotaTest {
  private static final Pattern WORD = Pattern.compile("(\\w)\\w*");
  private static final String WORDS = "word ".repeat(10_000);

  private static Limit stop(ThrowingCallable call) {
    return catchThrowableOfType(MatchLimitException.class, call).limit();
  }

  private static int count(Matcher matcher) {
    int count = 0;
    while (matcher.find()) {
      count++;
    }
    return count;
  }

  private static long steps(Consumer<Quota> work) {
    Quota quota = Quota.ofSteps(Long.MAX_VALUE);
    work.accept(quota);
    return quota.stepsUsed();
  }

  @Test
  void everyEngineChargesAFindLoopAsAWhole() {
    for (String tuning : Tunings.NAMES) {
      Pattern pattern = Tunings.compile("(\\w)\\w*", 0, Options.defaults(), tuning);
      String text = "word ".repeat(1_000);
      assertThat(steps(q -> assertThat(count(pattern.matcher(text).useQuota(q))).isEqualTo(1_000)))
          .as(tuning)
          .isGreaterThan(3_000);
      Quota small = Quota.ofSteps(2_000);
      assertThat(stop(() -> count(pattern.matcher(text).useQuota(small)))).isEqualTo(Limit.QUOTA);
      assertThat(small.stepsUsed()).as(tuning).isBetween(2_001L, 22_000L);
    }
  }

  @Test
  void everyOperationCharges() {
    byte[] bytes = WORDS.getBytes(UTF_8);
    List<Consumer<Quota>> operations =
        List.of(
            q -> Pattern.compile("[a-z ]+").matcher(WORDS).useQuota(q).matches(),
            q -> WORD.matcher(WORDS).useQuota(q).replaceAll("$1"),
            q -> WORD.matcher(WORDS).useQuota(q).results().forEach(match -> {}),
            q -> count(WORD.matcher("").useQuota(q).reset(WORDS)),
            q -> count(Pattern.compile("x").matcher(WORDS).useQuota(q).usePattern(WORD)),
            q -> WORD.utf8Matcher(bytes, 0, bytes.length).useQuota(q).replaceAll("$1"),
            q -> WORD.utf8Matcher(bytes, 0, bytes.length).useQuota(q).split());
    for (Consumer<Quota> operation : operations) {
      assertThat(steps(operation)).isGreaterThan(30_000);
      assertThat(stop(() -> operation.accept(Quota.ofSteps(10_000)))).isEqualTo(Limit.QUOTA);
    }
  }

  @Test
  void aSpentQuotaStopsEvenWhatAGlanceAnswersAndBillsNoMore() {
    Pattern anchored = Pattern.compile("^abc");
    Quota quota = Quota.ofSteps(100);
    assertThat(stop(() -> count(WORD.matcher(WORDS).useQuota(quota)))).isEqualTo(Limit.QUOTA);
    long used = quota.stepsUsed();
    for (int i = 0; i < 3; i++) {
      assertThat(anchored.matcher("x").find()).isFalse();
      assertThat(stop(() -> anchored.matcher("x").useQuota(quota).find())).isEqualTo(Limit.QUOTA);
    }
    assertThat(quota.stepsUsed()).isEqualTo(used);
  }

  @Test
  void aMatcherKeepsItsPlaceAndGoesOnWithAnotherQuota() {
    Matcher matcher = WORD.matcher("ab cd ef");
    assertThat(matcher.find()).isTrue();
    assertThat(matcher.useQuota(Quota.ofSteps(0)).group(1)).isEqualTo("a");
    assertThat(stop(matcher::find)).isEqualTo(Limit.QUOTA);
    assertThat(matcher.useQuota(Quota.ofSteps(1_000)).find()).isTrue();
    assertThat(matcher.group()).isEqualTo("cd");
  }

  @Test
  void aHotPatternIsBilledAsAColdOne() {
    Pattern hot = Tunings.compile(WORD.pattern(), 0, Options.defaults(), "bytecode");
    Pattern cold = Pattern.compile(WORD.pattern());
    assertThat(steps(q -> count(hot.matcher(WORDS).useQuota(q))))
        .isEqualTo(steps(q -> count(cold.matcher(WORDS).useQuota(q))));
  }

  @Test
  void threadsShareOneQuota() {
    Consumer<Quota> loop = q -> count(WORD.matcher(WORDS).useQuota(q));
    long alone = steps(loop);
    assertThat(steps(q -> IntStream.range(0, 8).parallel().forEach(i -> loop.accept(q))))
        .isEqualTo(8 * alone);
  }

  @Test
  void aDeadlineStopsCallsOnlyOnceItHasPassed() {
    for (Instant past : List.of(Instant.now().minusMillis(1), Instant.MIN)) {
      Quota late = Quota.ofSteps(Long.MAX_VALUE, past);
      assertThat(stop(() -> WORD.matcher("a").useQuota(late).find())).isEqualTo(Limit.QUOTA);
      assertThat(late.stepsUsed()).isZero();
    }
    for (Instant future : List.of(Instant.now().plusSeconds(3_600), Instant.MAX)) {
      assertThat(WORD.matcher("a").useQuota(Quota.ofSteps(1_000, future)).find()).isTrue();
    }
  }

  @Test
  void theLimitsOfThePatternStillHold() {
    Quota large = Quota.ofSteps(Long.MAX_VALUE);
    Pattern brief = Pattern.compile("\\w+", 0, Options.defaults().withMaxSteps(1_000));
    assertThat(stop(() -> brief.matcher(WORDS).useQuota(large).replaceAll("")))
        .isEqualTo(Limit.STEPS);
    assertThatIllegalArgumentException().isThrownBy(() -> Quota.ofSteps(-1));
  }
}
