package dev.lockstep.agent.apps;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Cases;
import java.io.BufferedOutputStream;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import net.jqwik.api.RandomGenerator;

/**
 * Makes seeded sequences of calls on matchers and scanners, with the fuzzer's patterns and everyday
 * ones. It prints a line for each round: its number, and a hash of all that its calls gave. With
 * {@code -Dshow=ROUND,ROUND} it prints those rounds in full.
 */
public final class CallSequences {
  public static final int SEQUENCES_PER_ROUND = 10;

  /** A pattern on which the JDK reads more than this could hang the JVM that has no agent. */
  private static final int MAX_READS = 5_000;

  private static final int MAX_TEXT_LENGTH = 14;

  private static final List<String> EVERYDAY =
      List.of(
          """
          a a* (a)|(b) (?<n>[ab]+)(c)? ^a (?m)^b|c$ \\bab?\\b \\Ga (?<=a)b a(?=b) (a|b|ab)*?c (?i)A.
          ([ab])\\1 a{2}{3} \\s+ (?:a|bc)+ abca (?!^) (?<=\\G..) (?<=a\\s*b\\s*)\\w+ (\\w)+ \\w{2} \\Z
          \\z \\A \\B \\R c\\s\\z (?<!a.*b.*)c (.)\\1 (?<=^|\\s)\\S+ [^a]+ \\P{L} \\X (?=[a-c]) (?:(a)b)*
          .*c (?s).+? (\\w+)\\s\\1 (?!.*(.)\\1).* (?<!\\pL)a \\b{g} (?:a+){2}+b (?:^|a){2}b ((.)+){2}
          """
              .strip()
              .replace('\n', ' ')
              .split(" ", -1));

  private static final List<String> LETTERS =
      List.of("a", "a", "a", "b", "b", "c", " ", "\n", "\r\n", "\uD83D\uDE00", "\u0301", "\uDE00");

  private static final List<RandomGenerator<Case>> GENERATORS =
      List.of(
          Cases.dense(Syntax.JAVA).generator(1),
          Cases.regular(Syntax.JAVA).generator(1),
          Cases.irregular(Syntax.JAVA).generator(1),
          Cases.withSmallBackreferences(Syntax.JAVA).generator(1),
          Cases.any(Syntax.JAVA).generator(1));

  private final Random random;
  private final List<Pattern> patterns = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final StringBuilder seen = new StringBuilder();

  private CallSequences(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  public static void main(String[] args) {
    PrintStream out = new PrintStream(new BufferedOutputStream(System.out), false, UTF_8);
    String shown = System.getProperty("show");
    if (shown != null) {
      for (String round : shown.split(",", -1)) {
        out.println(new CallSequences(Long.parseLong(round)).run());
      }
    }
    long first = Long.getLong("first", 0);
    for (long round = first; round < first + Integer.getInteger("rounds", 0); round++) {
      out.println(round + " " + new CallSequences(round).run().hashCode());
    }
    out.flush();
  }

  private String run() {
    while (patterns.isEmpty()) {
      choose();
    }
    for (int i = 0; i < SEQUENCES_PER_ROUND; i++) {
      Calls calls = new Calls(random, patterns, texts, seen);
      if (i % 5 == 4) {
        calls.onScanner();
      } else {
        calls.onMatcher();
      }
      seen.append('\n');
    }
    return seen.toString();
  }

  private void choose() {
    Case next = GENERATORS.get(random.nextInt(GENERATORS.size())).next(random).value();
    texts.clear();
    texts.add(next.text().substring(0, Math.min(next.text().length(), MAX_TEXT_LENGTH)));
    texts.add(texts.get(0));
    texts.add(letters(7));
    texts.add(letters(LETTERS.size()));
    try {
      Pattern first =
          random.nextInt(4) == 0 ? everyday() : Pattern.compile(next.regex(), next.flags());
      if (texts.stream().allMatch(text -> isQuick(first, text))) {
        patterns.addAll(List.of(first, first, everyday()));
      }
    } catch (PatternSyntaxException refused) {
      seen.append("refused\n");
    }
  }

  private Pattern everyday() {
    return Pattern.compile(EVERYDAY.get(random.nextInt(EVERYDAY.size())));
  }

  private String letters(int kinds) {
    StringBuilder text = new StringBuilder();
    random.ints(random.nextInt(10), 0, kinds).forEach(i -> text.append(LETTERS.get(i)));
    return text.toString();
  }

  private static boolean isQuick(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(new CountedText(text, MAX_READS));
    try {
      return matcher.results().count() + (matcher.reset().matches() ? 1 : 0) <= MAX_READS;
    } catch (CancellationException | IndexOutOfBoundsException | StackOverflowError e) {
      return false;
    }
  }
}
