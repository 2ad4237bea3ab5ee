package dev.lockstep.perf;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.measure.Score;
import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Workload;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
  private final Scoreboard results =
      new Scoreboard(
          Suite.SPEED,
          Stream.of("g/a", "g/<b&>")
              .map(name -> new Workload(name, Model.COUNT, 0, List.of("a"), Path.of("text"), 1, 0))
              .toList(),
          List.of(Contender.JDK, Contender.LOCKSTEP, Contender.RE2J),
          List.of(
              List.of(Score.of(1000), Score.of(8e6)),
              List.of(Score.of(500), Score.of(1e6)),
              List.of(Score.of(4000), Score.failed("refused"))));

  @Test
  void tableHasRatiosAndMeansOverWhatEachEngineRan() {
    assertThat(TextReport.of(results))
        .isEqualTo(
            """

            Time for one pass (times as fast as java.util.regex)

            | workload | java.util.regex |        Lockstep |            RE2/J |
            | -------- | --------------: | --------------: | ---------------: |
            | g/a      |         1.00 µs |  500 ns (2.00×) | 4.00 µs (0.250×) |
            | g/<b&>   |         8.00 ms | 1.00 ms (8.00×) |          refused |

            | geometric mean (worst) |      Lockstep |                     RE2/J |
            | ---------------------- | ------------: | ------------------------: |
            | g/                     | 4.00× (2.00×) | 0.250× (0.250×) on 1 of 2 |
            """);
  }

  @Test
  void chartIsWellFormedAndHasADotForEachRatio() throws Exception {
    Document chart =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(Chart.svg(List.of(results), "caption"))));

    int legendDots = 2;
    assertThat(chart.getElementsByTagName("circle").getLength()).isEqualTo(legendDots + 3);
    assertThat(chart.getDocumentElement().getTextContent()).contains("g/<b&>", "8.00×", "caption");
  }
}
