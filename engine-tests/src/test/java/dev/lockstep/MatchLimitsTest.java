package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.lockstep.MatchLimitException.Limit;
import dev.lockstep.fuzz.internal.Tunings;
import java.time.Duration;
import java.util.Random;
import java.util.regex.MatchResult;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatchLimitsTest {
  private static final Options FEW_STEPS = Options.defaults().withMaxSteps(50_000);
  private static final String WORDS = "ab ".repeat(100_000);

  private static void assertStops(Limit limit, ThrowingCallable operation) {
    assertThatExceptionOfType(MatchLimitException.class)
        .isThrownBy(operation)
        .extracting(MatchLimitException::limit)
        .isEqualTo(limit);
  }

  @Test
  void eachFindHasAnAllowanceOfItsOwn() {
    Matcher matcher = Pattern.compile("(a)b", 0, FEW_STEPS).matcher(WORDS);
    int found = 0;
    while (matcher.find()) {
      found += matcher.end(1) - matcher.start(1);
    }
    assertThat(found).isEqualTo(100_000);
  }

  @Test
  void anOperationOfManySearchesHasOneAllowance() {
    Pattern pattern = Pattern.compile("(a)b", 0, FEW_STEPS);
    Matcher matcher = pattern.matcher(WORDS);
    Utf8Matcher bytes = pattern.utf8Matcher(UTF_8.encode(WORDS));
    assertStops(Limit.STEPS, () -> matcher.replaceAll("$1"));
    assertStops(Limit.STEPS, () -> matcher.replaceAll(match -> match.group(1) + matcher.hitEnd()));
    assertStops(Limit.STEPS, () -> matcher.reset().results().forEach(match -> matcher.hitEnd()));
    assertStops(Limit.STEPS, () -> pattern.split(WORDS));
    assertStops(Limit.STEPS, () -> pattern.splitWithDelimiters(WORDS, -1));
    assertStops(Limit.STEPS, () -> assertThat(pattern.splitAsStream(WORDS).toList()).isEmpty());
    assertStops(Limit.STEPS, () -> bytes.replaceAll(""));
    assertStops(Limit.STEPS, bytes::split);
  }

  @Test
  void referencesThatWriteNothingStillCostSteps() {
    Matcher matcher = Pattern.compile("a(b)?", 0, FEW_STEPS).matcher("a".repeat(100));
    assertStops(Limit.STEPS, () -> matcher.replaceAll("$1".repeat(1_000)));
  }

  @Test
  void aStoppedSearchIsNeverTakenForNoMatch() {
    for (String tuning : Tunings.NAMES) {
      Pattern pattern = Pattern.compile("^|[ab ]+\\d", 0, FEW_STEPS, Tunings.ALL.get(tuning));
      Matcher matcher = pattern.matcher(WORDS + "1");
      // The first find may itself stop, if it builds a table over the whole text.
      assertStops(Limit.STEPS, () -> matcher.results().forEach(match -> {}));
      assertStops(Limit.STEPS, matcher::find);
      assertThatIllegalStateException().isThrownBy(matcher::start);
      assertThat(matcher.hitEnd()).isTrue();

      assertThat(matcher.reset("-ab1").results().map(MatchResult::group))
          .as(tuning)
          .containsExactly("", "ab1");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\X", "\\bx|(?:c{1000}){12}"})
  void setUpThatPassesTheLimitIsKept(String regex) {
    Pattern pattern = Pattern.compile(regex, 0, Options.defaults().withMaxSteps(10_000));
    assertThat(pattern.matcher("x").lookingAt()).isTrue();
    // Each stop finishes a part of the set-up: the alphabet, or what one of its columns settles.
    for (int i = 0; i < 5; i++) {
      assertStops(Limit.STEPS, () -> pattern.split("x".repeat(100_000)));
    }
    assertThat(pattern.matcher("xx").lookingAt()).isTrue();
  }

  @Test
  void aStopLeavesNoEngineRestedForGood() {
    Options options = Options.defaults().withMaxSteps(500_000).withMaxCacheBytes(1 << 18);
    Pattern pattern = Pattern.compile("[ab]*a[ab]{20}[^ab]", 0, options);
    String easy = "a".repeat(100_000);
    assertThat(pattern.matcher(easy).matches()).isFalse();
    assertStops(Limit.STEPS, pattern.matcher(thrashing(100_000))::matches);
    assertThat(pattern.matcher(easy).matches()).isFalse();
  }

  @Test
  void aStopLeavesNoPrefilterRestedForGood() {
    Options options = Options.defaults().withMaxSteps(500_000).withMaxCacheBytes(1 << 18);
    Pattern pattern = Pattern.compile("a[a-z]{20}QZ", 0, options);
    String easy = thrashing(100_000);
    String nearMisses = "bbQZ".repeat(1_000);
    assertThat(pattern.matcher(easy).find()).isFalse();
    assertStops(Limit.STEPS, pattern.matcher(nearMisses + easy)::find);
    assertThat(pattern.matcher(easy).find()).isFalse();
  }

  private static String thrashing(int length) {
    StringBuilder text = new StringBuilder();
    new Random(1).ints(length, 'a', 'c').forEach(text::appendCodePoint);
    return text.toString();
  }

  @Test
  void aTimeoutStopsASearchOfAnEndlessText() {
    Options options = Options.defaults().withTimeout(Duration.ofMillis(1));
    Matcher matcher = Pattern.compile("[ab]+[cd]", 0, options).matcher(new Endless(() -> {}));
    assertStops(Limit.TIMEOUT, matcher::find);
    assertThat(matcher.reset("abc").matches()).isTrue();
  }

  @Test
  void anInterruptStopsASearchAndStaysSet() {
    Options options = Options.defaults().withInterruptible(true);
    Pattern pattern = Pattern.compile("[ab]+[cd]", 0, options);
    try {
      assertStops(
          Limit.INTERRUPT, pattern.matcher(new Endless(Thread.currentThread()::interrupt))::find);
      assertThat(Thread.currentThread().isInterrupted()).isTrue();
      assertStops(Limit.INTERRUPT, pattern.matcher("ac")::matches);
      assertStops(Limit.INTERRUPT, () -> pattern.split(""));
      assertThat(Pattern.matches("[ab ]+", WORDS)).as("not interruptible").isTrue();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(pattern.matcher("ac").matches()).isTrue();
  }

  @Test
  void theOutputLimitIsExact() {
    Pattern pattern = Pattern.compile("é", 0, Options.defaults().withMaxOutputLength(6));
    assertThat(pattern.matcher("é-é-").replaceAll("$0$0")).isEqualTo("éé-éé-");
    assertStops(Limit.OUTPUT, () -> pattern.matcher("é-é--").replaceAll("$0$0"));
    assertStops(Limit.OUTPUT, () -> pattern.matcher("é").replaceFirst(match -> "1234567"));
    assertThat(pattern.matcher("no match at all").replaceAll("")).isEqualTo("no match at all");

    Utf8Matcher bytes = pattern.utf8Matcher(UTF_8.encode("é"));
    assertThat(bytes.replaceAll("$0$0$0")).hasSize(6);
    assertStops(Limit.OUTPUT, () -> bytes.replaceAll("$0$0$0-"));
  }

  @Test
  void theOutputLimitCoversALoopOfAppends() {
    Matcher matcher =
        Pattern.compile("a", 0, Options.defaults().withMaxOutputLength(6)).matcher("aa");
    StringBuilder builder = new StringBuilder("what was there before: ");
    assertThat(matcher.find()).isTrue();
    matcher.appendReplacement(builder, "1234");
    assertThat(matcher.find()).isTrue();
    assertStops(Limit.OUTPUT, () -> matcher.appendReplacement(builder, "567"));
    assertThat(builder.toString()).isEqualTo("what was there before: 1234");
  }

  @Test
  void theMemoryLimitStopsABacktrackerWithADeepStack() {
    Options options = Options.defaults().withBacktracking(true).withMaxMatchMemory(50_000);
    assertStops(Limit.MEMORY, Pattern.compile("(a|b|\\W)*\\1", 0, options).matcher(WORDS)::matches);
  }

  @Test
  void endlessRecursionIsStopped() {
    Options options = Options.defaults().withSyntax(Syntax.PCRE).withBacktracking(true);
    assertStops(Limit.RECURSION, Pattern.compile("((?1)a|b)", 0, options).matcher("ba")::find);
  }

  @Test
  void usePatternBringsThatPatternsLimits() {
    Matcher matcher = Pattern.compile("[ab ]+").matcher(WORDS);
    Pattern unlimited = matcher.pattern();
    assertStops(Limit.STEPS, matcher.usePattern(Pattern.compile("[ab ]+", 0, FEW_STEPS))::matches);
    assertThat(matcher.usePattern(unlimited).matches()).isTrue();
  }

  @Test
  void aStopNamesTheLimitAndItsOption() {
    assertThatExceptionOfType(MatchLimitException.class)
        .isThrownBy(() -> Pattern.compile("a", 0, FEW_STEPS).split(WORDS))
        .withMessageContainingAll("step limit of 50000", "Options.withMaxSteps");
  }

  /** Two billion a's, with something to do on each read. */
  private record Endless(Runnable onRead) implements CharSequence {
    @Override
    public char charAt(int index) {
      onRead.run();
      return 'a';
    }

    @Override
    public int length() {
      return 2_000_000_000;
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return "a".repeat(end - start);
    }

    @Override
    public String toString() {
      throw new UnsupportedOperationException("too long to copy");
    }
  }

  @Test
  void theGroupsOfALargePatternCostOnePath() {
    Pattern pattern =
        Pattern.compile("\\w*(\\S{0,1000}ab)", 0, Options.defaults().withMaxSteps(2_000_000));
    String lines = ("abba".repeat(750) + "\n").repeat(10);

    assertThat(pattern.matcher(lines).replaceAll("$1")).isEqualTo("abba\n".repeat(10));
  }

  @Test
  void aTextThatIsTooLongIsRuledOutOnTheFirstCall() {
    Pattern pattern =
        Pattern.compile("(?:\\w?[^,]{0,1000}?){9}\\s", 0, Options.defaults().withMaxSteps(250));

    assertThat(pattern.matcher("ab ".repeat(30_000)).matches()).isFalse();
  }
}
