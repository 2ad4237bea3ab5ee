package dev.lockstep.cli.scan.finding;

import dev.lockstep.MatchLimitException;
import dev.lockstep.Matcher;
import dev.lockstep.Options;
import dev.lockstep.Pattern;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.cli.scan.proof.Watchdog;
import dev.lockstep.cli.scan.usage.Usage;

/**
 * How Lockstep fares on a text that harms the JDK.
 *
 * @param nanos processor time
 */
public record LockstepTrial(Outcome outcome, long nanos) {
  public enum Outcome {
    LINEAR,
    /** It answers, given the option for patterns that are not regular. */
    BACKTRACKS,
    /** With that option, it throws at its step limit. */
    STOPPED,
    /** The pattern is over its default limits. */
    REFUSED
  }

  static LockstepTrial of(Usage usage, String text) {
    Pattern pattern;
    try {
      pattern =
          Pattern.compile(usage.regex(), usage.flags(), Options.defaults().withBacktracking(true));
    } catch (PatternSyntaxException refused) {
      return new LockstepTrial(Outcome.REFUSED, 0);
    }
    LockstepTrial first = run(pattern, usage, text);
    // The JDK was warm for its proof, so the run that loads Lockstep's classes does not count.
    return first.outcome() == Outcome.STOPPED ? first : run(pattern, usage, text);
  }

  private static LockstepTrial run(Pattern pattern, Usage usage, String text) {
    Outcome outcome = pattern.isLinear() ? Outcome.LINEAR : Outcome.BACKTRACKS;
    long began = Watchdog.nanos();
    Matcher matcher = pattern.matcher(text);
    try {
      boolean unused =
          switch (usage.call()) {
            case MATCHES -> matcher.matches();
            case LOOKING_AT -> matcher.lookingAt();
            case FIND, COMPILE -> matcher.find();
            case FIND_ALL -> findsAll(matcher);
          };
    } catch (MatchLimitException stopped) {
      outcome = Outcome.STOPPED;
    }
    return new LockstepTrial(outcome, Watchdog.nanos() - began);
  }

  private static boolean findsAll(Matcher matcher) {
    boolean found = false;
    while (matcher.find()) {
      found = true;
    }
    return found;
  }
}
