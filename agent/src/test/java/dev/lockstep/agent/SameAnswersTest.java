package dev.lockstep.agent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Syntax;
import dev.lockstep.agent.apps.CallSequences;
import dev.lockstep.agent.apps.CountedText;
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
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs under the agent, and compares with a JVM without it and with the library. */
@Tag("jar")
class SameAnswersTest {
  private static final int CASES = Integer.getInteger("agent.cases", 3_000);
  private static final int SEQUENCES = Integer.getInteger("agent.sequences", 10_000);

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

  /** {@code -Dagent.sequences=1000000} runs the long version. */
  @Test
  void sequencesOfCallsGiveTheJdksAnswers(@TempDir Path folder) throws Exception {
    int count = SEQUENCES / CallSequences.SEQUENCES_PER_ROUND;
    Jvm plain = Jvm.run(folder, CallSequences.class, "-Drounds=" + count);
    Jvm ours = Jvm.run(folder, CallSequences.class, "-Drounds=" + count, Jvm.agent("strict"));
    assertThat(plain.out()).hasSize(count);
    assertThat(ours.out()).hasSize(count);
    assertThat(ours.err()).noneMatch(line -> line.contains("Lockstep failed"));
    List<String> named =
        ours.err().stream()
            .filter(line -> line.contains("may differ"))
            .map(line -> line.substring(line.indexOf('/'), line.lastIndexOf('/') + 1))
            .toList();
    assertThat(named).hasSizeLessThan(1 + count / 200);

    String differing =
        IntStream.range(0, count)
            .filter(round -> !ours.out().get(round).equals(plain.out().get(round)))
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(","));
    if (!differing.isEmpty()) {
      String show = "-Dshow=" + differing;
      assertThat(withoutAny(named, Jvm.run(folder, CallSequences.class, show, Jvm.agent(""))))
          .containsExactlyElementsOf(withoutAny(named, Jvm.run(folder, CallSequences.class, show)));
    }
  }

  private static List<String> withoutAny(List<String> patterns, Jvm jvm) {
    return jvm.out().stream().filter(line -> patterns.stream().noneMatch(line::contains)).toList();
  }

  /** On texts long enough to bring in each engine. */
  @Test
  void findLoopsGiveTheJdksGroupsAndEndFlags() {
    RandomGenerator<Case> cases = Cases.dense(Syntax.JAVA).generator(1);
    Random random = new Random(1);
    for (int i = 0; i < CASES / 3; i++) {
      Case next = cases.next(random).value();
      String text = next.text().repeat(i % 10 == 0 ? 50 : 1);
      compare(next, i % 3 == 0 ? CharBuffer.wrap(text) : text, SameAnswersTest::loop);
    }
  }

  /** As a Scanner searches: once in each region, and then it asks for the end flags. */
  @Test
  void searchesOfRegionsGiveTheJdksGroupsAndEndFlags() {
    RandomGenerator<Case> cases = Cases.dense(Syntax.JAVA).generator(1);
    Random random = new Random(2);
    for (int i = 0; i < CASES / 3; i++) {
      Case next = cases.next(random).value();
      String head = next.text().substring(0, Math.min(next.text().length(), 32));
      for (String tail : List.of("", "#", "#\r\n", "#\uD83D", "# #".repeat(5), head)) {
        String text = head + tail;
        int start = random.nextInt(head.length() / 2 + 1);
        int end = text.length() - (random.nextBoolean() ? 0 : Math.min(1, text.length() - start));
        boolean transparent = random.nextBoolean();
        boolean anchoring = random.nextBoolean();
        boolean looksFirst = random.nextBoolean();
        compare(
            next,
            text,
            matcher -> {
              matcher.region(start, end);
              matcher.useTransparentBounds(transparent).useAnchoringBounds(anchoring);
              return List.of(
                  looksFirst
                      ? List.of(matcher.lookingAt(), matcher.hitEnd(), matcher.requireEnd())
                      : "",
                  loop(matcher));
            });
      }
    }
  }

  /** The JDK itself answers on a text of another type, as long as it reads little. */
  private static void compare(Case next, CharSequence text, Function<Matcher, Object> calls) {
    Pattern pattern;
    Object expected;
    try {
      pattern = Pattern.compile(next.regex(), next.flags());
      expected = calls.apply(pattern.matcher(new CountedText(text.toString(), 20_000)));
    } catch (PatternSyntaxException | CancellationException noAnswer) {
      return;
    }
    assertThat(calls.apply(pattern.matcher(text))).as("%s in %s", next, text).isEqualTo(expected);
  }

  private static List<Object> loop(Matcher matcher) {
    List<Object> seen = new ArrayList<>();
    for (int found = 0; matcher.find(); found++) {
      if (found % 100 == 2) {
        seen.add(List.of(matcher.hitEnd(), matcher.requireEnd()));
      }
      for (int group = 0; group <= matcher.groupCount(); group++) {
        seen.add(matcher.start(group) + "-" + matcher.end(group));
      }
    }
    return seen;
  }

  @Test
  void everydayCallsKeepTheJdksQuirks() {
    assertThat("key = value".replaceAll("(?<=key\\s*=\\s*)\\w+", "***")).isEqualTo("key = value");
    assertThat("ab😀cdefgh".split("(?<=\\G..)", 0)).hasSize(2);
    assertThat("😀a".split("(?!^)", 0)).hasSize(3);
    Matcher digits = Pattern.compile("(\\d)+").matcher("12 ab");
    assertThat(digits.matches() || digits.find()).isFalse();
    Matcher year = Pattern.compile("\\d{4}").matcher("1234");
    assertThat(year.matches() && !year.hitEnd()).isTrue();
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
