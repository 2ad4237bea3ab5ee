package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Options;
import dev.lockstep.Syntax;
import dev.lockstep.agent.apps.Transcript;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import dev.lockstep.fuzz.Fuzzer;
import dev.lockstep.fuzz.Report;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import net.jqwik.api.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs under the agent, and compares with a JVM without it and with the library. */
@Tag("jar")
class SameAnswersTest {
  private static final int CASES = Integer.getInteger("agent.cases", 3_000);
  private static final Options AS_THIS_JDK =
      Options.defaults().withLegacyWordBoundary(Runtime.version().feature() < 19);

  @Test
  void anApplicationSeesWhatItDoesWithoutTheAgent(@TempDir Path folder) throws Exception {
    Jvm plain = Jvm.run(folder, Transcript.class);
    List<String> ours = Transcript.record();

    assertThat(plain.err()).isEmpty();
    assertThat(ours).hasSameSizeAs(plain.out());
    assertThat(
            IntStream.range(0, ours.size())
                .filter(line -> !ours.get(line).equals(plain.out().get(line)))
                .mapToObj(line -> "\n" + plain.out().get(line) + "\n" + ours.get(line))
                .limit(10))
        .isEmpty();
  }

  @Test
  void theFuzzersCallsAgreeWithTheLibrary() {
    Report report = new Fuzzer().against("jdk").seed(1).cases(CASES).run();

    assertThat(report.disagreements()).isEmpty();
    assertThat(report.agreed().get("jdk")).isGreaterThan(CASES / 2);
  }

  /** With no excuses, and on texts long enough to bring in each engine. */
  @Test
  void findLoopsGiveTheLibrarysGroupsAndEndFlags() {
    RandomGenerator<Case> cases = Cases.dense(Syntax.JAVA).generator(1);
    Random random = new Random(1);
    for (int i = 0; i < CASES / 3; i++) {
      Case next = cases.next(random).value();
      String text = next.text().repeat(i % 10 == 0 ? 50 : 1);
      Matcher jdk;
      try {
        jdk =
            Pattern.compile(next.regex(), next.flags())
                .matcher(i % 3 == 0 ? CharBuffer.wrap(text) : text);
      } catch (PatternSyntaxException onlyLockstepAccepts) {
        continue;
      }
      dev.lockstep.Matcher library =
          dev.lockstep.Pattern.compile(next.regex(), next.flags(), AS_THIS_JDK).matcher(text);
      assertThat(loop(jdk, jdk::find, jdk::hitEnd, jdk::requireEnd))
          .as("%s", next)
          .isEqualTo(loop(library, library::find, library::hitEnd, library::requireEnd));
    }
  }

  private static List<Object> loop(
      MatchResult match, BooleanSupplier find, BooleanSupplier hitEnd, BooleanSupplier requireEnd) {
    List<Object> seen = new ArrayList<>();
    for (int found = 0; find.getAsBoolean(); found++) {
      if (found < 3) {
        seen.add(List.of(hitEnd.getAsBoolean(), requireEnd.getAsBoolean()));
      }
      for (int group = 0; group <= match.groupCount(); group++) {
        seen.add(match.start(group) + "-" + match.end(group));
      }
    }
    return seen;
  }

  /** As a Scanner searches: once in each region, and then it asks for the end flags. */
  @Test
  void searchesOfRegionsGiveTheLibrarysGroupsAndEndFlags() {
    RandomGenerator<Case> cases = Cases.dense(Syntax.JAVA).generator(1);
    Random random = new Random(2);
    for (int i = 0; i < CASES / 3; i++) {
      Case next = cases.next(random).value();
      Pattern pattern;
      try {
        pattern = Pattern.compile(next.regex(), next.flags());
      } catch (PatternSyntaxException onlyLockstepAccepts) {
        continue;
      }
      dev.lockstep.Pattern own =
          dev.lockstep.Pattern.compile(next.regex(), next.flags(), AS_THIS_JDK);
      // On a long text the library may give up on the end flags, and answer true to be safe.
      String head = next.text().substring(0, Math.min(next.text().length(), 32));
      for (String tail : List.of("", "#", "#\r\n", "#\uD83D", "# #".repeat(5), head)) {
        String text = head + tail;
        int start = random.nextInt(head.length() / 2 + 1);
        int end = text.length() - (random.nextBoolean() ? 0 : Math.min(1, text.length() - start));
        boolean transparent = random.nextBoolean();
        boolean anchoring = random.nextBoolean();
        Matcher jdk = pattern.matcher(text).region(start, end);
        jdk.useTransparentBounds(transparent).useAnchoringBounds(anchoring);
        dev.lockstep.Matcher library = own.matcher(text).region(start, end);
        library.useTransparentBounds(transparent).useAnchoringBounds(anchoring);
        String call =
            "%s + %s, %d-%d, %b %b".formatted(next, tail, start, end, transparent, anchoring);
        if (random.nextBoolean()) {
          assertThat(List.of(jdk.lookingAt(), jdk.hitEnd(), jdk.requireEnd()))
              .as(call)
              .isEqualTo(List.of(library.lookingAt(), library.hitEnd(), library.requireEnd()));
        }
        assertThat(loop(jdk, jdk::find, jdk::hitEnd, jdk::requireEnd))
            .as(call)
            .isEqualTo(loop(library, library::find, library::hitEnd, library::requireEnd));
      }
    }
  }

  @Test
  void aChangeOfBoundsDoesNotHideThatTheLastSearchHitTheEnd() {
    Matcher matcher = Pattern.compile("a$").matcher("a-----").region(0, 1);

    assertThat(matcher.find()).isTrue();
    assertThat(matcher.useAnchoringBounds(false).requireEnd()).isTrue();
  }

  @Test
  void emptyMatchesMixWithOthersAndKeepTheirEndFlags() {
    // Each round after the first finds the pattern in use.
    for (int round = 0; round < 2; round++) {
      assertThat("a  é😀 ".replaceAll(" *", "-")).isEqualTo("-a--é-\uD83D-\uDE00--");
      assertThat("aéb".replaceAll("é?", "-")).isEqualTo("-a--b-");
      Matcher spaces = Pattern.compile(" *").matcher("a");
      assertThat(spaces.find() && !spaces.hitEnd()).isTrue();
      spaces = Pattern.compile(" *").matcher("a");
      assertThat(spaces.find()).isTrue();
      assertThat(spaces.find() && spaces.hitEnd()).isTrue();
      assertThat(spaces.requireEnd()).isFalse();
    }
  }

  @Test
  void aHotLoopSeesAResetARegionAndNewBounds() {
    Matcher words = Pattern.compile("\\b(\\w)\\w*").matcher("one two ".repeat(200_000));
    assertThat(words.results().count()).isEqualTo(400_000);

    assertThat(words.reset("ab cd ef gh").replaceAll("$1")).isEqualTo("a c e g");
    assertThat(words.region(0, 7).results().map(MatchResult::group))
        .containsExactly("ab", "cd", "e");
    assertThat(words.reset().find() && words.find() && !words.hitEnd()).isTrue();
    assertThat(words.find()).isTrue();
    assertThat(words.find() && words.hitEnd()).isTrue();
    assertThat(words.group(1)).isEqualTo("g");
    assertThat(words.find()).isFalse();
    assertThat(words.lookingAt() && words.find()).isTrue();
    assertThat(words.group()).isEqualTo("cd");
    assertThat(words.region(1, 11).useTransparentBounds(true).find()).isTrue();
    assertThat(words.start()).isEqualTo(3);
  }
}
