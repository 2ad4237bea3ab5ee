package dev.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.MatchResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules for a matcher's state, held against those of the running JDK. */
class MatcherStateTest {
  // No lookaround: the JDK's moves the place from which a failed search resumes.
  private static final List<String> PATTERNS =
      List.of(
          "(?<x>a)(b)?", "(a*)", "", "\\G(a|b)", "^(?<x>.)", "(b)$", "\\b", "(z)", "(?<x>a)|b*");
  private static final List<String> TEXTS = List.of("", "a", "abab", "baa b", "aa😀b");

  /** One call, as each implementation spells it. */
  private record Call(
      String name, Function<Matcher, Object> ours, Function<java.util.regex.Matcher, Object> jdk) {}

  @Test
  void anySequenceOfCallsGoesAsInTheJdk() {
    Random random = new Random(1);
    for (int round = 0; round < 4_000; round++) {
      String regex = pick(PATTERNS, random);
      String text = pick(TEXTS, random);
      CharSequence input = random.nextBoolean() ? text : CharBuffer.wrap(text);
      Matcher ours = Pattern.compile(regex).matcher(input);
      java.util.regex.Matcher jdk = java.util.regex.Pattern.compile(regex).matcher(input);
      List<String> history = new ArrayList<>();
      for (int i = 0; i < 12; i++) {
        Call call = random.nextBoolean() ? move(random) : question(random);
        history.add(call.name());
        assertThat(outcome(() -> call.ours().apply(ours)))
            .as(() -> "/" + regex + "/ on '" + text + "': " + history)
            .isEqualTo(outcome(() -> call.jdk().apply(jdk)));
      }
    }
  }

  private static Call move(Random random) {
    int a = random.nextInt(6) - 1;
    int b = random.nextInt(6);
    boolean on = random.nextBoolean();
    String regex = pick(PATTERNS, random);
    String text = pick(TEXTS, random);
    String with = pick(List.of("-", "[$0]", "$1", "${x}", "$2", "$", "\\$"), random);
    // Of two faults in one append, older JDKs report the other.
    String part = Runtime.version().feature() >= 25 ? with : "[$0]";
    return switch (random.nextInt(20)) {
      case 0 -> new Call("matches", m -> m.matches(), m -> m.matches());
      case 1 -> new Call("lookingAt", m -> m.lookingAt(), m -> m.lookingAt());
      case 2 -> new Call("find " + a, m -> m.find(a), m -> m.find(a));
      case 3 -> new Call("reset", m -> m.reset(), m -> m.reset());
      case 4 -> new Call("reset " + text, m -> m.reset(text), m -> m.reset(text));
      case 5, 6 -> new Call("region " + a + " " + b, m -> m.region(a, b), m -> m.region(a, b));
      case 7 ->
          new Call(
              "transparent " + on,
              m -> m.useTransparentBounds(on),
              m -> m.useTransparentBounds(on));
      case 8 ->
          new Call("anchoring " + on, m -> m.useAnchoringBounds(on), m -> m.useAnchoringBounds(on));
      case 9 ->
          new Call(
              "usePattern " + regex,
              m -> m.usePattern(Pattern.compile(regex)),
              m -> m.usePattern(java.util.regex.Pattern.compile(regex)));
      case 10 -> new Call("replaceAll " + with, m -> m.replaceAll(with), m -> m.replaceAll(with));
      case 11 ->
          new Call("replaceFirst " + with, m -> m.replaceFirst(with), m -> m.replaceFirst(with));
      case 12 ->
          new Call(
              "replaceAll by " + with,
              m -> m.replaceAll(r -> r.start() + with),
              m -> m.replaceAll(r -> r.start() + with));
      case 13 ->
          new Call(
              "results " + b,
              m -> m.results().limit(b).map(MatcherStateTest::spans).toList(),
              m -> m.results().limit(b).map(MatcherStateTest::spans).toList());
      case 14 ->
          new Call(
              "appendReplacement " + part,
              m -> appended(buffer -> m.appendReplacement(buffer, part)),
              m -> appended(buffer -> m.appendReplacement(buffer, part)));
      default -> new Call("find", m -> m.find(), m -> m.find());
    };
  }

