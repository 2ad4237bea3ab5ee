package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * One pattern, many threads. Its DFA has some 500 states, so small caches overflow all the time.
 */
class SharingTest {
  private static final String REGEX = "([ab]*)a([ab]{8})c|\\b(?>(b+)a|b)(?=a*c)";
  private static final String REPLACEMENT = "<$1|$2>";
  private static final List<String> TEXTS = texts();
  private static final List<String> EXPECTED =
      TEXTS.stream().map(text -> text.replaceAll(REGEX, REPLACEMENT)).toList();

  private static List<String> texts() {
    Random random = new Random(1);
    return Stream.generate(
            () ->
                random
                    .ints(48, 0, 16)
                    .mapToObj("aaaaaaabbbbbbbc "::charAt)
                    .collect(StringBuilder::new, StringBuilder::append, StringBuilder::append)
                    .toString())
        .limit(500)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 4_000, 40_000, 16 << 20})
  void platformThreadsGetRightAnswers(long cacheBytes) throws Exception {
    assertRightAnswers(Executors.newFixedThreadPool(64), 64, 100, cacheBytes);
  }

  @ParameterizedTest
  @ValueSource(longs = {4_000, 16 << 20})
  void virtualThreadsGetRightAnswers(long cacheBytes) throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "this JVM has no virtual threads");
    Object executor = Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    assertRightAnswers((ExecutorService) executor, 100_000, 1, cacheBytes);
  }

  private static void assertRightAnswers(
      ExecutorService executor, int threads, int textsEach, long cacheBytes) throws Exception {
    Pattern pattern = Pattern.compile(REGEX, 0, Options.defaults().withMaxCacheBytes(cacheBytes));
    CountDownLatch start = new CountDownLatch(1);
    try {
      List<Future<?>> tasks = new ArrayList<>();
      for (int thread = 0; thread < threads; thread++) {
        int first = 7 * thread;
        tasks.add(
            executor.submit(
                () -> {
                  start.await();
                  for (int i = first; i < first + textsEach; i++) {
                    check(pattern, i % TEXTS.size(), i % 3 == 0);
                  }
                  return null;
                }));
      }
      start.countDown();
      for (Future<?> task : tasks) {
        task.get();
      }
    } finally {
      executor.shutdownNow();
    }
  }

  private static void check(Pattern pattern, int index, boolean asBytes) {
    String text = TEXTS.get(index);
    String replaced =
        asBytes
            ? new String(pattern.utf8Matcher(UTF_8.encode(text)).replaceAll(REPLACEMENT), UTF_8)
            : pattern.matcher(text).replaceAll(REPLACEMENT);
    assertThat(replaced).isEqualTo(EXPECTED.get(index));
  }
}
