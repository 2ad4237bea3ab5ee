package dev.lockstep.fuzz.internal.jdk;

import dev.lockstep.fuzz.Engine.Answer;
import dev.lockstep.fuzz.internal.oracle.JdkModel;
import dev.lockstep.fuzz.internal.oracle.Request;
import dev.lockstep.fuzz.internal.trial.AnyMatcher;
import dev.lockstep.fuzz.internal.trial.Call;
import dev.lockstep.fuzz.internal.trial.CallRun;
import dev.lockstep.fuzz.internal.trial.Verdict;
import dev.lockstep.search.Search.Mode;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Recognises the known ways in which a call on the JDK's matcher has another result. */
final class JdkDepartures {
  private static final AnyMatcher.Thrown READ_PAST_END =
      new AnyMatcher.Thrown(StringIndexOutOfBoundsException.class);
  private static final AnyMatcher.Thrown READ_PAST_REGION =
      new AnyMatcher.Thrown(IndexOutOfBoundsException.class);

  private JdkDepartures() {}

  /** The step is the first to differ. If it is a search, the oracle agrees with Lockstep. */
  static Optional<String> ofCall(CallRun run, Verdict.Disagreed difference) {
    CallRun.Step step = run.steps.get(difference.step());
    CallRun.Search search = step.search();
    if (isSnapshotWithoutGroups(step, difference.expected())) {
      return Optional.of("snapshot-without-groups");
    } else if (isPartialAppend(run, difference)) {
      return Optional.of("partial-append");
    } else if (run.source.regex().contains("\\b{g}")
        && (difference.expected().equals(READ_PAST_END)
            || (difference.expected().equals(READ_PAST_REGION)
                && search != null
                && search.request().splitsPair(search.request().regionEnd())))) {
      // It looks for the next cluster from where the last match ended, even at the end.
      return Optional.of("grapheme-boundary");
    }
    if (search != null && difference.expected() instanceof Answer theirs) {
      return JdkModel.explain(search.tree(), search.request(), theirs.bounds())
          .or(() -> JdkClusters.ofSearch(search.source(), search.request()))
          .or(() -> afterFailure(run, difference.step(), search, theirs))
          .or(() -> OtherJdks.ofSearch(search.source()))
          .or(() -> OtherJdks.ofBackreference(search));
    }
    return search != null
        ? OtherJdks.ofBackreference(search)
        : OtherJdks.ofException(step, difference.expected());
  }

  /** {@code toMatchResult} fails on a match whose groups were dropped, as by {@code usePattern}. */
  private static boolean isSnapshotWithoutGroups(CallRun.Step step, Object theirs) {
    return step.call().op() == Call.Op.TO_MATCH_RESULT
        && step.result() instanceof Answer ours
        && ours.bounds().get(0) < 0
        && theirs.equals(READ_PAST_END);
  }

  /** A replacement that names a group that does not exist leaves its first part in the builder. */
  private static boolean isPartialAppend(CallRun run, Verdict.Disagreed difference) {
    CallRun.Step tail = run.steps.get(difference.step());
    AnyMatcher.Thrown noSuchGroup = new AnyMatcher.Thrown(IndexOutOfBoundsException.class);
    return tail.call().op() == Call.Op.APPEND_TAIL
        && tail.result() instanceof String ours
        && difference.expected() instanceof String theirs
        && isSubsequence(ours, theirs)
        && run.steps.subList(0, difference.step()).stream()
            .filter(step -> step.call().op() == Call.Op.APPEND_REPLACEMENT)
            .anyMatch(step -> step.result().equals(noSuchGroup));
  }

  private static boolean isSubsequence(String part, String whole) {
    int found = 0;
    for (int at = 0; at < whole.length() && found < part.length(); at++) {
      found += whole.charAt(at) == part.charAt(found) ? 1 : 0;
    }
    return found == part.length();
  }

  /**
   * The JDK keeps the end of the last match in a field that its inner atoms also write. After a
   * search that failed, {@code find()} and {@code \G} go on from whatever was left there.
   */
  private static Optional<String> afterFailure(
      CallRun run, int step, CallRun.Search search, Answer theirs) {
    if (!followsFailure(run, step)) {
      return Optional.empty();
    }
    Request request = search.request();
    List<Request> moved =
        IntStream.rangeClosed(0, request.text().length())
            .mapToObj(left -> request.movedTo(resumedAt(request, left), left))
            .toList();
    boolean explained =
        moved.stream().anyMatch(from -> search.with(from).expected().equals(theirs))
            || JdkModel.explain(search.tree(), moved, theirs.bounds()).isPresent();
    return explained ? Optional.of("position-after-failure") : Optional.empty();
  }

  private static int resumedAt(Request request, int lastEnd) {
    return request.mode() == Mode.FIND ? Math.max(lastEnd, request.regionStart()) : request.from();
  }

  private static boolean followsFailure(CallRun run, int step) {
    for (int i = step; i > 0; i--) {
      switch (run.steps.get(i).call().op()) {
        case FIND_FROM, REGION, RESET, RESET_TO -> {
          if (!(run.steps.get(i).result() instanceof AnyMatcher.Thrown)) {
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
