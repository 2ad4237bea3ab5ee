package dev.lockstep.agent.route;

import dev.lockstep.agent.MatchStoppedException;
import dev.lockstep.agent.ReentryGuard;
import dev.lockstep.agent.jdk.LockstepMatcherState;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.report.LogText;
import dev.lockstep.agent.report.Tally;
import dev.lockstep.direct.Opening;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import org.jspecify.annotations.Nullable;

/** Lockstep's plan for a pattern of the JDK, built on first use, or the decision to have none. */
final class Route extends LockstepRoute {
  final Router router;
  final String source;
  final int flags;
  final boolean isExcluded;

  /** Whether every search is timed or audited, which a matcher state does. */
  final boolean isWatched;

  // All are safe to publish, so a race only builds twice.
  private @Nullable Plan plan;
  private @Nullable Opening filledOpening;
  private @Nullable Tally tally;

  /** The longest region whose first find may go without being charged to its loop's limits. */
  private int maxUncountedFind;

  private boolean isOnJdk;

  /** Only an audit counts, and a lost update only moves its sample. */
  long searchesBeforeSample;

  Route(Router router, Object pattern, String source, int flags, boolean isExcluded) {
    super(pattern);
    this.router = router;
    this.source = source;
    this.flags = flags;
    this.isExcluded = isExcluded;
    this.isWatched = router.tallies != null || router.audit != null;
    this.isOnJdk = isExcluded;
  }

  static Search.Mode mode(int request) {
    return request == FIND
        ? Search.Mode.FIND
        : request == MATCHES ? Search.Mode.WHOLE : Search.Mode.PREFIX;
  }

  @Override
  protected int searchAll(int request, CharSequence text, int length, int[] groups) {
    Plan known = isWatched ? null : plan();
    if (known == null) {
      return UNANSWERED;
    }
    try {
      Search.Mode mode = mode(request);
      return known.rulesOut(mode, text, length)
          ? NO_MATCH
          : answerFirst(known, new Search(text, length, router.limits), mode, groups);
    } catch (RuntimeException | LinkageError e) {
      throwOrLeaveToJdk(e, text);
      return UNANSWERED;
    }
  }

  @Override
  protected int searchRegion(
      int request,
      CharSequence text,
      int start,
      int end,
      boolean transparentBounds,
      boolean anchoringBounds,
      int[] groups) {
    Plan known = isWatched ? null : plan();
    int length = text.length();
    if (known == null || end > length) {
      return UNANSWERED;
    }
    try {
      Search search = new Search(text, length, router.limits);
      // Generated code runs only within plain bounds.
      boolean isOpen =
          (transparentBounds || !anchoringBounds) && seesBounds(known, mode(request), end < length);
      search.frame(start, end, isOpen && transparentBounds, !isOpen || anchoringBounds);
      return answerFirst(known, search, mode(request), groups);
    } catch (RuntimeException | LinkageError e) {
      throwOrLeaveToJdk(e, text);
      return UNANSWERED;
    }
  }

  private static boolean seesBounds(Plan known, Search.Mode mode, boolean hasTextAfter) {
    return known.tree().facts().has(Facts.HAS_ANCHOR | Facts.HAS_LOOK)
        && (hasTextAfter || known.readRange(mode).looksBack());
  }

  private int answerFirst(Plan known, Search search, Search.Mode mode, int[] groups) {
    int start = search.regionStart();
    if (mode == Search.Mode.FIND && search.regionEnd() - start > maxUncountedFind) {
      return UNANSWERED;
    }
    search.offerSlots(groups);
    if (!router.rules.answerFirst(known, search, mode)) {
      return NO_MATCH;
    }
    writeGroups(known, search, groups);
    return MATCH;
  }

  @Override
  protected boolean matchesEmptyAt(CharSequence text, int at, int length) {
    Opening filled = filledOpening;
    return filled != null && (at == length || !filled.allows(text.charAt(at)));
  }

  @Override
  protected boolean staysClearOfEnd(
      CharSequence text, int matchStart, int matchEnd, int regionEnd) {
    Plan known = plan();
    if (known == null || regionEnd > text.length()) {
      return false;
    }
    try {
      return known
          .readRange(Search.Mode.FIND)
          .staysClearOfEnd(text, matchStart, matchEnd, regionEnd);
    } catch (RuntimeException | LinkageError e) {
      throwOrLeaveToJdk(e, text);
      return false;
    }
  }

  @Override
  protected boolean matchesOnlyAtStart() {
    Plan known = isWatched ? null : plan;
    return known != null && known.tree().facts().has(Facts.STARTS_AT_TEXT_START);
  }

