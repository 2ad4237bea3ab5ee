package dev.lockstep.perf;

import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.measure.Score;
import dev.lockstep.perf.workload.Workload;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The scores of one suite.
 *
 * @param contenders the columns, of which the first is the baseline
 * @param scores by column, then by workload
 */
record Scoreboard(
    Suite suite, List<Workload> workloads, List<Contender> contenders, List<List<Score>> scores) {

  /** The ratios of one column over the workloads of a group that both it and the baseline ran. */
  record Summary(double geometricMean, double worst, long count) {}

  Score score(int row, int column) {
    return scores.get(column).get(row);
  }

  boolean hasRatios() {
    return suite.metric().isTime() && contenders.size() > 1;
  }

  /** How many times as fast as the baseline. */
  OptionalDouble ratio(int row, int column) {
    return score(row, 0).isMeasured() && score(row, column).isMeasured()
        ? OptionalDouble.of(score(row, 0).value() / score(row, column).value())
        : OptionalDouble.empty();
  }

  List<String> groups() {
    return workloads.stream().map(Workload::group).distinct().toList();
  }

  int[] rows(String group) {
    return IntStream.range(0, workloads.size())
        .filter(row -> workloads.get(row).group().equals(group))
        .toArray();
  }

  Summary summary(String group, int column) {
    DoubleSummaryStatistics logs =
        IntStream.of(rows(group))
            .mapToObj(row -> ratio(row, column))
            .flatMapToDouble(OptionalDouble::stream)
            .map(Math::log)
            .summaryStatistics();
    return new Summary(Math.exp(logs.getAverage()), Math.exp(logs.getMin()), logs.getCount());
  }

  /** Whether Lockstep has a score everywhere. A peer's failure is a finding, not an error. */
  boolean lockstepHeld() {
    return IntStream.range(0, contenders.size())
        .filter(column -> !contenders.get(column).isPeer())
        .allMatch(column -> scores.get(column).stream().allMatch(Score::isMeasured));
  }
}
