package dev.lockstep.agent.route;

import static dev.lockstep.agent.jdk.LockstepRoute.MATCH;
import static dev.lockstep.agent.jdk.LockstepRoute.UNANSWERED;

import dev.lockstep.agent.report.LogText;
import dev.lockstep.text.Budget;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Does what enforcing would do, reports a stop or a difference, and gives the caller the JDK's
 * answer. It does so for every operation that a limit could stop, and for a sample of the rest.
 */
final class AuditedMatcherState extends MatcherState {
  /** A short operation stays far below this many steps, and this many bytes. */
  private static final long ROOM_FOR_SHORT = 1_000_000;

  private boolean isRehearsed;

  AuditedMatcherState(Route route) {
    super(route);
  }

  @Override
  void beginOperation() {
    super.beginOperation();
    Budget.Limits limits = policy.limits();
    boolean cannotStop =
        route.isShort(regionEnd() - regionStart())
            && Math.min(limits.maxSteps(), limits.maxMemory()) >= ROOM_FOR_SHORT;
    isRehearsed = !cannotStop || route.operationsBeforeSample-- <= 0;
    if (isRehearsed) {
      route.operationsBeforeSample = route.router.settings.auditInterval() - 1;
    }
  }

  @Override
  boolean answer(int request, int from) {
    if (!Route.isPassive(text())) {
      return answerReadingOnce(request, from);
    }
    int outcome = isRehearsed ? rehearse(request, from) : UNANSWERED;
    if (outcome == UNANSWERED) {
      return watchJdk(request, from);
    } else if (jdkAnswered()) {
      return outcome == MATCH;
    }
    int[] ours = outcome == MATCH ? groups().clone() : null;
    // Enforcing would not have run the JDK, so its steps are no part of the operation.
    long steps = meter().operationSteps();
    boolean found = watchJdk(request, from);
    meter().resumeOperation(steps);
    compare(request, from, found ? groups() : null, ours);
    return found;
  }

  /** Enforcing would ask the JDK first too, so nothing is missed unless that takes long. */
  private boolean answerReadingOnce(int request, int from) {
    boolean mayStop = route.prepared() != null || route.limitsJdk();
    boolean found = watchJdk(request, from);
    long safe = Math.min(JdkMeter.FREE_STEPS, policy.limits().maxSteps() / JdkMeter.TRIAL_SHARE);
    if (mayStop && meter().operationSteps() > safe) {
      route.reporter().once("not compared", "a long text of its own type is not read twice");
    }
    return found;
  }

  private int rehearse(int request, int from) {
    try {
      return enforce(request, from);
    } catch (Budget.Exhausted limit) {
      isRehearsed = false;
      long nanos = abandon();
      if (limit.limit() == Budget.Cause.STEPS && limit.value() < policy.requested().maxSteps()) {
        String why = "stopped at the limit of " + limit.value() + " steps (auditSteps)";
        route.reporter().once("not compared", why);
      } else {
        route.reporter().reportWouldStop(limit, request, text().length(), nanos);
      }
      return UNANSWERED;
    } catch (StackOverflowError deep) {
      // The checkpoints of a limited search take stack, so the JDK alone may still have enough.
      isRehearsed = false;
      abandon();
      route.reporter().once("not compared", "enforcing would overflow the stack");
      return UNANSWERED;
    }
  }

  /** The groups are null for no match. */
  private void compare(int request, int from, int @Nullable [] theirs, int @Nullable [] ours) {
    boolean differs = !Arrays.equals(theirs, ours);
    route.reporter().addComparison(differs);
    if (differs) {
      String search = Reporter.call(request) + " from " + from + " to " + regionEnd();
      if (route.router.settings.showsText()) {
        search += " in \"" + LogText.of(text(), from, regionEnd()) + "\"";
      }
      String answers = "the JDK gives " + spans(theirs) + ", and Lockstep " + spans(ours);
      route.reporter().once("answers differ", search + ": " + answers);
    }
  }

  private String spans(int @Nullable [] groups) {
    if (groups == null) {
      return "no match";
    }
    StringBuilder spans = new StringBuilder();
    for (int i = 0; i <= 2 * route.jdkGroupCount(); i += 2) {
      spans.append(i > 0 ? " " : "").append(groups[i] < 0 ? "-" : groups[i] + "-" + groups[i + 1]);
    }
    return LogText.of(spans, 0, spans.length());
  }
}
