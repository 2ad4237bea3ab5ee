package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the backreferences cost that are not linear. */
class BackreferenceCostTest {
  private static final Options BACKTRACKING = Options.defaults().withBacktracking(true);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          ^(a|a?|\\W)+\\1b       ; 1000 ; 1
          ^(a+)+\\1b             ; 300  ; 3
          ^(a*)*(a*)*\\2\\1b     ; 16   ; 5
          ^(?=(a+)+\\1b)         ; 100  ; 3
          ^(?>(a+)+\\1b)         ; 100  ; 3
          """)
  void stepsStayUnderAPolynomial(String regex, int length, int degree) {
    for (int n : new int[] {length / 2, length}) {
      long bound = (long) (Math.pow(n, degree) * (degree == 1 ? 5_000 : 40));
      Pattern pattern = Pattern.compile(regex, 0, BACKTRACKING.withMaxSteps(bound));
      assertThat(pattern.matcher("a".repeat(n) + "-b").lookingAt()).isEqualTo(degree == 1);
      assertThat(pattern.matcher("a".repeat(n) + "cb").find()).isFalse();
    }
  }

  @Test
  void aPossessiveLoopOverAReferenceNeedsConstantMemory() {
    Options small = BACKTRACKING.withMaxMatchMemory(64 << 10);
    Pattern element = Pattern.compile("(?s)<(\\w+)>(?:(?!</\\1>)(.))*+</\\1>", 0, small);
    Matcher matcher = element.matcher("<doc>" + "x".repeat(500_000) + "y</doc>");

    assertThat(matcher.find()).isTrue();
    assertThat(matcher.group(2)).isEqualTo("y");
    assertThat(matcher.hitEnd()).isFalse();
  }

  @Test
  void aGreedyLoopOverAReferenceNeedsConstantMemory() {
    Pattern echo =
        Pattern.compile("^(\\w+) \\1*(ababab)c", 0, BACKTRACKING.withMaxMatchMemory(64 << 10));
    Matcher matcher = echo.matcher("ab " + "ab".repeat(500_000) + "c");

    assertThat(matcher.find()).isTrue();
    assertThat(matcher.start(2)).isEqualTo(3 + 2 * 499_997);
  }

  @Test
  void theDefaultLimitLetsQuadraticWorkFinish() {
    String words =
        IntStream.range(0, 3_000).mapToObj(n -> "w" + n + " ").collect(Collectors.joining());
    Pattern duplicate = Pattern.compile("(?s)\\b(\\w+)\\b(?=.*\\b\\1\\b)", 0, BACKTRACKING);

    assertThat(duplicate.matcher("w7 " + words).replaceAll("")).isEqualTo(" " + words);
  }
}
