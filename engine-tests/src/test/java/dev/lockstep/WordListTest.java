package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists of the size that the default limits are meant to admit. */
class WordListTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      textBlock =
          """
          a %s |
          a (?i)%s |
          a \\b(%s)\\b |
          a \\b%s\\b \\b|\\b
          а (?iU)\\b(?:%s)\\b |
          """)
  void hundredThousandWordsTakeAFewStepsACharacter(char firstLetter, String form, String joint) {
    List<String> words = words(firstLetter, 100_000);
    Options options = Options.defaults().withMaxSteps(4 * 11_000);
    Pattern pattern = Pattern.compile(form.formatted(String.join(joint, words)), 0, options);
    String text = String.join(" ", words.subList(99_000, 100_000));
    assertThat(pattern.matcher(text).replaceAll("")).isEqualTo(" ".repeat(999));
    assertThat(pattern.matcher(words.get(7)).matches()).isTrue();
    assertThat(pattern.matcher(words.get(7).substring(1)).find()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"16777216, true", "2097152, true", "1048576, false", "0, false"})
  void trieIsKeptOnlyWithinTheCache(long cacheBytes, boolean kept) {
    Options options = Options.defaults().withMaxCacheBytes(cacheBytes);
    List<String> words = words('a', 10_000);
    Pattern pattern = Pattern.compile("\\b(?:" + String.join("|", words) + ")\\b", 0, options);
    long compiled = Weights.of(pattern);
    assertThat(pattern.matcher("a " + words.get(7)).find()).isTrue();
    assertThat(Weights.of(pattern) - compiled).isBetween(kept ? 1L << 19 : 0, cacheBytes);
  }

  @Test
  void untrustedRefusesThem() {
    String regex = String.join("|", words('a', 2_000));
    assertThatThrownBy(() -> Pattern.compile(regex, 0, Options.untrusted()))
        .isInstanceOf(PatternSyntaxException.class);
  }

  private static List<String> words(char firstLetter, int count) {
    Random random = new Random(1);
    return Stream.generate(() -> random.ints(10, firstLetter, firstLetter + 26).toArray())
        .limit(count)
        .map(letters -> new String(letters, 0, letters.length))
        .toList();
  }
}