  private static Call question(Random random) {
    int group = random.nextInt(5) - 1;
    return switch (random.nextInt(7)) {
      case 0 -> new Call("spans", MatcherStateTest::spans, MatcherStateTest::spans);
      case 1 -> new Call("group " + group, m -> m.group(group), m -> m.group(group));
      case 2 -> new Call("group x", m -> m.group("x"), m -> m.group("x"));
      case 3 -> new Call("end x", m -> m.end("x"), m -> m.end("x"));
      case 4 -> new Call("end " + group, m -> m.end(group), m -> m.end(group));
      case 5 -> new Call("toString", Object::toString, Object::toString);
      default -> new Call("appendTail", m -> appended(m::appendTail), m -> appended(m::appendTail));
    };
  }

  @SuppressWarnings("JdkObsolete") // The StringBuffer overloads run the StringBuilder ones too.
  private static String appended(Function<StringBuffer, Object> append) {
    StringBuffer buffer = new StringBuffer(">");
    assertThat(append.apply(buffer)).isNotNull();
    return buffer.toString();
  }

  private static List<String> spans(MatchResult result) {
    List<String> spans = new ArrayList<>(List.of(result.start() + "-" + result.end()));
    for (int group = 0; group <= result.groupCount(); group++) {
      spans.add(result.start(group) + "-" + result.end(group) + " " + result.group(group));
    }
    return spans;
  }

