package dev.lockstep.fuzz;

import dev.lockstep.fuzz.Engine.Answer;
import java.util.List;

/** Holds each search against the plain backtracker. */
final class OraclePeer implements Peer {
  @Override
  public String name() {
    return "oracle";
  }

  @Override
  public List<Verdict> judge(List<Run> runs) {
    return runs.stream().map(OraclePeer::judge).toList();
  }

  private static Verdict judge(Run run) {
    Verdict verdict = Verdict.Plain.SKIPPED;
    for (int i = 0; i < run.steps.size(); i++) {
      Run.Step step = run.steps.get(i);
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
