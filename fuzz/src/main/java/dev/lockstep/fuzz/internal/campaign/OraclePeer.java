package dev.lockstep.fuzz.internal.campaign;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Peer;
import dev.lockstep.fuzz.internal.trial.Verdict;
import java.util.List;

/** Holds each search against the plain backtracker. */
public final class OraclePeer implements Peer {
  @Override
  public String name() {
    return "oracle";
  }

  @Override
  public List<Verdict> judge(List<CallRun> runs) {
    return runs.stream().map(OraclePeer::judge).toList();
  }

  private static Verdict judge(CallRun run) {
    Verdict verdict = Verdict.Plain.SKIPPED;
    for (int i = 0; i < run.steps.size(); i++) {
      CallRun.Step step = run.steps.get(i);
      if (step.search() != null) {
        Answer expected = step.search().expected();
        if (expected.equals(Answer.SKIPPED)) {
          return Verdict.Plain.SKIPPED;
        } else if (!expected.equals(step.result())) {
          return new Verdict.Disagreed(i, expected);
        }
        verdict = Verdict.Plain.AGREED;
      }
    }
    return verdict;
  }
}
