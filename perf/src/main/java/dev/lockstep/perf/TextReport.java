package dev.lockstep.perf;

import dev.lockstep.perf.measure.Metric;
import dev.lockstep.perf.measure.Score;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Writes results as tables that read well on a terminal and are also Markdown. */
final class TextReport {
  private TextReport() {}

  static String of(Scoreboard results) {
    StringBuilder out = new StringBuilder("\n").append(results.suite().title());
    if (results.hasRatios()) {
      out.append(" (times as fast as ").append(results.contenders().get(0).label()).append(')');
    }
    out.append("\n\n").append(table(scores(results)));
    // A mean over sizes that were picked to hurt would say nothing.
    if (results.hasRatios() && results.suite() != Suite.GROWTH) {
      out.append('\n').append(table(means(results)));
    }
    return out.toString();
  }

  private static List<List<String>> scores(Scoreboard results) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("workload", 0, results, column -> results.contenders().get(column).label()));
    for (int i = 0; i < results.workloads().size(); i++) {
      int row = i;
      rows.add(
          row(
              results.workloads().get(row).name(),
              0,
              results,
              column -> score(results, row, column)));
    }
    return rows;
  }

  private static String score(Scoreboard results, int row, int column) {
    Score score = results.score(row, column);
    if (!score.isMeasured()) {
      return score.failure();
    }
    String value = results.suite().metric().format(score.value());
    OptionalDouble ratio = results.ratio(row, column);
    return column > 0 && results.hasRatios() && ratio.isPresent()
        ? value + " (" + Metric.threeDigits(ratio.getAsDouble()) + "×)"
        : value;
  }

  private static List<List<String>> means(Scoreboard results) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            "geometric mean (worst)",
            1,
            results,
            column -> results.contenders().get(column).label()));
    for (String group : results.groups()) {
      rows.add(
          row(
              group.isEmpty() ? "ungrouped" : group,
              1,
              results,
              column -> mean(results, group, column)));
    }
    return rows;
  }

  private static String mean(Scoreboard results, String group, int column) {
    Scoreboard.Summary summary = results.summary(group, column);
    if (summary.count() == 0) {
      return "-";
    }
    int all = results.rows(group).length;
    return Metric.threeDigits(summary.geometricMean())
        + "× ("
        + Metric.threeDigits(summary.worst())
        + "×)"
        + (summary.count() < all ? " on " + summary.count() + " of " + all : "");
  }

  private static List<String> row(
      String name, int firstColumn, Scoreboard results, IntFunction<String> cell) {
    List<String> cells = new ArrayList<>(List.of(name));
    IntStream.range(firstColumn, results.contenders().size()).mapToObj(cell).forEach(cells::add);
    return cells;
  }

  private static String table(List<List<String>> rows) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    List<String> rule =
        IntStream.range(0, widths.length)
            .mapToObj(column -> "-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":"))
            .toList();
    StringBuilder out = new StringBuilder(line(rows.get(0), widths)).append(line(rule, widths));
    rows.stream().skip(1).forEach(row -> out.append(line(row, widths)));
    return out.toString();
  }

  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder("|");
    for (int column = 0; column < widths.length; column++) {
      String cell = cells.get(column);
      String padding = " ".repeat(widths[column] - cell.length());
      line.append(' ').append(column == 0 ? cell + padding : padding + cell).append(" |");
    }
    return line.append('\n').toString();
  }
}
