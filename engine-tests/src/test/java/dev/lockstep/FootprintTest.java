package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** What matching allocates, and what it holds on to. */
class FootprintTest {
  private static final String LINE = "Dec 10 sshd[24200]: Invalid user admin from 173.234.31.186";
  private static final List<String> REGEXES =
      List.of(
          "Invalid",
          "(?i)invalid|failed",
          "user (\\w+) from",
          "^(\\w+) (\\d+) .*$",
          "(?<=from )(?>\\d{1,3}\\.){3}\\d++");

  @Test
  void aReusedMatcherAllocatesNothing() {
    byte[] bytes = LINE.getBytes(UTF_8);
    for (String regex : REGEXES) {
      Matcher chars = Pattern.compile(regex).matcher("");
      Utf8Matcher utf8 = chars.pattern().utf8Matcher(bytes, 0, 0);
      int group = chars.groupCount();
      assertThat(leastAllocated(() -> chars.reset(LINE).find() ? chars.end(group) : 0))
          .as(regex)
          .isZero();
      assertThat(
              leastAllocated(() -> utf8.reset(bytes, 0, bytes.length).find() ? utf8.end(group) : 0))
          .as("%s in bytes", regex)
          .isZero();
    }
  }

  /** The bytes that 500 searches allocate, once the pattern has built what it needs. */
  private static long leastAllocated(IntSupplier search) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 20_000 && least > 0; round++) {
      int found = 0;
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 500; i++) {
        found += Integer.signum(search.getAsInt());
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      assertThat(found).isEqualTo(500);
    }
    return least;
  }

  @Test
  void aPatternThatSeesOnlyShortCallsStaysSmall() {
    for (String regex : REGEXES) {
      Pattern pattern = Pattern.compile(regex);
      for (int call = 0; call < 200_000; call++) {
        assertThat(pattern.matcher(LINE).find()).isTrue();
      }
      // JOL does not see the tables of a generated class, for which this leaves 4 KiB of 16.
      assertThat(Weights.of(pattern)).as(regex).isLessThan(12 << 10);
    }
  }

  @Test
  void noInputIsRetained() {
    List<Object> survivors = new ArrayList<>();
    List<WeakReference<Object>> inputs = new ArrayList<>();
    for (String regex : REGEXES) {
      for (int lines : new int[] {2, 500}) {
        useAndForget(Pattern.compile(regex, Pattern.MULTILINE), lines, survivors, inputs);
      }
    }
    for (int i = 0; i < 5 && inputs.stream().anyMatch(input -> !input.refersTo(null)); i++) {
      System.gc();
    }
    assertThat(inputs).allMatch(input -> input.refersTo(null));
    assertThat(survivors).as("still reachable").isNotEmpty().doesNotContainNull();
  }

  /** The pattern, a reset matcher and a match result survive; the inputs should not. */
  private static void useAndForget(
      Pattern pattern, int lines, List<Object> survivors, List<WeakReference<Object>> inputs) {
    String text = (LINE + "\n").repeat(lines);
    byte[] bytes = text.getBytes(UTF_8);
    for (CharSequence input : List.of(text, CharBuffer.wrap(text))) {
      Matcher matcher = pattern.matcher(input);
      survivors.add(matcher.results().toList());
      matcher.hitEnd();
      assertThat(matcher.replaceAll("<$0>")).hasSize(text.length() + 2 * lines);
      survivors.add(matcher.reset(""));
      inputs.add(new WeakReference<>(input));
    }
    assertThat(pattern.utf8Matcher(bytes, 0, bytes.length).find()).isTrue();
    inputs.add(new WeakReference<>(bytes));
  }
}