  @Override
  protected boolean needsMoreThan(int chars) {
    Plan known = isWatched ? null : plan;
    return known != null && known.tree().facts().minLength() > chars;
  }

  /** The JDK reads the array itself, so the groups cannot wait until they are asked for. */
  static void writeGroups(Plan plan, Search match, int[] groups) {
    if (match.groupsKnown() || plan.groupCount() > 0) {
      int[] slots = plan.groups(match);
      if (slots != groups) {
        System.arraycopy(slots, 0, groups, 0, slots.length);
      }
    } else {
      groups[0] = match.start();
      groups[1] = match.end();
    }
  }

  @Override
  protected @Nullable LockstepMatcherState newMatcherState() {
    if (ReentryGuard.isActive() || (isOnJdk && !isWatched)) {
      return null;
    }
    SearchAudit audit = router.audit;
    return audit != null ? new AuditedMatcherState(this, audit) : new MatcherState(this);
  }

  boolean hasPlan() {
    return plan != null;
  }

  /** The plan, or null if the JDK must answer. */
  @Nullable Plan plan() {
    if (isOnJdk || ReentryGuard.isActive()) {
      return null;
    }
    Plan known = plan;
    return known != null ? known : build();
  }

  private @Nullable Plan build() {
    ReentryGuard.enter();
    try {
      Tree tree = JdkDialect.parse(source, flags, jdkGroupCount());
      Plan made = Plan.of(tree, router.settings.tuning());
      if (tree.facts().has(Facts.IRREGULAR)) {
        noteEngine(Tally.Engine.BACKTRACKING);
      } else if (router.limits.limitsSteps() || router.limits.timeoutNanos() != Long.MAX_VALUE) {
        maxUncountedFind = Budget.STRIDE / tree.states();
      } else {
        maxUncountedFind = Integer.MAX_VALUE;
        filledOpening =
            isWatched || tree.groupCount() > 0
                ? null
                : made.filledOpening(new Search("", 0, router.limits));
      }
      plan = made;
      return made;
    } catch (RuntimeException | LinkageError e) {
      leaveToJdk(e);
      return null;
    } finally {
      ReentryGuard.exit();
    }
  }

  /** This pattern's tally, if tallies are kept. */
  @Nullable Tally tally() {
    Tally known = tally;
    if (known == null && router.tallies != null) {
      known = router.tallies.of(source, flags, isExcluded);
      if (isExcluded) {
        known.setEngine(Tally.Engine.JDK);
      }
      tally = known;
    }
    return known;
  }

  /**
   * Deals with what a search threw. A limit stops the caller, and so does what its own text may
   * have thrown. Anything else is the agent's fault, and must not become the application's.
   */
  void throwOrLeaveToJdk(Throwable thrown, CharSequence text) {
    if (thrown instanceof Budget.Exhausted limit) {
      throw stop(limit);
    } else if (thrown instanceof RuntimeException ofText && !(text instanceof String)) {
      throw ofText;
    }
    leaveToJdk(thrown);
  }

  MatchStoppedException stop(Budget.Exhausted limit) {
    Tally counts = tally();
    if (counts != null) {
      counts.addStop();
    }
    return new MatchStoppedException(
        "Matching stopped at " + describe(limit) + ", in " + LogText.ofPattern(source, flags));
  }

  static String describe(Budget.Exhausted limit) {
    return switch (limit.limit()) {
      case STEPS -> "the limit of " + limit.value() + " steps (maxSteps)";
      case TIMEOUT -> "the limit of " + limit.value() / 1_000_000 + " ms (timeout)";
      case MEMORY -> "the limit of " + limit.value() + " bytes (maxMatchMemory)";
      case INTERRUPT, OUTPUT, RECURSION -> "the limit " + limit.limit();
    };
  }

  void leaveToJdk(Throwable cause) {
    isOnJdk = true;
    plan = null;
    filledOpening = null;
    noteEngine(Tally.Engine.JDK);
    // The message of a fault might quote the text.
    String why =
        cause instanceof Refusal refusal
            ? refusal.getMessage()
            : "Lockstep failed with " + cause.getClass().getName() + origin(cause);
    router.log.once("left on the JDK", source, flags, why);
  }

  private void noteEngine(Tally.Engine engine) {
    Tally counts = tally();
    if (counts != null) {
      counts.setEngine(engine);
    }
  }

  private static String origin(Throwable fault) {
    StackTraceElement[] trace = fault.getStackTrace();
    return trace.length == 0 ? "" : " at " + trace[0];
  }
}
