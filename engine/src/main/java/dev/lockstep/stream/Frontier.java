package dev.lockstep.stream;

import dev.lockstep.find.BusiestRule;
import dev.lockstep.find.Rules;
import dev.lockstep.plan.Plan;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.text.Budget;
import java.util.List;

/**
 * The first open attempt of any rule. A search's answer is final if its match comes before that.
 */
final class Frontier {
  /** The most that the rows of all rules take, and their share of a smaller limit on memory. */
  private static final long MAX_CACHE_BYTES = 4 << 20;

  private static final int CACHE_SHARE = 8;

  /** The offset of the attempt, or {@link OffsetRuns#NONE}, and the lowest rule open there. */
  long offset;

  int rule;

  final boolean usesPreviousEnd;
  final boolean hasAnchors;

  /** The characters before a start that an attempt may read. */
  final int sightBack;

  private final OpenAttempts[] attempts;
  private Rules rules;
  private Budget budget;
  private long cachedBytes;

  Frontier(List<Plan> plans, Rules rules, StreamBuffer buffer) {
    setRules(rules);
    attempts = new OpenAttempts[plans.size()];
    int back = 1;
    int traits = 0;
    for (int i = 0; i < attempts.length; i++) {
      Plan plan = buffer.isUtf8() ? plans.get(i).forUtf8() : plans.get(i);
      try {
        attempts[i] = new OpenAttempts(plan.tree(), buffer, budget);
      } catch (IllegalArgumentException why) {
        throw new IllegalArgumentException(
            (attempts.length > 1 ? "Pattern " + i : "The pattern")
                + " cannot run on a stream, as "
                + why.getMessage(),
            why);
      }
      back = Math.max(back, attempts[i].sightBack());
      traits |= plan.tree().facts().traits();
    }
    sightBack = back;
    usesPreviousEnd = (traits & Facts.HAS_PREVIOUS_END) != 0;
    hasAnchors = (traits & Facts.HAS_ANCHOR) != 0;
  }

  void setRules(Rules newRules) {
    rules = newRules;
    budget = new Budget(newRules.limits);
  }

  /** Takes in what has been read, as an operation of its own. */
  void sweep(long from) {
    budget.begin();
    rules.checkInterrupt();
    BusiestRule busiest = new BusiestRule();
    long room = Math.min(MAX_CACHE_BYTES, rules.limits.maxMemory() / CACHE_SHARE) / 2;
    for (int i = 0; i < attempts.length; i++) {
      Outlooks cache = attempts[i].outlooks();
      cachedBytes -= cache.bytes();
      // A rule may have what the others leave of one half, or its own share of the other half.
      cache.setRoom(Math.max(room - cachedBytes, room / attempts.length));
      long before = budget.steps();
      try {
        attempts[i].sweep(from, budget);
        busiest.add(i, budget.steps() - before);
      } catch (RuntimeException e) {
        busiest.add(i, budget.steps() - before);
        throw rules.blame(rules.translate(e), i, busiest.rule());
      } finally {
        cachedBytes += cache.bytes();
      }
    }
  }

  /** Moves to the first open attempt of a search. */
  void locate(long from, long previousEnd) {
    budget.begin();
    long least = OffsetRuns.NONE;
    int lowest = 0;
    for (int i = 0; i < attempts.length && least > from; i++) {
      try {
        long first = attempts[i].first(from, previousEnd, budget);
        lowest = first < least ? i : lowest;
        least = Math.min(least, first);
      } catch (RuntimeException e) {
        throw rules.blame(rules.translate(e), i, i);
      }
    }
    offset = least;
    rule = lowest;
  }

  /** Whether an attempt of a rule comes before it. */
  boolean isAfter(long start, int ruleOfAttempt) {
    return start < offset || (start == offset && ruleOfAttempt < rule);
  }

  /** The memory that grows with the undecided text. */
  long bytes() {
    long bytes = 0;
    for (OpenAttempts each : attempts) {
      bytes += each.bytes();
    }
    return bytes;
  }
}
