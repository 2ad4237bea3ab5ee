package dev.lockstep.perf;

import dev.lockstep.perf.measure.Metric;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Draws ratios as SVG: a panel for each suite, a row for each workload, and a log scale. */
final class Chart {
  private static final int WIDTH = 860;
  private static final int MARGIN = 16;
  private static final int PLOT_LEFT = 250;
  private static final int PLOT_RIGHT = WIDTH - 90;
  private static final int ROW = 16;

  /** Told apart by colour-blind readers too. */
  private static final List<String> COLOURS = List.of("#0072b2", "#e69f00", "#009e73", "#cc79a7");

  private final StringBuilder body = new StringBuilder();
  private int y = MARGIN;

  /** Maps ratios from one power of ten to another onto the plot. */
  private record Scale(int lowPower, int highPower) {
    static Scale around(Scoreboard results) {
      DoubleSummaryStatistics powers =
          IntStream.range(0, results.workloads().size())
              .boxed()
              .flatMap(
                  row ->
                      IntStream.range(1, results.contenders().size())
                          .mapToObj(column -> results.ratio(row, column)))
              .flatMapToDouble(OptionalDouble::stream)
              .map(Math::log10)
              .summaryStatistics();
      return new Scale(
          (int) Math.floor(Math.min(-1, powers.getMin())),
          (int) Math.ceil(Math.max(1, powers.getMax())));
    }

    long x(double ratio) {
      double share = (Math.log10(ratio) - lowPower) / (highPower - lowPower);
      return Math.round(PLOT_LEFT + share * (PLOT_RIGHT - PLOT_LEFT));
    }
  }

  private Chart() {}

  static String svg(List<Scoreboard> suites, String caption) {
    Chart chart = new Chart();
    suites.stream().filter(Scoreboard::hasRatios).forEach(chart::panel);
    chart.text(MARGIN, "fill='#555'", caption);
    return String.format(
        Locale.ROOT,
        """
        <svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d' \
        font-family='sans-serif' font-size='11'>
        <rect width='100%%' height='100%%' fill='white'/>
        %3$s</svg>
        """,
        WIDTH,
        chart.y + MARGIN,
        chart.body);
  }

  private void panel(Scoreboard results) {
    String baseline = results.contenders().get(0).label();
    text(
        MARGIN,
        "font-size='14' font-weight='bold'",
        results.suite() + ": times as fast as " + baseline);
    y += ROW + 6;
    for (int column = 1; column < results.contenders().size(); column++) {
      int x = PLOT_LEFT + (column - 1) * 120;
      dot(x, column);
      text(x + 9, "", results.contenders().get(column).label());
    }
    y += ROW + 4;
    Scale scale = Scale.around(results);
    grid(scale, results.workloads().size());
    for (int row = 0; row < results.workloads().size(); row++) {
      y += ROW;
      row(results, row, scale);
    }
    y += 2 * ROW;
  }

  private void grid(Scale scale, int rows) {
    for (int power = scale.lowPower(); power <= scale.highPower(); power++) {
      double ratio = Math.pow(10, power);
      long x = scale.x(ratio);
      String label = String.format(Locale.ROOT, "%,." + Math.max(0, -power) + "f×", ratio);
      text(x, "text-anchor='middle'", label);
      line(x, y + ROW / 2, x, y + ROW / 2 + rows * ROW, power == 0 ? "#333" : "#ddd");
    }
  }

  private void row(Scoreboard results, int row, Scale scale) {
    text(PLOT_LEFT - 12, "text-anchor='end'", results.workloads().get(row).name());
    line(PLOT_LEFT, y, PLOT_RIGHT, y, "#eee");
    for (int column = results.contenders().size() - 1; column > 0; column--) {
      OptionalDouble ratio = results.ratio(row, column);
      if (ratio.isPresent()) {
        dot(scale.x(ratio.getAsDouble()), column);
      }
    }
    OptionalDouble first = results.ratio(row, 1);
    if (first.isPresent()) {
      text(
          PLOT_RIGHT + 12,
          "fill='" + COLOURS.get(0) + "'",
          Metric.threeDigits(first.getAsDouble()) + "×");
    } else {
      text(PLOT_RIGHT + 12, "fill='#555'", "no ratio");
    }
  }

  private void dot(long x, int column) {
    body.append(
        String.format(
            Locale.ROOT,
            "<circle cx='%d' cy='%d' r='4' fill='%s'/>\n",
            x,
            y,
            COLOURS.get(column - 1)));
  }

  private void line(long x1, int y1, long x2, int y2, String colour) {
    body.append(
        String.format(
            Locale.ROOT, "<path d='M%d %dL%d %d' stroke='%s'/>\n", x1, y1, x2, y2, colour));
  }

  private void text(long x, String attributes, String content) {
    String escaped =
        content
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replaceAll("\\p{Cntrl}", " ");
    body.append(
        String.format(
            Locale.ROOT, "<text x='%d' y='%d' %s>%s</text>\n", x, y + 4, attributes, escaped));
  }
}
