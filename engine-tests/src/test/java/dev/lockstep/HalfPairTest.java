package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a region ends inside a surrogate pair, every engine answers as the running JDK does. */
class HalfPairTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        ".+",
        "(.*)",
        ".{2,}",
        "[^a]+",
        "\\p{Cs}+",
        "\\p{So}+",
        "\\uD83D+",
        ".",
        "..",
        ".+?$",
        ".++",
        ".{1,3}",
        "(?:.)+",
        "(.)+",
        ".*(.)",
        "(.+)$",
        "(?>.+)",
        "a(?=(.+))",
        "a(?!\\W+)",
        "^(\\w*)(\\W*)\\z"
      })
  void onlyAGreedyClassWithNoMaximumTakesTheHalf(String regex) {
    for (String text : List.of("a😀", "😀", "a😀😀")) {
      int end = text.length() - 1;
      var jdk = java.util.regex.Pattern.compile(regex).matcher(text);
      for (String tuning : Tunings.NAMES) {
        Matcher ours = Tunings.compile(regex, 0, Options.defaults(), tuning).matcher(text);
        assertThat(ours.region(0, end).matches())
            .as("%s under %s", text, tuning)
            .isEqualTo(jdk.region(0, end).matches());
        assertThat(spans(ours.region(0, end).results()))
            .as("%s under %s", text, tuning)
            .isEqualTo(spans(jdk.region(0, end).results()));
      }
    }
  }

  private static List<Integer> spans(Stream<MatchResult> results) {
    List<Integer> spans = new ArrayList<>();
    results.forEach(
        match -> {
          for (int group = 0; group <= match.groupCount(); group++) {
            spans.addAll(List.of(match.start(group), match.end(group)));
          }
        });
    return spans;
  }
}
