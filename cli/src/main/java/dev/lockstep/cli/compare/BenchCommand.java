package dev.lockstep.cli.compare;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.perf.Bench;
import dev.lockstep.perf.Engine;
import dev.lockstep.perf.Suite;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description = "Measure Lockstep beside java.util.regex, RE2/J and Joni.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep bench --quick",
      "  lockstep bench --quick --suite growth,memory",
      "  lockstep bench --engine jdk,lockstep --suite start,warmup",
      "  lockstep bench --engine jdk,lockstep --svg speed.svg workloads.tsv",
      "",
      "Exit code: 0 if Lockstep gave every right answer, 1 if not, 2 on an error."
    })
public final class BenchCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A workloads file. Without one, the data is generated.")
  private @Nullable Path file;

  @Option(
      names = "--suite",
      split = ",",
      paramLabel = "SUITE",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: speed.")
  private List<Suite> suites = List.of(Suite.SPEED);

  @Option(
      names = "--engine",
      split = ",",
      paramLabel = "ENGINE",
      description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
  private Set<Engine> engines = Set.of(Engine.values());

  @Option(
      names = "--filter",
      paramLabel = "TEXT",
      description = "Run only the workloads whose name contains TEXT.")
  private String filter = "";

  @Option(
      names = "--quick",
      description = "Take about a minute for a suite, with one JVM for each engine.")
  private boolean quick;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description = "Time for each measurement, warm-up included. Default: 4; less with --quick.")
  private @Nullable Double seconds;

  @Option(names = "--svg", paramLabel = "FILE", description = "Also draw the ratios as a chart.")
  private @Nullable Path chart;

  private final Terminal terminal;

  public BenchCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    if (seconds != null && !(seconds >= 0.01 && seconds <= 600)) {
      throw new ParameterException(command, "--seconds must be from 0.01 to 600");
    }
    // Found now, and not after minutes of measuring.
    if (chart != null && !canWrite(chart)) {
      throw new ParameterException(command, "--svg: cannot write " + chart);
    }
    // In explain, --svg takes no value, so a workloads file may follow it by mistake.
    if (chart != null && holdsSomethingElse(chart)) {
      throw new ParameterException(
          command, "--svg would overwrite " + chart + "; give the chart a name that ends in .svg");
    }
    Bench bench = new Bench(file, suites, engines, filter, quick, seconds, chart);
    PrintWriter progress = new PrintWriter(terminal.errors(), true, UTF_8);
    return bench.run(terminal.writer(), progress) ? ExitCode.OK : ExitCode.NEGATIVE;
  }

  private static boolean holdsSomethingElse(Path chart) throws IOException {
    return !chart.toString().endsWith(".svg")
        && Files.isRegularFile(chart)
        && Files.size(chart) > 0;
  }

  private static boolean canWrite(Path path) {
    Path folder = path.toAbsolutePath().getParent();
    return Files.exists(path)
        ? !Files.isDirectory(path) && Files.isWritable(path)
        : folder != null && Files.isDirectory(folder) && Files.isWritable(folder);
  }
}
