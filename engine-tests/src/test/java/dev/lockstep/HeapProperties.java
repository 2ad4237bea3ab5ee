package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.plan.Tuning;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/**
 * The real heap stays under the options, whatever the pattern, the script and the number of
 * threads. {@code -Dheap.rounds=60} weighs 60 times as many cases.
 */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class HeapProperties {
  private static final int ROUNDS = Integer.getInteger("heap.rounds", 1);

  /** A matcher with nothing in it, or an array with one piece. */
  private static final int EMPTY_BYTES = 1 << 10;

  /** The first code point of each script, and how many of its letters are used. */
  private static final int[][] SCRIPTS = {
    {'a', 2},
    {' ', 95},
    {0xC0, 64},
    {0x410, 64},
    {0x300, 48},
    {0x4E00, 20_000},
    {0xAC00, 11_000},
    {0x1F600, 64}
  };

  /** Parts that make some structure large: an automaton, an alphabet, a scanner or a table. */
  private static final List<String> HEAVY =
      List.of(
          "[ab]*a[ab]{12}",
          "[a-z].{0,100}[^\\w\\s]",
          ".\\h",
          "\\X",
          "\\p{L}{12,}",
          "(?iU)\\b\\w+ы\\b",
          "(?=.*z)",
          "(?<![\\p{Lu}가-깋]{2,9})",
          "(?=(\\S+))",
          "(?:(a)|(b)|(.))*+",
          "(?>.{1,40}?a)",
          "(?:a{90}){90}",
          "(?:.?){200}",
          "(?i)Sherlock Holmes|Шерлок",
          "[^x]{600}",
          "(?s).*$");

  /** How a pattern or a set is used. */
  record Use(long cacheBytes, long matchBytes, int threads, int calls, long seed) {
    Options options() {
      return Options.untrusted()
          .withBacktracking(true)
          .withMaxSteps(200_000)
          .withTimeout(Duration.ofDays(1))
          .withMaxCacheBytes(cacheBytes)
          .withMaxMatchMemory(matchBytes);
    }

    /** In half of the uses, code is generated at once. */
    Tuning tuning() {
      Tuning usual = options().tuning();
      return seed % 2 == 0 ? usual : usual.withDirect(usual.patience(), usual.rent(), 0);
    }
  }

  @Provide
  Arbitrary<Use> uses() {
    return Combinators.combine(
            Arbitraries.of(0L, 1L << 10, 1L << 12, 1L << 14, 1L << 16, 1L << 18, 1L << 21),
            Arbitraries.of(1L << 14, 1L << 17, 1L << 20, 1L << 25),
            Arbitraries.of(1, 1, 1, 1, 2, 2, 3, 8, 24),
            Arbitraries.integers().between(1, 2),
            Arbitraries.longs())
        .as(Use::new);
  }

  @Provide
  Arbitrary<String> regexes() {
    Arbitrary<String> generated =
        Arbitraries.oneOf(
                Cases.regular(Syntax.JAVA), Cases.dense(Syntax.JAVA), Cases.irregular(Syntax.JAVA))
            .map(Case::regex);
    Arbitrary<String> words = Arbitraries.longs().map(seed -> wordList(new Random(seed)));
    Arbitrary<String> part =
        Arbitraries.oneOf(generated, Arbitraries.of(HEAVY), Arbitraries.of(HEAVY), words);
    return Combinators.combine(
            part.list().ofMinSize(1).ofMaxSize(2), Arbitraries.of(")(?:", ")|(?:"))
        .as((parts, joint) -> "(?:" + String.join(joint, parts) + ")");
  }

  @Property(tries = 150, seed = "1")
  void aPattern(@ForAll("regexes") String regex, @ForAll("uses") Use use) {
    Random random = new Random(use.seed);
    for (int round = 0; round < ROUNDS; round++) {
      Pattern pattern = admitted(() -> Pattern.compile(regex, 0, use.options(), use.tuning()));
      long compiled = Weights.of(pattern);
      for (int call = 0; call < use.calls; call++) {
        String text = text(random);
        exercise(pattern, text, use);
        Weights.overlap(
            use.threads, text, input -> stoppable(() -> pattern.matcher(input).replaceAll("")));
        assertThat(Weights.of(pattern) - compiled).isLessThanOrEqualTo(use.cacheBytes);
      }
    }
  }

  @Property(tries = 50, seed = "2")
  void aSet(
      @ForAll("regexes") String one, @ForAll("regexes") String other, @ForAll("uses") Use use) {
    Random random = new Random(use.seed);
    for (int round = 0; round < ROUNDS; round++) {
      int size = 1 + random.nextInt(Math.max(1, 1_000 / (one.length() + other.length())));
      List<String> regexes =
          Stream.generate(() -> random.nextBoolean() ? one : other).limit(size).toList();
      Options roomy = use.options().withMaxProgramSize(200_000).withMaxGroups(5_000);
      long compiled =
          Weights.of(admitted(() -> PatternSet.compile(regexes, 0, roomy.withMaxCacheBytes(0))));
      PatternSet set = PatternSet.compile(regexes, 0, roomy);
      for (int call = 0; call < use.calls; call++) {
        String text = text(random);
        stoppable(() -> set.matching(UTF_8.encode(text)));
        Weights.overlap(
            Math.min(use.threads, 3), text, input -> stoppable(() -> set.matching(input)));
        assertThat(Weights.of(set) - compiled).isLessThanOrEqualTo(use.cacheBytes);
      }
    }
  }

  /** Runs each kind of operation, and weighs what it holds afterwards. */
  private static void exercise(Pattern pattern, String text, Use use) {
    byte[] bytes = text.getBytes(UTF_8);
    Matcher chars = pattern.matcher(text);
    Utf8Matcher utf8 = pattern.utf8Matcher(bytes, 0, bytes.length);
    stoppable(() -> chars.matches() || chars.hitEnd());
    stoppable(() -> chars.reset().results().limit(200).count());
    stoppable(() -> utf8.find() && utf8.start(utf8.groupCount()) >= 0);
    long around = Weights.of(pattern, text, bytes) + EMPTY_BYTES;
    for (Object matcher : List.of(chars, utf8)) {
      assertThat(Weights.of(pattern, text, bytes, matcher) - around)
          .isLessThanOrEqualTo(use.matchBytes);
    }
    Object pieces = stoppable(() -> pattern.splitWithDelimiters(text, -1));
    assertThat(Weights.of(text, pieces) - Weights.of(text) - EMPTY_BYTES)
        .isLessThanOrEqualTo(use.matchBytes);
  }

  private static <T> T admitted(Supplier<T> compile) {
    try {
      return compile.get();
    } catch (PatternSyntaxException refused) {
      Assume.that(false);
      throw refused;
    }
  }

  private static Object stoppable(Supplier<Object> operation) {
    try {
      return operation.get();
    } catch (MatchLimitException stopped) {
      return "stopped";
    }
  }

  private static String text(Random random) {
    int[] one = SCRIPTS[random.nextInt(SCRIPTS.length)];
    int[] other = SCRIPTS[random.nextInt(2)];
    StringBuilder text = new StringBuilder();
    for (int left = 1 << (4 + random.nextInt(9)); left > 0; left--) {
      text.appendCodePoint(letter(random, random.nextInt(4) == 0 ? other : one));
    }
    return text.toString();
  }

  private static String wordList(Random random) {
    int[] script = SCRIPTS[2 + random.nextInt(SCRIPTS.length - 2)];
    Supplier<String> word =
        () ->
            Stream.generate(() -> Character.toString(letter(random, script)))
                .limit(1 + random.nextInt(6))
                .collect(Collectors.joining());
    return Stream.generate(word).limit(1 << random.nextInt(10)).collect(Collectors.joining("|"));
  }

  private static int letter(Random random, int[] script) {
    return script[0] + random.nextInt(script[1]);
  }
}
