package dev.lockstep.cli.scan.proof;

import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.cli.scan.witness.Effort;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs one pattern on {@code java.util.regex}, under a budget of reads for all its texts. */
final class Jdk {
  /** Enough for a few proofs that fall just short, after thousands of short trials. */
  private static final long BUDGET = 10 * Harm.READS;

  /** What making a matcher costs, in reads. */
  private static final int OVERHEAD = 100;

  private final Usage usage;
  private final Pattern pattern;
  private final Watchdog watchdog;
  private final Effort effort = new Effort(BUDGET, "its trials on the JDK ran out of budget");

  private long unpaid;

  Jdk(Usage usage, Watchdog watchdog) {
    this.usage = usage;
    this.pattern = Pattern.compile(usage.regex(), usage.flags());
    this.watchdog = watchdog;
  }

  long spent() {
    return effort.spent() + unpaid;
  }

  /** How many characters the JDK reads of a text; one more than the limit if it was stopped. */
  long reads(String text, long limit) {
    CountedText counted = new CountedText(text, limit);
    boolean unused = overflows(counted);
    return counted.reads();
  }

  /** Matches on the current thread, and returns whether its stack overflowed. */
  boolean overflows(CountedText text) {
    // A run is paid for afterwards, and the next one refused, so no finished proof is thrown away.
    effort.spend(unpaid);
    Matcher matcher = pattern.matcher(text);
    watchdog.watch(matcher);
    try {
      boolean unused =
          switch (usage.call()) {
            case MATCHES -> matcher.matches();
            case LOOKING_AT -> matcher.lookingAt();
            case FIND, COMPILE -> matcher.find();
            case FIND_ALL -> findsAll(matcher);
          };
      return false;
    } catch (StackOverflowError overflow) {
      return true;
    } catch (CountedText.Stopped | IndexOutOfBoundsException stopped) {
      // The second is a fault of the JDK's own, or the watchdog's doing.
      return false;
    } finally {
      unpaid = OVERHEAD + text.length() + text.reads();
    }
  }

  private static boolean findsAll(Matcher matcher) {
    boolean found = false;
    while (matcher.find()) {
      found = true;
    }
    return found;
  }
}
