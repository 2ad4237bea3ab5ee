package dev.lockstep.fuzz.internal.campaign;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks what holds whichever peers are chosen: compiling ends in a pattern or a refusal, and
 * {@code hitEnd} and {@code requireEnd} keep their promises when more input does come.
 */
public final class Promises implements Peer {
  @Override
  public String name() {
    return "promises";
  }

  @Override
  public List<Verdict> judge(List<CallRun> runs) {
    return runs.stream().map(Promises::judge).toList();
  }

  private static Verdict judge(CallRun run) {
    if (run.subject.crash() != null) {
      return new Verdict.Disagreed(Verdict.COMPILING, true);
    }
    Verdict verdict = Verdict.Plain.SKIPPED;
    CallRun.@Nullable Search search = null;
    for (int i = 0; i < run.steps.size(); i++) {
      CallRun.Step step = run.steps.get(i);
      if (!step.call().op().isPromise()) {
        search = step.search();
      } else if (search != null && !step.result().equals(true)) {
        if (!step.result().equals(false) || isBroken(step.call(), search)) {
          return new Verdict.Disagreed(i, true);
        }
        verdict = Verdict.Plain.AGREED;
      }
    }
    return verdict;
  }

  /** Whether more input does what a result of false has ruled out. */
  private static boolean isBroken(Call promise, CallRun.Search search) {
    Request request = search.request();
    if (request.regionEnd() < request.text().length()) {
      return false;
    }
    Answer before = search.expected();
    Answer after = search.with(request.extendedBy(promise.string())).expected();
    if (before.equals(Answer.SKIPPED) || after.equals(Answer.SKIPPED) || before.equals(after)) {
      return false;
    }
    return promise.op() == Call.Op.HIT_END || after.equals(Answer.NO_MATCH);
  }
}
