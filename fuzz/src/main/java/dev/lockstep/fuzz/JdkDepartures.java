package dev.lockstep.fuzz;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.JdkModel;
import dev.lockstep.fuzz.internal.Request;
import dev.lockstep.nfa.Search.Mode;
import java.util.Optional;

/** Recognises the known ways in which a call on the JDK's matcher has another result. */
final class JdkDepartures {
  private JdkDepartures() {}

  /** The step is the first to differ. If it is a search, the oracle agrees with Lockstep. */
  static Optional<String> ofCall(Run run, Verdict.Disagreed difference) {
    Run.Search search = run.steps.get(difference.step()).search();
    if (search == null || !(difference.expected() instanceof Answer theirs)) {
      return Optional.empty();
    }
    return JdkModel.explain(search.tree(), search.request(), theirs.bounds())
        .or(() -> afterFailure(run, difference.step(), search, theirs));
  }

  /**
   * The JDK keeps the end of the last match in a field that its inner atoms also write. After a
   * search that failed, {@code find()} and {@code \G} go on from whatever was left there.
   */
  private static Optional<String> afterFailure(Run run, int step, Run.Search search, Answer theirs) {
    if (!followsFailure(run, step)) {
      return Optional.empty();
    }
    Request request = search.request();
    for (int left = 0; left <= request.text().length(); left++) {
      int from = request.mode() == Mode.FIND ? Math.max(left, request.regionStart()) : request.from();
      Request moved = request.movedTo(from, left);
      if (new Run.Search(search.source(), search.tree(), moved).expected().equals(theirs)
          || JdkModel.explain(search.tree(), moved, theirs.bounds()).isPresent()) {
        return Optional.of("position-after-failure");
      }
    }
    return Optional.empty();
  }

  private static boolean followsFailure(Run run, int step) {
    for (int i = step; i > 0; i--) {
      switch (run.steps.get(i).call().op()) {
        case FIND_FROM, REGION, RESET, RESET_TO -> {
          if (!(run.steps.get(i).result() instanceof Session.Thrown)) {
            return false;
          }
        }
        default -> {}
      }
      if (run.steps.get(i - 1).search() != null) {
        return run.steps.get(i - 1).result().equals(Answer.NO_MATCH);
      }
    }
    return false;
  }
}
