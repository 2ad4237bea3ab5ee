package dev.lockstep.plan;

import dev.lockstep.search.Search;
import java.util.concurrent.ThreadLocalRandom;

/**
 * How much more a form has lately burned on short texts than the automata take for them. On such a
 * text the patience is many times that price, so while the waste is high the form gets a short
 * leash in its place. A text that earns its fuel as it goes still stays on the form.
 *
 * <p>It learns from a random sample, so that threads seldom write to it. A lost update does no
 * harm.
 */
final class Waste {
  /** What a lesson can cost a text is bounded, as only those up to this length are affected. */
  private static final int SHORT_TEXT = 512;

  /** Under a smaller limit the automata might stop a search that the form would finish. */
  private static final long AMPLE_MEMORY = 64 << 20;

  private static final int ONE_IN = 16;
  private static final int MAX_PER_SAMPLE = 1 << 10;
  private static final int HIGH = 4 * MAX_PER_SAMPLE;
  private static final int MAX = 2 * HIGH;

  private int level;

  /** Whether the tier that answers a search can change only its speed, and by a bounded amount. */
  static boolean appliesTo(Search search) {
    return search.regionEnd() - search.regionStart() <= SHORT_TEXT
        && !search.limits().needsCounting()
        && search.limits().maxMemory() >= AMPLE_MEMORY;
  }

  /** Whether a request is a sample, which has the whole patience. */
  static boolean picksSample() {
    return ThreadLocalRandom.current().nextInt(ONE_IN) == 0;
  }

  boolean isHigh() {
    return level > HIGH;
  }

  /** Counts what a sample burned beyond the automata's price, or saved if that is negative. */
  void addSample(long excess) {
    if (excess > 0) {
      level = Math.min(MAX, level + (int) Math.min(excess, MAX_PER_SAMPLE));
    } else if (level > 0) {
      level = (int) Math.max(0, level + excess);
    }
  }

  /** Counts what the automata took beyond their price, as when a DFA keeps building states. */
  void addOverrun(long excess) {
    if (excess > 0) {
      level = (int) Math.max(-MAX, level - excess / ONE_IN);
    }
  }
}