  private static String outcome(Callable<Object> call) {
    try {
      return String.valueOf(call.call()).replace("java.util.regex.", "dev.lockstep.");
    } catch (Exception e) {
      return e.getClass().getName();
    }
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void everyShortReplacementIsReadAsInTheJdk() {
    String regex = "(?<x>a)(z)?" + "(b?)".repeat(9);
    Matcher ours = Pattern.compile(regex).matcher("-ab-");
    java.util.regex.Matcher jdk = java.util.regex.Pattern.compile(regex).matcher("-ab-");
    for (String replacement : allStrings("$\\{}x012", 4)) {
      assertThat(outcome(() -> ours.replaceAll(replacement)))
          .as(replacement)
          .isEqualTo(outcome(() -> jdk.replaceAll(replacement)));
    }
  }

  @Test
  void everyShortTextIsSplitAsInTheJdk() {
    for (String regex : List.of(",", ",*", "", "\\b", "(?=,)", "(?<=,)", "$", "^,?", "a|,,")) {
      Pattern ours = Pattern.compile(regex);
      java.util.regex.Pattern jdk = java.util.regex.Pattern.compile(regex);
      for (String text : allStrings("a,", 5)) {
        assertThat(ours.splitAsStream(text).toList())
            .as("/%s/ on '%s'", regex, text)
            .isEqualTo(jdk.splitAsStream(text).toList());
        for (int limit = -1; limit <= 3; limit++) {
          assertThat(ours.split(text, limit)).isEqualTo(jdk.split(text, limit));
        }
      }
    }
  }

  @Test
  void splitKeepsDelimitersOnRequest() {
    Pattern commas = Pattern.compile(",+");
    assertThat(commas.splitWithDelimiters(",a,,b,", 0))
        .containsExactly("", ",", "a", ",,", "b", ",");
    assertThat(commas.splitWithDelimiters("a,", -1)).containsExactly("a", ",", "");
    assertThat(commas.splitWithDelimiters("a,b,c", 2)).containsExactly("a", ",", "b,c");
    assertThat(commas.splitWithDelimiters("", 0)).containsExactly("");
    assertThat(Pattern.compile("").splitWithDelimiters("ab", 0)).containsExactly("a", "", "b");
  }

  private static List<String> allStrings(String alphabet, int maxLength) {
    List<String> all = new ArrayList<>(List.of(""));
    for (int i = 0; all.get(i).length() < maxLength; i++) {
      for (int c = 0; c < alphabet.length(); c++) {
        all.add(all.get(i) + alphabet.charAt(c));
      }
    }
    return all;
  }

  @Test
  void quotingGivesWhatTheJdkGives() {
    for (String text : allStrings("\\EQ$", 4)) {
      assertThat(Pattern.quote(text)).isEqualTo(java.util.regex.Pattern.quote(text));
      assertThat(Pattern.matches(Pattern.quote(text), text)).isTrue();
      assertThat(Matcher.quoteReplacement(text))
          .isEqualTo(java.util.regex.Matcher.quoteReplacement(text));
    }
  }

  @Test
  void shortAndLongPiecesOfAReplacementKeepTheirOrder() {
    String text = "a-".repeat(2_000) + "я".repeat(3_000) + "-b";
    assertThat(Pattern.compile("-").matcher(text).replaceAll("[$0]"))
        .isEqualTo(text.replace("-", "[-]"));
  }

  @Test
  void aReplacementIsNotReadWithoutAMatch() {
    String text = "nothing here";
    assertThat(Pattern.compile("z").matcher(text).replaceAll("$num")).isSameAs(text);
    assertThatThrownBy(() -> Pattern.compile("n").matcher(text).replaceAll("$num"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("${name}");
  }

  @Test
  void aFailedAppendLeavesTheBuilderAlone() {
    Matcher matcher = Pattern.compile("b").matcher("abc");
    StringBuilder builder = new StringBuilder(">");
    assertThat(matcher.find()).isTrue();
    assertThatThrownBy(() -> matcher.appendReplacement(builder, "x$1"))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThat(matcher.appendReplacement(builder, "x").appendTail(builder).toString())
        .isEqualTo(">axc");
  }

  @Test
  void callbacksMayNotMoveTheMatcher() {
    Matcher matcher = Pattern.compile("a").matcher("aaa");
    for (Runnable move :
        Arrays.<Runnable>asList(
            matcher::find,
            matcher::reset,
            () -> matcher.usePattern(matcher.pattern()),
            () -> matcher.appendReplacement(new StringBuilder(), ""))) {
      Function<MatchResult, String> replacer =
          result -> {
            move.run();
            return "";
          };
      assertThatThrownBy(() -> matcher.replaceAll(replacer))
          .isInstanceOf(ConcurrentModificationException.class);
      assertThatThrownBy(() -> matcher.replaceFirst(replacer))
          .isInstanceOf(ConcurrentModificationException.class);
      assertThatThrownBy(() -> matcher.reset().results().forEach(result -> move.run()))
          .isInstanceOf(ConcurrentModificationException.class);
    }
  }

  @Test
  void aStreamStartsWhereTheMatcherIsWhenItIsFirstPulled() {
    Matcher matcher = Pattern.compile(".").matcher("abc");
    Iterator<MatchResult> results = matcher.results().iterator();
    assertThat(matcher.find()).isTrue();
    assertThat(results.next().group()).isEqualTo("b");
    matcher.reset();
    assertThatThrownBy(results::next).isInstanceOf(ConcurrentModificationException.class);
  }

  @Test
  void groupsFollowAStreamThatIsPulledBetweenReads() {
    Matcher matcher = Pattern.compile("(a)|(b)").matcher("ab");
    Iterator<MatchResult> results = matcher.results().iterator();
    results.next();
    assertThat(matcher.start(1)).isZero();
    results.next();
    assertThat(matcher.start(1)).isEqualTo(-1);
    assertThat(results.hasNext()).isFalse();
    assertThatIllegalStateException().isThrownBy(() -> matcher.start(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\\s*", "[😀b]*", "a*?", "\\Gb|", "(?<=a)b|\\s*", "b*(?!a)", "(a)?\\1?"})
  void erasingEmptyMatchesLeavesWhatTheJdkLeaves(String regex) {
    for (String text : List.of("", "xyz", "x ab  bby", "bbxé😀xaab\uD83D")) {
      java.util.regex.Matcher expected = java.util.regex.Pattern.compile(regex).matcher(text);
      Matcher actual = Pattern.compile(regex).matcher(text);
      assertThat(actual.replaceAll("")).isEqualTo(expected.replaceAll(""));
      assertThat(actual.appendTail(new StringBuilder()))
          .hasToString(expected.appendTail(new StringBuilder()).toString());
      assertThat(actual.find()).isEqualTo(expected.find());
    }
  }

  @Test
  void flagsOutsideTheConstantsAreRefused() {
    assertThatThrownBy(() -> Pattern.compile("a", 1 << 9))
        .isExactlyInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void predicatesFindOrMatch() {
    Pattern pattern = Pattern.compile("b+");
    assertThat(pattern.asPredicate()).accepts("abc", "b").rejects("ac");
    assertThat(pattern.asMatchPredicate()).accepts("bb").rejects("abc");
  }

  @Test
  void aMatchThatKeepsNothingDoesNotSkipTheNextChar() {
    Pattern pattern = Pattern.compile("a\\K", 0, Options.defaults().withSyntax(Syntax.PCRE));
    assertThat(pattern.matcher("aaa").replaceAll("-")).isEqualTo("a-a-a-");
  }
}
