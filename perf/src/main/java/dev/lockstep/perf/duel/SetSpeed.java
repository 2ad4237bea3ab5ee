package dev.lockstep.perf.duel;

import static java.util.stream.Collectors.joining;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSet;
import dev.lockstep.SetMatcher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;

/**
 * Times a set as a lexer and as a redactor, beside the same rules joined with {@code |}, each in a
 * group. The arguments are a file of source code and a log.
 */
public final class SetSpeed {
  private static final List<String> KEYWORDS =
      List.of(
          ("and as assert break class continue def del elif else except finally for from global if"
                  + " import in is lambda not or pass raise return try while with yield")
              .split(" "));

  /** In this order the first match is also the longest, so both ways give the same tokens. */
  private static final List<String> TOKENS =
      List.of(
          "[A-Za-z_]\\w*",
          "\\s+",
          "\\d+(?:\\.\\d+)?",
          "#.*",
          "\"[^\"\\n]*\"|'[^'\\n]*'",
          "[-+*/%<>=!&|^]+",
          "[^\\w\\s#+*/%<>=!&|^-]");

  private static final List<String> SECRETS =
      List.of(
          "[\\w.+-]+@[\\w-]+\\.[\\w.]+",
          "\\b\\d{1,3}(?:\\.\\d{1,3}){3}\\b",
          "\\b\\d{4}(?:[ -]?\\d{4}){3}\\b",
          "AKIA[0-9A-Z]{16}",
          "(?i)bearer [\\w.-]+",
          "(?:password|token|user)=\\S+");

  private SetSpeed() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length != 2) {
      throw new IllegalArgumentException("Give a file of source code and a log");
    }
    String source = Files.readString(Path.of(arguments[0]));
    String log = Files.readString(Path.of(arguments[1]));
    List<String> withKeywords = new ArrayList<>();
    KEYWORDS.forEach(keyword -> withKeywords.add(keyword + "\\b"));
    withKeywords.addAll(TOKENS);
    System.out.println("| use | rules | times as fast as the joined pattern |\n|---|--:|--:|");
    print("lexer", TOKENS, lexing(TOKENS, source));
    print("lexer", withKeywords, lexing(withKeywords, source));
    print("redactor, whole log", SECRETS, redacting(List.of(log)));
    print("redactor, each line", SECRETS, redacting(log.lines().toList()));
  }

  private static void print(String use, List<String> rules, double speed) {
    System.out.printf(Locale.ROOT, "| %s | %d | %.2f |%n", use, rules.size(), speed);
  }

  private static String joined(List<String> rules) {
    return rules.stream().collect(joining(")|(", "(", ")"));
  }

  private static int rule(MatchResult joined) {
    int rule = 0;
    while (joined.start(rule + 1) < 0) {
      rule++;
    }
    return rule;
  }

  private static double lexing(List<String> rules, String text) throws Exception {
    PatternSet set = PatternSet.compile(rules);
    Pattern joined = Pattern.compile("\\G(?:" + joined(rules) + ")");
    Duel.Pass bySet =
        () -> {
          long sum = 0;
          for (SetMatcher m = set.matcher(text); m.next(); ) {
            sum += m.index() + m.end();
          }
          return sum;
        };
    Duel.Pass byHand =
        () -> {
          long sum = 0;
          for (Matcher m = joined.matcher(text); m.find(); ) {
            sum += rule(m) + m.end();
          }
          return sum;
        };
    return Duel.speedsOf(bySet, byHand)[0];
  }

  private static double redacting(List<String> texts) throws Exception {
    PatternSet set = PatternSet.compile(SECRETS);
    Pattern joined = Pattern.compile(joined(SECRETS));
    List<String> masks = List.of("<mail>", "<ip>", "<card>", "<key>", "<bearer>", "<setting>");
    Duel.Pass bySet =
        () ->
            texts.stream()
                .mapToLong(text -> set.matcher(text).replaceAll(m -> masks.get(m.index())).length())
                .sum();
    Duel.Pass byHand =
        () ->
            texts.stream()
                .mapToLong(
                    text -> joined.matcher(text).replaceAll(m -> masks.get(rule(m))).length())
                .sum();
    return Duel.speedsOf(bySet, byHand)[0];
  }
}
