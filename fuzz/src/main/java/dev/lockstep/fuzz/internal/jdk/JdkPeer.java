package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.oracle.Oracle;
import dev.lockstep.fuzz.internal.trial.AnyMatcher;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.TunedPattern;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Repeats every call on the running JDK's {@code java.util.regex}. */
public final class JdkPeer implements Peer {
  private static final AnyMatcher.Api API = new AnyMatcher.Api(Pattern.class, Matcher.class);

  @Override
  public String name() {
    return "jdk";
  }

  @Override
  public Optional<Syntax> syntax() {
    return Optional.of(Syntax.JAVA);
  }

  @Override
  public List<Verdict> judge(List<CallRun> runs) {
    TunedPattern subject = runs.get(0).subject;
    Pattern pattern;
    try {
      pattern = Pattern.compile(subject.source.regex(), subject.source.flags());
    } catch (PatternSyntaxException refusal) {
      Verdict verdict =
          subject.tree() == null
              ? Verdict.Plain.AGREED
              : Verdict.excusedOr(
                  JdkSyntax.whyRefused(subject.source),
                  new Verdict.Disagreed(Verdict.COMPILING, false));
      return runs.stream().map(run -> verdict).toList();
    } catch (RuntimeException | StackOverflowError crash) {
      return runs.stream().<Verdict>map(run -> Verdict.Plain.SKIPPED).toList();
    }
    return runs.stream().map(run -> judge(pattern, run)).toList();
  }

  private static Verdict judge(Pattern pattern, CallRun run) {
    if (run.subject.tree() == null) {
      return Verdict.excusedOr(
          Optional.ofNullable(run.subject.refusal())
              .flatMap(refusal -> JdkSyntax.whyAccepted(run.source, refusal)),
          new Verdict.Disagreed(Verdict.COMPILING, true));
    }
    Verdict verdict = compare(pattern, run);
    if (!(verdict instanceof Verdict.Disagreed difference)) {
      return verdict;
    }
    // A departure shows in a search, so look for the first search on which the two differ.
    CallRun shown = run.withSearchesShown(difference.step() + 1);
    Verdict first = compare(pattern, shown);
    if (!(first instanceof Verdict.Disagreed cause)) {
      return first == Verdict.Plain.SKIPPED
          ? first
          : Verdict.excusedOr(JdkDepartures.ofCall(run, difference), difference);
    }
    CallRun.Step step = shown.steps.get(cause.step());
    if (step.search() != null) {
      Answer expected = step.search().expected();
      if (expected.equals(Answer.SKIPPED)) {
        return Verdict.Plain.SKIPPED;
      } else if (!expected.equals(step.result())) {
        return difference;
      }
    }
    try {
      return Verdict.excusedOr(JdkDepartures.ofCall(shown, cause), difference);
    } catch (Oracle.GaveUp tooLong) {
      return Verdict.Plain.SKIPPED;
    }
  }

  private static Verdict compare(Pattern pattern, CallRun run) {
    String text = run.source.text();
    Matcher matcher = pattern.matcher(metered(text));
    AnyMatcher session =
        new AnyMatcher(API, pattern, matcher, text, Pattern::compile, JdkPeer::metered);
    for (int i = 0; i < run.steps.size(); i++) {
      CallRun.Step step = run.steps.get(i);
      Object theirs = step.call().op().isPromise() ? step.result() : session.run(step.call());
      if (AnyMatcher.wasStopped(theirs)) {
        return Verdict.Plain.SKIPPED;
      } else if (theirs != AnyMatcher.Special.MISSING && !theirs.equals(step.result())) {
        return new Verdict.Disagreed(i, theirs);
      }
    }
    return Verdict.Plain.AGREED;
  }

  private static CharSequence metered(String text) {
    return WatchedText.metered(text, 200_000);
  }
}
