package dev.lockstep.agent.apps;

import java.nio.CharBuffer;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Random calls on matchers, with patterns that meet none of the JDK's known departures. */
final class CallSequences {
  private static final List<String> PATTERNS =
      List.of(
          "a",
          "",
          "a*",
          "(a)|(b)",
          "(?<n>[ab]+)(c)?",
          "^a",
          "(?m)^b|c$",
          "\\bab?\\b",
          "\\Ga",
          "(?<=a)b",
          "a(?=b)",
          "(a|b|ab)*?c",
          "(?i)A.",
          "([ab])\\1",
          "a{2}{3}",
          "\\s+",
          "(?:a|bc)+",
          "abc");
  private static final List<String> REPLACEMENTS = List.of("-", "<$0>", "$1", "${n}", "$9", "\\");

  private final Transcript transcript;
  private final Random random = new Random(1);

  CallSequences(Transcript transcript) {
    this.transcript = transcript;
  }

  void run() {
    for (int round = 0; round < 2_000; round++) {
      Matcher matcher = pattern().matcher(text());
      StringBuilder out = new StringBuilder();
      for (int calls = 0; calls < 12; calls++) {
        int call = random.nextInt(24);
        transcript.note(
            round + " " + matcher.pattern() + " " + call, () -> call(call, matcher, out));
      }
    }
  }

  private Object call(int call, Matcher matcher, StringBuilder out) throws Exception {
    return switch (call) {
      case 0, 1 -> search(matcher, matcher::lookingAt);
      case 2 -> search(matcher, () -> matcher.find(random.nextInt(8)));
      // After a whole match the two engines' end flags differ.
      case 3, 4 -> matcher.matches() ? spans(matcher) : matcher.hitEnd() + " " + matcher.reset();
      case 5 -> matcher.reset();
      case 6 -> matcher.reset(text());
      case 7, 8 -> matcher.region(random.nextInt(3), 2 + random.nextInt(6));
      case 9 -> matcher.useTransparentBounds(random.nextBoolean());
      case 10 -> matcher.useAnchoringBounds(random.nextBoolean());
      case 11 -> matcher.usePattern(pattern());
      case 12 -> matcher.replaceAll(pick(REPLACEMENTS)) + matcher.reset();
      case 13 -> matcher.replaceFirst(match -> "" + match.start()) + matcher.reset();
      case 14 -> matcher.results().map(CallSequences::spans).toList() + " " + matcher.reset();
      case 15 -> matcher.appendReplacement(out, pick(REPLACEMENTS)).appendTail(out);
      case 16 -> spans(matcher.toMatchResult());
      case 17 -> matcher.group("n");
      default -> search(matcher, matcher::find);
    };
  }

  /** It resets after a failure, as the JDK would resume wherever that search stopped. */
  private static String search(Matcher matcher, Callable<Boolean> search) throws Exception {
    if (hasEmptyMatchAtEnd(matcher)) {
      // A find does not search then, and its end flags may describe another pattern's search.
      return search.call() + " " + matcher.reset();
    }
    return search.call()
        ? matcher.hitEnd() + " " + matcher.requireEnd() + " " + spans(matcher)
        : matcher.hitEnd() + " " + matcher.reset();
  }

  private static boolean hasEmptyMatchAtEnd(Matcher matcher) {
    try {
      return matcher.start() == matcher.regionEnd();
    } catch (IllegalStateException noMatch) {
      return false;
    }
  }

  private static String spans(MatchResult match) {
    return IntStream.rangeClosed(0, match.groupCount())
        .mapToObj(group -> match.start(group) + "-" + match.end(group))
        .toList()
        .toString();
  }

  private Pattern pattern() {
    return Pattern.compile(pick(PATTERNS));
  }

  private CharSequence text() {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(10), 0, 7).forEach(i -> text.append("aaabbc ".charAt(i)));
    return pick(List.of(text.toString(), text.toString(), text, CharBuffer.wrap(text)));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
