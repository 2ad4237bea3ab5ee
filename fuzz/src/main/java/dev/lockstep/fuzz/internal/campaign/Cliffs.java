package dev.lockstep.fuzz.internal.campaign;

import dev.lockstep.MatchLimitException;
import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Dice;
import dev.lockstep.fuzz.internal.generate.PatternGenerator;
import dev.lockstep.fuzz.internal.generate.TextGenerator;
import dev.lockstep.fuzz.internal.jdk.WatchedText;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import java.util.regex.PatternSyntaxException;

/**
 * Looks for a pattern and a text on which a find loop is more than five times slower than the
 * JDK's. Its arguments are the first seed and the seconds to run for. It measures time, so it is a
 * benchmark and no test.
 */
final class Cliffs {
  private static final int LENGTH = 20_000;
  private static final int MAX_RATIO = 5;

  /** Below this for each char, a loop is fast whatever the JDK takes. */
  private static final double MIN_NANOS_PER_CHAR = 2;

  private static final int[] COUNTS = {20, 100, 700, 3_000};

  // A first look, and a longer one for a suspect, which gives its code time to become hot.
  private static final long GLANCE_NANOS = 2_000_000;
  private static final long STUDY_NANOS = 300_000_000;

  private static final Options WATCHED = Options.defaults().withTimeout(Duration.ofSeconds(1));

  private Cliffs() {}

  public static void main(String[] args) {
    long seed = Long.parseLong(args[0]);
    long deadline = System.nanoTime() + Long.parseLong(args[1]) * 1_000_000_000;
    int compared = 0;
    for (; System.nanoTime() < deadline; seed++) {
      try {
        compared += compare(seed) ? 1 : 0;
      } catch (PatternSyntaxException | StackOverflowError | Oracle.GaveUp unfit) {
        // One of the engines refuses the pattern, or the JDK is the one with the cliff.
      }
    }
    System.out.println(compared + " compared; the next seed is " + seed);
  }

  private static boolean compare(long seed) {
    Dice dice = new Dice(seed);
    Case drawn =
        dice.oneIn(2)
            ? PatternGenerator.dense(dice, Syntax.JAVA, false)
            : PatternGenerator.wide(dice, Syntax.JAVA, false);
    Tree tree = CaseKinds.tree(drawn);
    if (tree == null || tree.facts().has(Facts.IRREGULAR)) {
      return false;
    }
    String regex = dice.oneIn(2) ? drawn.regex() : withLargeCounts(drawn.regex(), dice);
    String text = text(dice, drawn, tree);
    java.util.regex.Pattern theirs = java.util.regex.Pattern.compile(regex, drawn.flags());
    Pattern ours = Pattern.compile(regex, drawn.flags());
    Case found = new Case(Syntax.JAVA, regex, drawn.flags(), text.substring(0, 24));
    long expected = sum(theirs.matcher(WatchedText.metered(text, 200 * LENGTH)));
    try {
      Pattern.compile(regex, drawn.flags(), WATCHED).matcher(text).results().forEach(match -> {});
    } catch (MatchLimitException stopped) {
      System.out.println("Over a second, seed " + seed + ": " + found);
      return true;
    }
    if (sum(ours.matcher(text)) != expected) {
      return false;
    }
    double ratio = 0;
    double perChar = 0;
    for (long nanos : new long[] {GLANCE_NANOS, STUDY_NANOS}) {
      long own = best(() -> sum(ours.matcher(text)), nanos);
      ratio = (double) own / best(() -> sum(theirs.matcher(text)), nanos / 4);
      perChar = (double) own / text.length();
      if (ratio <= MAX_RATIO || perChar < MIN_NANOS_PER_CHAR) {
        return true;
      }
    }
    System.out.printf(
        Locale.ROOT, "%.0f times, %.0f ns a char, seed %d: %s%n", ratio, perChar, seed, found);
    return true;
  }

  /** Raises the last number of some counts. */
  private static String withLargeCounts(String regex, Dice dice) {
    StringBuilder raised = new StringBuilder();
    for (int i = 0; i < regex.length(); i++) {
      boolean endsCount =
          i > 0
              && regex.startsWith("}", i + 1)
              && Character.isDigit(regex.charAt(i))
              && "{,".indexOf(regex.charAt(i - 1)) >= 0;
      raised.append(
          endsCount && dice.oneIn(2)
              ? COUNTS[dice.below(COUNTS.length)]
              : regex.substring(i, i + 1));
    }
    return raised.toString();
  }

  /** A few texts that are likely to match, in a random row. */
  private static String text(Dice dice, Case drawn, Tree tree) {
    String[] pieces = new String[1 + dice.below(6)];
    for (int i = 0; i < pieces.length; i++) {
      String piece = TextGenerator.text(dice, drawn.regex(), tree);
      pieces[i] = piece.isEmpty() ? "a" : piece;
    }
    StringBuilder text = new StringBuilder();
    while (text.length() < LENGTH) {
      text.append(pieces[dice.below(pieces.length)]);
    }
    return text.toString();
  }

  private static long best(LongSupplier loop, long nanos) {
    long best = Long.MAX_VALUE;
    long deadline = System.nanoTime() + nanos;
    for (long began = System.nanoTime(); began < deadline; began = System.nanoTime()) {
      long sum = loop.getAsLong();
      best = Math.min(best, System.nanoTime() - began + (sum == Long.MIN_VALUE ? 1 : 0));
    }
    return best;
  }

  private static long sum(Matcher matcher) {
    long sum = 0;
    while (matcher.find()) {
      sum += matcher.start() + matcher.end(matcher.groupCount());
    }
    return sum;
  }

  private static long sum(java.util.regex.Matcher matcher) {
    long sum = 0;
    while (matcher.find()) {
      sum += matcher.start() + matcher.end(matcher.groupCount());
    }
    return sum;
  }
}
