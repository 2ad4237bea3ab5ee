package dev.lockstep.agent.apps;

import dev.lockstep.agent.report.LogText;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Scanner;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One random sequence of calls, written down with all that they give. */
final class Calls {
  private static final int LENGTH = 12;
  private static final List<String> REPLACEMENTS = List.of("-", "<$0>", "$1", "${n}", "$9", "\\");

  private final Random random;
  private final List<Pattern> patterns;
  private final List<String> texts;
  private final StringBuilder seen;
  private final StringBuilder appended = new StringBuilder();
  // The agent repeats a search on a text only while the application has it.
  private final List<CharSequence> held = new ArrayList<>();

  private int length;

  Calls(Random random, List<Pattern> patterns, List<String> texts, StringBuilder seen) {
    this.random = random;
    this.patterns = patterns;
    this.texts = texts;
    this.seen = seen;
  }

  void onMatcher() {
    Matcher matcher = pattern(0).matcher(text());
    for (int i = 0; i < LENGTH; i++) {
      note(() -> call(matcher));
    }
  }

  private String call(Matcher matcher) {
    return switch (random.nextInt(29)) {
      case 0, 1 -> "lookingAt " + found(matcher.lookingAt(), matcher);
      case 2, 3, 4 -> "matches " + found(matcher.matches(), matcher);
      case 5 -> "find from " + found(matcher.find(position()), matcher);
      case 6 -> "reset " + matcher.reset().regionEnd();
      case 7 -> "reset to " + matcher.reset(text()).regionEnd();
      case 8, 9 -> "region " + region(matcher, position(), position());
      case 10 -> "transparent " + matcher.useTransparentBounds(flip()).hasTransparentBounds();
      case 11 -> "anchoring " + matcher.useAnchoringBounds(flip()).hasAnchoringBounds();
      case 12 -> "usePattern " + matcher.usePattern(pattern()).groupCount();
      case 13 -> "replaceAll " + matcher.replaceAll(pick(REPLACEMENTS));
      case 14 -> "replaceFirst " + matcher.replaceFirst(match -> "" + match.start());
      case 15 -> "results " + matcher.results().limit(50).map(Calls::spans).toList();
      case 16 -> "append " + matcher.appendReplacement(appended, "$0").appendTail(appended);
      case 17 -> "snapshot " + spans(matcher.toMatchResult());
      case 18 -> "split " + Arrays.toString(matcher.pattern().split(text(), -1));
      case 19, 20, 21 -> "hitEnd " + matcher.hitEnd();
      case 22, 23 -> "requireEnd " + matcher.requireEnd();
      default -> "find " + found(matcher.find(), matcher);
    };
  }

  /** It also notes how much has been read, since a scanner that asks for more would block. */
  void onScanner() {
    String text = pick(texts);
    seen.append("scanner of ").append(LogText.of(text, 0, text.length())).append(' ');
    int chunk = 1 + random.nextInt(8);
    int[] given = {0};
    Scanner scanner =
        new Scanner(
            buffer -> {
              int count = Math.min(chunk, text.length() - given[0]);
              buffer.put(text, given[0], given[0] + count);
              given[0] += count;
              return count > 0 ? count : -1;
            });
    for (int i = 0; i < LENGTH / 2; i++) {
      note(() -> call(scanner) + ", read " + given[0]);
    }
  }

  private String call(Scanner scanner) {
    return switch (random.nextInt(11)) {
      case 0, 1 -> "useDelimiter " + scanner.useDelimiter(pattern()).hasNext();
      case 2 -> "hasNext " + scanner.hasNext(pattern());
      case 3 -> "findInLine " + scanner.findInLine(pattern());
      case 4 -> "findWithinHorizon " + scanner.findWithinHorizon(pattern(), random.nextInt(6));
      case 5 -> "skip " + spans(scanner.skip(pattern()).match());
      case 6 -> "findAll " + scanner.findAll(pattern()).limit(2).map(Calls::spans).toList();
      case 7 -> "nextLine " + scanner.nextLine();
      case 8 -> "match " + spans(scanner.match());
      default -> "next " + scanner.next();
    };
  }

  private void note(Supplier<String> call) {
    String result;
    try {
      result = call.get();
    } catch (RuntimeException thrown) {
      result = thrown.getClass().getSimpleName();
    }
    for (int at = 0; at < result.length(); at += 100) {
      seen.append(LogText.of(result, at, Math.min(at + 100, result.length())));
    }
    seen.append("; ");
  }

  private static int region(Matcher matcher, int one, int other) {
    return matcher.region(Math.min(one, other), Math.max(one, other)).regionStart();
  }

  private static String found(boolean found, MatchResult match) {
    return found ? spans(match) : "none";
  }

  private static String spans(MatchResult match) {
    StringBuilder spans = new StringBuilder("[");
    for (int group = 0; group <= match.groupCount(); group++) {
      spans.append(' ').append(match.start(group)).append('-').append(match.end(group));
    }
    return spans + " ]";
  }

  private boolean flip() {
    return random.nextBoolean();
  }

  private int position() {
    int position = random.nextInt(length + 1);
    seen.append(position).append(' ');
    return position;
  }

  private Pattern pattern() {
    return pattern(random.nextInt(patterns.size()));
  }

  private Pattern pattern(int index) {
    Pattern pattern = patterns.get(index);
    seen.append(LogText.ofPattern(pattern.pattern(), pattern.flags())).append(' ');
    return pattern;
  }

  private CharSequence text() {
    String text = pick(texts);
    length = text.length();
    int kind = random.nextInt(8);
    CharSequence chosen =
        switch (kind) {
          case 0 -> builderOf(text);
          case 1 -> CharBuffer.wrap(text.toCharArray());
          case 2 -> new CountedText(text, Long.MAX_VALUE);
          default -> text;
        };
    seen.append(chosen.getClass().getSimpleName()).append(" \"");
    seen.append(LogText.of(text, 0, length)).append("\" ");
    held.add(chosen);
    return chosen;
  }

  private static StringBuilder builderOf(String text) {
    return new StringBuilder(text);
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
