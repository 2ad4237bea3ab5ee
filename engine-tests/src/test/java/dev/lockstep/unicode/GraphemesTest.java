package dev.lockstep.unicode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;

class GraphemesTest {
  private static final Pattern CLUSTER = Pattern.compile("\\X");
  private static final Pattern BOUNDARY = Pattern.compile("\\b{g}");
  private static final java.util.regex.Pattern JDK_CLUSTER = java.util.regex.Pattern.compile("\\X");

  /** One character of each kind that the rules tell apart, in groups that the rules join. */
  private static final List<List<Integer>> ALPHABETS =
      List.of(
          List.of(0x61, 0x0D, 0x0A, 0x01, 0x379, 0xD800, 0x300, 0x600),
          List.of(0x1100, 0x1161, 0x11A8, 0xAC00, 0xAC01, 0x300, 0x600),
          List.of(0x1F600, 0x1F600, 0x200D, 0x200D, 0x300, 0x903, 0x600, 0x61),
          List.of(0x1F1E6, 0x1F1E6, 0x1F1E6, 0x300, 0x600, 0x0A),
          List.of(0x915, 0x915, 0x94D, 0x94D, 0x300, 0x200C, 0x200D, 0x903, 0x600, 0x1F600));

  /** Between them, these texts show which class the character at each {@code _} is in. */
  private static final String CONTEXTS =
      """
      \r_
      a_a
      _\u0300
      \u1100_\u1100
      \u1161_\u1161
      \u11A8_\u11A8
      🇦_
      😀\u200D_
      😀_😀
      क_क
      क\u094D_
      क\u094D_क\
      """;

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void eachCharacterIsInTheClassThatTheJdkPutsItIn() {
    IntStream edges =
        Stream.of(GraphemeClass.values()).flatMapToInt(kind -> Sweep.edges(kind.set()));
    assertThat(
            IntStream.concat(edges.distinct(), Sweep.codePoints(7, 500))
                .filter(
                    c -> {
                      String text = CONTEXTS.replace("_", Character.toString(c));
                      return !Matches.of(CLUSTER, text).equals(Matches.of(JDK_CLUSTER, text));
                    })
                .limit(8))
        .isEmpty();
  }

  @Test
  @EnabledOnJre(JRE.JAVA_25)
  void clustersAreTheJdks() {
    for (String text : texts()) {
      assertThat(Matches.of(CLUSTER, text))
          .as(() -> Matches.hex(text))
          .isEqualTo(Matches.of(JDK_CLUSTER, text));
    }
  }

  @Test
  void boundariesAreWhereClustersEnd() {
    for (String text : texts()) {
      List<Integer> ends = new ArrayList<>(List.of(0));
      CLUSTER.matcher(text).results().forEach(cluster -> ends.add(cluster.end()));
      assertThat(BOUNDARY.matcher(text).results().map(MatchResult::start))
          .as(() -> Matches.hex(text))
          .containsExactlyElementsOf(ends);
    }
  }

  @Test
  void aClusterIsNeverGivenBack() {
    assertThat(Pattern.matches("\\X\u0301", "e\u0301")).isFalse();
    assertThat(Pattern.matches("\\X{3}", "e\u0301🇩🇪क्षि")).isTrue();
  }

  @Test
  void aBoundaryDoesNotDependOnTheLastMatch() {
    // JDK 25 finds 1-2 here.
    assertThat(Matches.of(Pattern.compile("a\\b{g}"), "xa\u0300")).isEmpty();
  }

  @Test
  void noBoundaryIsInsideASurrogatePair() {
    assertThat(Matches.of(BOUNDARY, "🇩🇪🇩🇪")).isEqualTo("0-0 4-4 8-8");
    assertThat(Matches.of(BOUNDARY, "\uDC00a\uDC00")).isEqualTo("0-0 1-1 2-2 3-3");
  }

  @Test
  void aRegionCutsACluster() {
    Matcher matcher = Pattern.compile("\\b{g}\\X\\b{g}").matcher("e\u0301\u0302\u0303");
    assertThat(matcher.region(1, 3).matches()).isTrue();
  }

  private static List<String> texts() {
    Random random = new Random(8);
    return IntStream.range(0, Sweep.FULL ? 300_000 : 3_000)
        .mapToObj(i -> Matches.randomText(random, ALPHABETS.get(i % ALPHABETS.size()), 9))
        .toList();
  }
}
