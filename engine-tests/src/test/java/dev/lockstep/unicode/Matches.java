package dev.lockstep.unicode;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the matches of either engine as {@code 0-2 3-4}, and makes texts to find them in. */
final class Matches {
  private Matches() {}

  static String of(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    return spans(matcher.results());
  }

  static String of(java.util.regex.Pattern pattern, String text) {
    return spans(pattern.matcher(text).results());
  }

  private static String spans(Stream<MatchResult> results) {
    return results.map(match -> match.start() + "-" + match.end()).collect(Collectors.joining(" "));
  }

  static String randomText(Random random, List<Integer> alphabet, int maxLength) {
    StringBuilder text = new StringBuilder();
    for (int length = random.nextInt(maxLength + 1); length > 0; length--) {
      text.appendCodePoint(alphabet.get(random.nextInt(alphabet.size())));
    }
    return text.toString();
  }

  static String hex(String text) {
    return text.codePoints().mapToObj(Integer::toHexString).collect(Collectors.joining(" "));
  }
}
