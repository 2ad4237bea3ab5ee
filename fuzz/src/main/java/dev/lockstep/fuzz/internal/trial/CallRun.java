package dev.lockstep.fuzz.internal.trial;

import dev.lockstep.MatchLimitException;
import dev.lockstep.fuzz.Case;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.generate.CaseKinds;
import dev.lockstep.fuzz.internal.generate.Variants;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One case: a sequence of calls on one of Lockstep's matchers, with what each returned. */
public final class CallRun {
  /** A search that a call stands for, with the pattern that was in use. */
  public record Search(Case source, Tree tree, Request request) {
    public Search with(Request other) {
      return new Search(source, tree, other);
    }

    /** The oracle's answer, which is SKIPPED if it gives up. */
    public Answer expected() {
      try {
        int[] slots = Oracle.search(tree, request);
        return slots == null ? Answer.NO_MATCH : Answer.match(slots);
      } catch (Oracle.GaveUp tooLong) {
        return Answer.SKIPPED;
      }
    }
  }

  public record Step(Call call, Object result, @Nullable Search search) {}

  public final TunedPattern subject;
  public final Case source;
  public final List<Step> steps = new ArrayList<>();
  private final MatcherModel cursor;
  private @Nullable AnyMatcher session;
  private Case inUse;
  private @Nullable Tree tree;

  public CallRun(TunedPattern subject, String text) {
    this.subject = subject;
    this.source = Variants.withText(subject.source, text);
    this.cursor = new MatcherModel(text);
    this.session = subject.open(text);
    this.inUse = source;
    this.tree = subject.tree();
  }

  /** The same calls on a pattern compiled afresh. */
  public static CallRun of(Case source, String tuning, List<Call> calls) {
    CallRun run = new CallRun(new TunedPattern(source, tuning), source.text());
    calls.forEach(run::call);
    return run;
  }

  /** The text that the matcher reads now. */
  String text() {
    return cursor.text();
  }

  public List<Call> calls() {
    return steps.stream().map(Step::call).toList();
  }

  /**
   * Makes a call, and returns whether it found a match. Does nothing if the pattern was refused, or
   * once a pattern that needs backtracking has met a limit.
   */
  boolean call(Call call) {
    if (session == null || tree == null) {
      return false;
    }
    Object result = session.run(call);
    if (result instanceof AnyMatcher.Thrown thrown
        && thrown.type() == MatchLimitException.class
        && tree.facts().has(Facts.IRREGULAR)) {
      session = null;
      return false;
    }
    if (call.op() == Call.Op.USE_PATTERN) {
      inUse = Variants.withRegex(inUse, call.string(), 0);
      tree = Objects.requireNonNull(CaseKinds.tree(inUse));
    }
    Request request = cursor.follow(call, result);
    if (request != null && tree.facts().has(Facts.HAS_KEEP) && isEmptyAfter(request, result)) {
      // Whether it consumed text before its \K, and so where the next search starts, is not seen.
      cursor.lose();
    }
    Search search =
        request == null ? null : new Search(Variants.withText(inUse, text()), tree, request);
    steps.add(new Step(call, result, search));
    return result instanceof Answer answer && answer.kind() == Answer.Kind.MATCH;
  }

  private static boolean isEmptyAfter(Request request, Object result) {
    return result instanceof Answer answer
        && answer.kind() == Answer.Kind.MATCH
        && answer.bounds().get(0).equals(answer.bounds().get(1))
        && answer.bounds().get(1) > request.from();
  }

  /** Calls {@code find()} until it fails. */
  void findAll() {
    // The bound stops a matcher that does not advance.
    int most = 2 * text().length() + 2;
    while (call(Call.FIND) && most > 0) {
      most--;
    }
  }

  /** The first calls again, with every search in them made on its own and its groups read. */
  public CallRun withSearchesShown(int callCount) {
    CallRun shown = new CallRun(subject, source.text());
    if (steps.get(callCount - 1).call().op().effect == Call.Effect.ON_PATTERN) {
      shown.findAll();
      return shown;
    }
    for (Step step : steps.subList(0, callCount)) {
      switch (step.call().op()) {
        case FIND_UNREAD -> shown.call(Call.FIND);
        case RESULTS -> shown.findAll();
        case REPLACE_FIRST, REPLACE_ALL, REPLACE_ALL_BY -> {
          shown.call(Call.of(Call.Op.RESET));
          if (step.call().op() == Call.Op.REPLACE_FIRST
              || step.result() instanceof AnyMatcher.Thrown) {
            shown.call(Call.FIND);
          } else {
            shown.findAll();
          }
        }
        default -> {
          if (step.call().op().effect != Call.Effect.ON_PATTERN) {
            shown.call(step.call());
          }
        }
      }
    }
    return shown;
  }
}
