package dev.lockstep.agent.route;

import dev.lockstep.agent.MatchStoppedException;
import dev.lockstep.agent.jdk.LockstepGuard;
import dev.lockstep.agent.jdk.LockstepMatcherState;
import dev.lockstep.agent.jdk.LockstepRoute;
import dev.lockstep.agent.report.Tally;
import dev.lockstep.agent.settings.Fallback;
import dev.lockstep.direct.Opening;
import dev.lockstep.plan.Glance;
import dev.lockstep.plan.Plan;
import dev.lockstep.search.Search;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import dev.lockstep.text.Budget;
import java.nio.CharBuffer;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Lockstep's plan for a pattern of the JDK, built on first use, or the decision to have none. */
final class Route extends LockstepRoute {
  /** A plan, and the cases in which the JDK's answer may be another. */
  record Prepared(Plan plan, Departures departures, boolean isLinearOnJdk) {}

  final Router router;
  final boolean isCallerExcluded;
  final boolean isExcluded;

  // All are safe to publish, so a race only builds twice.
  private @Nullable Prepared prepared;
  private @Nullable Opening filledOpening;
  private @Nullable Reporter reporter;

  /** The plan, if it may answer any search without a matcher state. */
  private @Nullable Plan plainPlan;

  // The plan's, kept here since a call that fails at a glance reads nothing else of it.
  private @Nullable Glance partialGlance;
  private @Nullable Glance wholeGlance;

  /** Regions shorter than this take a linear pattern so few steps that no clock is read. */
  private int shortLength;

  private boolean isOnJdk;
  private boolean isUnconfirmed;

  /** Only an audit counts, and a lost update only moves its sample. */
  long operationsBeforeSample;

  Route(Router router, Object pattern, int flags, boolean isCallerExcluded, boolean isListed) {
    super(pattern, flags, router.tallies != null || router.patternFile != null);
    this.router = router;
    this.isCallerExcluded = isCallerExcluded;
    this.isExcluded = isCallerExcluded || isListed;
    this.isOnJdk = isExcluded;
  }

  static Search.Mode mode(int request) {
    return request == FIND
        ? Search.Mode.FIND
        : request == MATCHES ? Search.Mode.WHOLE : Search.Mode.PREFIX;
  }

  /** Whether a text is of one of the JDK's types, which cannot tell how often they are read. */
  static boolean isPassive(CharSequence text) {
    return text instanceof String
        || text instanceof StringBuilder
        || text instanceof CharBuffer
        || text instanceof StringBuffer;
  }

  boolean isShort(int regionLength) {
    return regionLength < shortLength;
  }

