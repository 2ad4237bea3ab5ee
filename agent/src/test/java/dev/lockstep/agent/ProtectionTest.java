package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.agent.apps.CountedText;
import dev.lockstep.agent.apps.WhichEngine;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.validator.routines.EmailValidator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs under the agent what would hang the JDK, or overflow its stack. */
@Tag("jar")
class ProtectionTest {
  private static final String HOSTILE = "a".repeat(100_000) + "!";

  @Test
  void everyWayIntoTheJdksEngineIsCovered() {
    assertThat(HOSTILE.matches("(.*a){12}")).isFalse();
    assertThat(HOSTILE.replaceAll("^(\\w+\\s?)*$", "")).isEqualTo(HOSTILE);
    assertThat(HOSTILE.split("(.*a){12}$", -1)).hasSize(1);
    assertThat(new Scanner(HOSTILE).findWithinHorizon("(a|b)*!", 0)).isEqualTo(HOSTILE);
    assertThat(
            FileSystems.getDefault()
                .getPathMatcher("glob:" + "*a".repeat(20))
                .matches(Path.of("a".repeat(200) + "!")))
        .isFalse();
    assertThat(
            Pattern.compile("b").matcher(HOSTILE).usePattern(Pattern.compile("(a|b)*")).lookingAt())
        .isTrue();
  }

  /** Its pattern tries every pair of a first and a last {@code @}. */
  @Test
  void anUnchangedLibraryIsProtected() {
    assertThat(EmailValidator.getInstance().isValid("@".repeat(2_000_000) + " ")).isFalse();
    assertThat(EmailValidator.getInstance().isValid("ada@example.org")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {".*[^A-Z]|[A-Z]", "A(?:.*z)?", "(?!.*z)(A)", "(?>A.*z|A)"})
  void aFindLoopReadsLinearly(String regex) {
    assertThat(readsOfLoop(regex, 80_000)).isLessThan(5 * readsOfLoop(regex, 20_000));
  }

  private static long readsOfLoop(String regex, int length) {
    CountedText text = new CountedText("A".repeat(length), 5_000L * length);
    assertThat(Pattern.compile(regex).matcher(text).results().count()).isEqualTo(length);
    return text.reads();
  }

  @Test
  void aTextOfAnotherTypeIsReadAsOftenAsByTheJdk() {
    CountedText line = new CountedText("the user logs in as username=bob", Long.MAX_VALUE);

    assertThat(Pattern.compile("(?<=username=)\\w+").matcher(line).find()).isTrue();
    assertThat(line.reads()).isLessThan(2L * line.length());
  }

  /** Each asks the JDK first or again. Those in the loop would keep it busy without a read. */
  @Test
  void whatOnlyTheJdkKnowsIsNotWorthAHang() {
    assertThat(HOSTILE.matches("(?<=a*)(.*a){12}")).isFalse();
    Matcher failed = Pattern.compile("(.*a){12}b?").matcher(HOSTILE);
    assertThat(List.of(failed.matches(), failed.hitEnd(), failed.find()))
        .containsExactly(false, true, true);
    for (String choice : List.of("(|)", "(?=)?", "(?:a*|b*)", "(?:(?:|)+)")) {
      Matcher idle = Pattern.compile(choice.repeat(60) + "(?!)").matcher("");
      assertThat(List.of(idle.matches(), idle.requireEnd())).containsOnly(false);
    }
  }

  @Test
  void theJdkIsNotAskedToNormalizeALongCluster() {
    String cluster = "a" + "\u0301\u0323".repeat(20_000);

    assertThat(Pattern.compile("[b]", Pattern.CANON_EQ).matcher(cluster).find()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a*b", "a+$", "(?:a|a){30}b", "a*a*a*b|c"})
  void aScannerLeavesOnlyLinearPatternsToTheJdk(String regex) {
    assertThat(new Scanner("a".repeat(300_000) + "!").findWithinHorizon(regex, 0)).isNull();
  }

  @Test
  void aScannerGetsLockstepsEndFlagsWhereTheJdkWouldHang() {
    int[] reads = {0};
    Readable pipe = buffer -> reads[0]++ == 0 ? buffer.put("a".repeat(200) + "!-").position() : -1;

    assertThat(new Scanner(pipe).findWithinHorizon("(?:[a-z]*a){12}b|!", 0)).isEqualTo("!");
    assertThat(reads[0]).isOne();
  }

  @Test
  void aBackreferenceThatHangsTheJdkGetsAnAnswer() {
    Matcher matcher = Pattern.compile("^(a+)+\\1b").matcher("a".repeat(60) + "!b");

    assertThat(matcher.find()).isFalse();
    assertThatIllegalStateException().isThrownBy(matcher::group);
    assertThat(matcher.reset("aab").matches()).isTrue();
  }

  @Test
  void whatATextThrowsReachesTheCallerAndThePatternStaysProtected() {
    Pattern loop = Pattern.compile("(A|a|b)*");

    assertThatThrownBy(loop.matcher(new CountedText("A".repeat(100), 10))::matches)
        .isInstanceOf(CancellationException.class);
    assertThat(WhichEngine.engineOf(loop)).isEqualTo("Lockstep");
  }

  @Test
  void threadsShareTheCacheWhileItTurnsOver() {
    assertThat(
            IntStream.range(0, 40_000)
                .parallel()
                .filter(
                    i ->
                        !("k" + i % 3_000 + "=v")
                            .replaceAll("(k" + i % 3_000 + ")=(?<v>.)", "${v}")
                            .equals("v")))
        .isEmpty();
  }
}
