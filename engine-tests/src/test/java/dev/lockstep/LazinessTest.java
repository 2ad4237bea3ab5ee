package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.fuzz.internal.jdk.WatchedText;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Groups and hitEnd are computed late, which callers must not be able to tell. */
class LazinessTest {
  private static Pattern compile(String regex, String tuning) {
    return Pattern.compile(regex, 0, Options.defaults(), Tunings.ALL.get(tuning));
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike"})
  void groupsAreThoseOfTheBoundsThatFoundTheMatch(String tuning) {
    Matcher matcher = compile("(?:(^a)|(a))(?:(?=(b))|)", tuning).matcher("xab").region(1, 2);
    assertThat(matcher.find()).isTrue();
    matcher.useTransparentBounds(true).useAnchoringBounds(false);
    assertThat(Stream.of(1, 2, 3).map(matcher::group)).containsExactly("a", null, null);

    assertThat(matcher.lookingAt()).isTrue();
    assertThat(Stream.of(1, 2, 3).map(matcher::group)).containsExactly(null, "a", "b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike"})
  void groupsSurviveAnEditOfTheInput(String tuning) {
    StringBuilder text = new StringBuilder("key=secret;");
    Matcher matcher = compile("(\\w+)=(\\w+)", tuning).matcher(text);
    assertThat(matcher.find()).isTrue();
    text.setLength(0);
    assertThat(List.of(matcher.start(2), matcher.end(2))).containsExactly(4, 10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike"})
  @SuppressWarnings("UnnecessaryStringBuilder") // The input must be mutable.
  void snapshotsOutliveTheInputAndTheMatcher(String tuning) {
    String tail = "x".repeat(2_000);
    for (CharSequence text : List.of("ab" + tail, new StringBuilder("ab" + tail))) {
      Matcher matcher = compile("(?<=(a))b(?=(x+))", tuning).matcher(text);
      assertThat(matcher.find()).isTrue();
      MatchResult result = matcher.toMatchResult();
      matcher.reset("");
      if (text instanceof StringBuilder builder) {
        builder.setLength(0);
      }
      assertThat(Stream.of(0, 1, 2).map(result::group)).containsExactly("b", "a", tail);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike"})
  void hitEndDescribesTheLastSearchWhateverWasSetSince(String tuning) {
    for (int regionEnd : new int[] {2, 5}) {
      Matcher matcher = compile("(a+)", tuning).matcher("aa bb").region(0, regionEnd);
      assertThat(matcher.hitEnd()).isFalse();
      assertThat(matcher.find()).isTrue();
      assertThat(matcher.hitEnd()).isEqualTo(regionEnd == 2);
      assertThat(matcher.group(1)).isEqualTo("aa");
      matcher.region(0, 7 - regionEnd).usePattern(Pattern.compile("z")).useTransparentBounds(true);
      assertThat(matcher.hitEnd()).isEqualTo(regionEnd == 2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike"})
  void requireEndTellsWhetherMoreInputCouldLoseTheMatch(String tuning) {
    for (String regex : List.of("a+$", "a+\\b", "a+")) {
      Matcher matcher = compile(regex, tuning).matcher("aa");
      assertThat(matcher.find()).isTrue();
      assertThat(matcher.requireEnd()).as(regex).isEqualTo(!regex.equals("a+"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike"})
  void hitEndDrivesAStreamingTokenizer(String tuning) {
    Pattern token =
        compile(
            "\\s+|if\\b|[a-z]\\w*|\\d+(?:\\.\\d+)?|\"(?:[^\"\\\\]++|\\\\.)*+\"|[<>=]=?|\\.",
            tuning);
    String source = "if iffy <= 3.14 x1 = \"a \\\" b\" 7.e > 10 ".repeat(3);
    List<String> expected = token.matcher(source).results().map(MatchResult::group).toList();

    StringBuilder window = new StringBuilder();
    Matcher matcher = token.matcher(window);
    List<String> tokens = new ArrayList<>();
    int read = 0;
    while (read < source.length() || window.length() > 0) {
      boolean found = matcher.reset().lookingAt();
      if (matcher.hitEnd() && read < source.length()) {
        window.append(source.charAt(read++));
        continue;
      }
      assertThat(found).isTrue();
      assertThat(window.length() - matcher.end()).as("chars read past a token").isLessThan(3);
      tokens.add(matcher.group());
      window.delete(0, matcher.end());
    }
    assertThat(tokens).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike", "reread-0"})
  void whatCharAtThrowsPassesThroughAndDoesNoHarm(String tuning) {
    RuntimeException failure = new IllegalStateException("the disk is gone");
    AtomicBoolean failing = new AtomicBoolean(true);
    CharSequence text =
        new WatchedText(
            "a".repeat(50) + "bz",
            index -> {
              if (failing.get() && index == 30) {
                throw failure;
              }
            });
    Pattern pattern = compile("(?=.*z)(a+)b", tuning);
    Matcher matcher = pattern.matcher(text);
    assertThatThrownBy(matcher::find).isSameAs(failure);
    assertThatThrownBy(() -> pattern.split(text)).isSameAs(failure);
    assertThatThrownBy(() -> matcher.replaceAll("")).isSameAs(failure);

    failing.set(false);
    assertThat(matcher.find()).isTrue();
    assertThat(matcher.end(1)).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct"})
  void aCharBufferIsReadFromItsPosition(String tuning) {
    CharBuffer buffer = CharBuffer.wrap("skip a=1 b=2").position(5);
    assertThat(compile("(\\w)=(\\d)", tuning).matcher(buffer).replaceAll("$2=$1"))
        .isEqualTo("1=a 2=b");
  }
}