  @Override
  protected int searchAll(int request, CharSequence text, int length, int[] groups) {
    Plan plan = planForFirst(request, text, 0);
    if (plan == null) {
      return UNANSWERED;
    }
    try {
      if (failsAtAGlance(plan, request, text, length)) {
        return NO_MATCH;
      }
      Policy policy = router.policy;
      return mayGoUncounted(policy, request, length)
          ? answerFirst(plan, new Search(text, length, policy.limits()), request, groups)
          : UNANSWERED;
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
    Plan plan = planForFirst(request, text, start);
    Policy policy = router.policy;
    if (plan == null
        || end > text.length()
        || Departures.cutsPair(text, end)
        || !mayGoUncounted(policy, request, end - start)) {
      return UNANSWERED;
    }
    try {
      int length = text.length();
      Search search = new Search(text, length, policy.limits());
      // Generated code runs only within plain bounds.
      boolean isOpen =
          (transparentBounds || !anchoringBounds) && seesBounds(plan, mode(request), end < length);
      search.frame(start, end, isOpen && transparentBounds, !isOpen || anchoringBounds);
      return answerFirst(plan, search, request, groups);
    } catch (RuntimeException | LinkageError e) {
      throwOrLeaveToJdk(e, text);
      return UNANSWERED;
    }
  }

  private boolean failsAtAGlance(Plan plan, int request, CharSequence text, int length) {
    Glance glance = request == MATCHES ? wholeGlance : partialGlance;
    if (glance == null || !glance.mark()) {
      glance = plan.glance(mode(request));
      if (glance == null) {
        return false;
      } else if (request == MATCHES) {
        wholeGlance = glance;
      } else {
        partialGlance = glance;
      }
    }
    return glance.rulesOut(request == FIND, text, length);
  }

  private @Nullable Plan planForFirst(int request, CharSequence text, int regionStart) {
    Plan plain = plainPlan;
    if (!isPassive(text)) {
      return null;
    } else if (plain != null) {
      return plain;
    }
    Prepared known = router.settings.audits() ? null : prepared();
    return known == null
            || known.departures.applyTo(request, regionStart)
            || (known.departures.dependOnPairs() && !Departures.isShortWithoutPairs(text))
        ? null
        : known.plan;
  }

  /** A find that may begin a long loop has to be charged to that loop's limits. */
  private boolean mayGoUncounted(Policy policy, int request, int regionLength) {
    return request != FIND || isShort(regionLength) || (shortLength > 0 && !policy.limitsWork());
  }

  private static boolean seesBounds(Plan plan, Search.Mode mode, boolean hasTextAfter) {
    return plan.tree().facts().has(Facts.HAS_ANCHOR | Facts.HAS_LOOK)
        && (hasTextAfter || plan.readRange(mode).looksBack());
  }

  private int answerFirst(Plan plan, Search search, int request, int[] groups) {
    search.offerSlots(groups);
    search.request(mode(request), search.regionStart(), search.regionStart());
    boolean found;
    try {
      found = plan.search(search);
      if (found) {
        writeGroups(plan, search, groups);
      }
      if (search.steps() > Budget.STRIDE) {
        reporter().addLongSearch(request, search.length(), search.budget().takeNanos());
      }
    } catch (Budget.Exhausted limit) {
      long nanos = search.budget().takeNanos();
      reporter().addTime(0, nanos);
      throw reporter().stop(limit, request, search.length(), nanos);
    }
    return found ? MATCH : NO_MATCH;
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
  protected boolean isSafeOnJdk(int regionLength) {
    Prepared known = prepared();
    return known != null
        && known.isLinearOnJdk
        && (isShort(regionLength) || !router.policy.limitsWork());
  }

  @Override
  protected boolean matchesEmptyAt(CharSequence text, int at, int length) {
    Opening filled = filledOpening;
    return filled != null
        && isPassive(text)
        && !router.policy.limitsWork()
        && (at == length || !filled.allows(text.charAt(at)));
  }

  @Override
  protected boolean failsLater(int charsLeft) {
    Plan plan = plainPlan;
    return plan != null
        && (plan.tree().facts().has(Facts.STARTS_AT_TEXT_START)
            || plan.tree().facts().minLength() > charsLeft);
  }

  @Override
  protected boolean staysClearOfEnd(
      CharSequence text, int matchStart, int matchEnd, int regionEnd) {
    Prepared known = prepared;
    if (known == null || regionEnd > text.length()) {
      return false;
    }
    try {
      return known
          .plan
          .readRange(Search.Mode.FIND)
          .staysClearOfEnd(text, matchStart, matchEnd, regionEnd);
    } catch (RuntimeException | LinkageError e) {
      throwOrLeaveToJdk(e, text);
      return false;
    }
  }

  @Override
  protected LockstepMatcherState newMatcherState() {
    return router.settings.audits() ? new AuditedMatcherState(this) : new MatcherState(this);
  }

  @Override
  protected int observe(int request, boolean continuesLoop) {
    return reporter().observe(request, continuesLoop);
  }

  @Override
  protected void addSample(int weight, long nanos) {
    reporter().addSample(weight, nanos);
  }

  @Override
  protected void noteUnconfirmed() {
    if (!isUnconfirmed) {
      isUnconfirmed = true;
      reporter().once("may differ from the JDK", "Lockstep answered where the JDK could not");
    }
  }

  Reporter reporter() {
    Reporter known = reporter;
    if (known == null) {
      known = new Reporter(this);
      reporter = known;
    }
    return known;
  }

  /** Whether the limits hold for the searches that are left to the JDK. */
  boolean limitsJdk() {
    return !isExcluded && router.settings.fallback() != Fallback.JDK;
  }

  /** The plan, or null if the JDK must answer. */
  @Nullable Prepared prepared() {
    Prepared known = prepared;
    if (known != null || isOnJdk) {
      return known;
    }
    try {
      return prepare();
    } catch (RuntimeException | LinkageError e) {
      leaveToJdk(e);
      return null;
    }
  }

  /** Refuses the pattern unless Lockstep can run it, or it is excluded. An audit only says so. */
  void requirePlan() {
    try {
      if (!isOnJdk) {
        prepare();
      }
    } catch (Refusal refusal) {
      if (!router.settings.audits()) {
        reporter().once("refused", refusal.getMessage());
        String why = "Refused by lockstep-agent (fallback=refuse): " + refusal.getMessage();
        throw new PatternSyntaxException(why, source, refusal.index());
      }
      reporter().once("would be refused", refusal.getMessage());
      isOnJdk = true;
      reporter().noteEngine(Tally.Engine.JDK);
    } catch (RuntimeException | LinkageError e) {
      leaveToJdk(e);
    }
  }

  private Prepared prepare() {
    LockstepGuard.enter();
    try {
      Tree tree = JdkDialect.parse(source, flags, jdkGroupCount());
      Departures departures = Departures.of(tree, this);
      Prepared made =
          new Prepared(
              Plan.of(tree, router.settings.tuning()),
              departures,
              JdkLinearity.holdsFor(tree, departures));
      boolean isPlain = departures.areNone() && !router.settings.audits();
      if (tree.facts().has(Facts.IRREGULAR)) {
        reporter().noteEngine(Tally.Engine.BACKTRACKING);
      } else {
        shortLength = Budget.STRIDE / tree.states() + 1;
        if (isPlain && tree.groupCount() == 0) {
          filledOpening = made.plan.filledOpening(new Search("", 0, router.policy.limits()));
        }
      }
      plainPlan = isPlain ? made.plan : null;
      prepared = made;
      return made;
    } finally {
      LockstepGuard.exit();
    }
  }

  /**
   * Deals with what a search threw. A stop goes to the caller, and so does what its own text may
   * have thrown. Anything else is the agent's fault, and must not become the application's.
   */
  void throwOrLeaveToJdk(Throwable thrown, CharSequence text) {
    if (thrown instanceof RuntimeException ofCaller
        && (thrown instanceof MatchStoppedException || !(text instanceof String))) {
      throw ofCaller;
    }
    leaveToJdk(thrown);
  }

  private void leaveToJdk(Throwable cause) {
    isOnJdk = true;
    prepared = null;
    plainPlan = null;
    filledOpening = null;
    shortLength = 0;
    reporter().noteEngine(Tally.Engine.JDK);
    // The message of a fault might quote the text.
    String why =
        cause instanceof Refusal refusal
            ? refusal.getMessage()
            : "Lockstep failed with " + cause.getClass().getName() + origin(cause);
    reporter().once("left on the JDK", why);
  }

  private static String origin(Throwable fault) {
    StackTraceElement[] trace = fault.getStackTrace();
    return trace.length == 0 ? "" : " at " + trace[0];
  }
}
