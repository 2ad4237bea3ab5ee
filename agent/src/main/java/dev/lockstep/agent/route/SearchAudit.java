package dev.lockstep.agent.route;

import dev.lockstep.agent.report.Log;
import dev.lockstep.agent.report.LogText;
import dev.lockstep.agent.report.Tally;
import dev.lockstep.agent.settings.Settings;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.text.Budget;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Repeats a sample of the JDK's searches on Lockstep, and reports those that end differently. */
final class SearchAudit {
  // All comparisons together may take this long, and then this part of the time that passes.
  private static final long FREE_NANOS = 5_000_000_000L;
  private static final int SHARE_OF_TIME = 100;

  private final Settings settings;
  private final Log log;
  private final long began = System.nanoTime();
  private final AtomicLong spentNanos = new AtomicLong();

  SearchAudit(Settings settings, Log log) {
    this.settings = settings;
    this.log = log;
  }

  /** Whether to compare the current search. A pattern's first is always in the sample. */
  boolean samples(Route route) {
    if (route.searchesBeforeSample-- > 0) {
      return false;
    }
    route.searchesBeforeSample = settings.auditInterval() - 1;
    return spentNanos.get() < FREE_NANOS + (System.nanoTime() - began) / SHARE_OF_TIME;
  }

  /** Compares with the JDK's groups, which are null if it found no match. It never throws. */
  void compare(Route route, Search search, int @Nullable [] jdkGroups) {
    long start = System.nanoTime();
    try {
      Plan plan = route.plan();
      if (plan != null) {
        int[] ours = plan.search(search) ? plan.groups(search) : null;
        int slots = 2 * (plan.groupCount() + 1);
        record(route, search, jdkGroups == null ? null : Arrays.copyOf(jdkGroups, slots), ours);
      }
    } catch (Budget.Exhausted limit) {
      boolean isOwn = limit.limit() == Budget.Cause.STEPS && limit.value() == settings.auditSteps();
      String which =
          isOwn ? "the limit of " + limit.value() + " steps (auditSteps)" : Route.describe(limit);
      log.once("not compared", route.source, route.flags, "stopped at " + which);
    } catch (RuntimeException | LinkageError e) {
      route.leaveToJdk(e);
    } finally {
      spentNanos.addAndGet(System.nanoTime() - start);
    }
  }

  private void record(Route route, Search search, int @Nullable [] theirs, int @Nullable [] ours) {
    boolean differs = !Arrays.equals(theirs, ours);
    Tally tally = route.tally();
    if (tally != null) {
      tally.addComparison(differs);
    }
    if (differs) {
      String answers = "the JDK gives " + spans(theirs) + ", and Lockstep " + spans(ours);
      log.once("answers differ", route.source, route.flags, describe(search) + ": " + answers);
    }
  }

  private String describe(Search search) {
    String call =
        switch (search.mode()) {
          case FIND -> "find";
          case PREFIX -> "lookingAt";
          case WHOLE -> "matches";
        };
    String where = call + " from " + search.from() + " to " + search.regionEnd();
    return settings.showsText()
        ? where + " in \"" + LogText.of(search.input(), search.from(), search.regionEnd()) + "\""
        : where;
  }

  private static String spans(int @Nullable [] groups) {
    if (groups == null) {
      return "no match";
    }
    StringBuilder spans = new StringBuilder();
    for (int i = 0; i < groups.length; i += 2) {
      spans.append(i > 0 ? " " : "").append(groups[i] < 0 ? "-" : groups[i] + "-" + groups[i + 1]);
    }
    return LogText.of(spans, 0, spans.length());
  }
}
