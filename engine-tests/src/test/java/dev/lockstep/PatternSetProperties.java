package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A set equals its patterns run one by one. */
class PatternSetProperties {
  private static final List<String> WORDS =
      List.of(
          "a",
          "b",
          "ab",
          "abc",
          "bca",
          "B",
          "k",
          "\u212A",
          "1",
          "27",
          "\u00E9",
          "\uD83D\uDE00",
          " ",
          "\uFFFD");
  private static final List<String> ATOMS =
      List.of("\\d", "[ab]", "[Bb]", ".", "\\b", "^", "$", "");
  private static final List<String> FORMS =
      List.of(
          "@@",
          "@@",
          "@@@@",
          "(@|@)",
          "(?:@)?@",
          "(@)+",
          "@.{0,3}@",
          "(?:@){2}",
          "(?i:@)",
          "(?iu:@)",
          "(?=@)@",
          "(?!@)@",
          "(?<=@)@",
          "(?>@|@)",
          "(?:@)*+@");

  @Property(tries = 300, seed = "5", shrinking = ShrinkingMode.OFF)
  void setEqualsItsPatterns(@ForAll long seed) {
    Random random = new Random(seed);
    int count = random.nextInt(random.nextInt(8) == 0 ? 150 : 8);
    List<String> regexes = Stream.generate(() -> regex(random, 2)).limit(count).toList();
    PatternSet set = PatternSet.compile(regexes);
    List<Pattern> patterns = regexes.stream().map(Pattern::compile).toList();
    for (int i = 0; i < 8; i++) {
      StringBuilder text = new StringBuilder();
      Stream.generate(() -> pick(random, WORDS)).limit(random.nextInt(16)).forEach(text::append);
      checkChars(set, patterns, i % 2 == 0 ? text.toString() : text);
      byte[] bytes = ("a" + text + "b").getBytes(UTF_8);
      bytes[random.nextInt(bytes.length)] ^= (byte) (random.nextBoolean() ? 0x80 : 0);
      checkBytes(set, patterns, bytes);
    }
  }

  private static void checkChars(PatternSet set, List<Pattern> patterns, CharSequence text) {
    List<Matcher> matchers = patterns.stream().map(pattern -> pattern.matcher(text)).toList();
    BitSet expected = new BitSet();
    IntStream.range(0, set.size()).filter(i -> matchers.get(i).find()).forEach(expected::set);
    assertThat(set.matching(text)).as("%s on %s", patterns, text).isEqualTo(expected);
    checkFirst(set.first(text), expected, matchers, m -> spans(m.groupCount(), m::start, m::end));
  }

  private static void checkBytes(PatternSet set, List<Pattern> patterns, byte[] bytes) {
    int length = bytes.length - 2;
    ByteBuffer direct =
        ByteBuffer.allocateDirect(bytes.length).put(bytes).position(1).limit(1 + length);
    List<Utf8Matcher> matchers =
        patterns.stream().map(pattern -> pattern.utf8Matcher(bytes, 1, length)).toList();
    BitSet expected = new BitSet();
    IntStream.range(0, set.size()).filter(i -> matchers.get(i).find()).forEach(expected::set);
    assertThat(set.matching(bytes, 1, length)).isEqualTo(expected);
    assertThat(set.matching(direct)).isEqualTo(expected);
    Function<Utf8Matcher, List<Integer>> spans = m -> spans(m.groupCount(), m::start, m::end);
    checkFirst(set.first(bytes, 1, length), expected, matchers, spans);
    checkFirst(set.first(direct), expected, matchers, spans);
    assertThat(direct.position()).isEqualTo(1);
  }

  private static <M> void checkFirst(
      Optional<PatternSet.Match<M>> first,
      BitSet found,
      List<M> alone,
      Function<M, List<Integer>> spans) {
    assertThat(first.map(PatternSet.Match::index).orElse(-1)).isEqualTo(found.nextSetBit(0));
    first.ifPresent(
        match ->
            assertThat(spans.apply(match.matcher()))
                .isEqualTo(spans.apply(alone.get(match.index()))));
  }

  private static List<Integer> spans(int groups, IntUnaryOperator start, IntUnaryOperator end) {
    List<Integer> spans = new ArrayList<>();
    for (int group = 0; group <= groups; group++) {
      spans.add(start.applyAsInt(group));
      spans.add(end.applyAsInt(group));
    }
    return spans;
  }

  private static String regex(Random random, int depth) {
    if (depth == 0) {
      return pick(random, random.nextInt(4) == 0 ? ATOMS : WORDS);
    }
    String form = pick(random, FORMS);
    StringBuilder regex = new StringBuilder();
    for (int i = 0; i < form.length(); i++) {
      char c = form.charAt(i);
      regex.append(c == '@' ? regex(random, depth - 1) : String.valueOf(c));
    }
    return regex.toString();
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
