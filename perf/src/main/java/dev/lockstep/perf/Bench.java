package dev.lockstep.perf;

import dev.lockstep.perf.generated.GeneratedWorkloads;
import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.measure.Effort;
import dev.lockstep.perf.measure.Score;
import dev.lockstep.perf.measure.WorkerProcess;
import dev.lockstep.perf.workload.AppCall;
import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Workload;
import dev.lockstep.perf.workload.WorkloadFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A run of benchmarks.
 *
 * @param file the workloads, or null to generate them
 * @param filter only workloads whose name contains this are run
 * @param quick whether to fit each suite into about a minute, with one JVM for each contender
 * @param seconds the time for each measurement, or null for the default
 * @param chart where to write a chart, or null for none
 */
public record Bench(
    @Nullable Path file,
    List<Suite> suites,
    Set<Engine> engines,
    String filter,
    boolean quick,
    @Nullable Double seconds,
    @Nullable Path chart) {

  /** Prints a table for each suite, and returns whether Lockstep got every answer right. */
  public boolean run(PrintWriter out, PrintWriter progress) throws IOException {
    try (GeneratedWorkloads generated = new GeneratedWorkloads()) {
      List<Scoreboard> all = new ArrayList<>();
      for (Suite suite : suites) {
        Path source = file == null || suite == Suite.GROWTH ? generated.file() : file;
        Scoreboard results = measure(suite, source, progress);
        if (!results.workloads().isEmpty()) {
          if (all.isEmpty()) {
            out.println(environment());
          }
          all.add(results);
          out.print(TextReport.of(results));
          out.flush();
        }
      }
      if (all.isEmpty()) {
        throw new IOException("no workload fits the chosen suites and filter");
      }
      if (chart != null) {
        Files.writeString(chart, Chart.svg(all, environment()));
      }
      return all.stream().allMatch(Scoreboard::lockstepHeld);
    }
  }

  private Scoreboard measure(Suite suite, Path source, PrintWriter progress) throws IOException {
    List<Workload> workloads = WorkloadFile.read(source);
    List<Integer> rows =
        IntStream.range(0, workloads.size())
            .filter(row -> suite.includes(workloads.get(row)))
            .filter(row -> workloads.get(row).name().contains(filter))
            .limit(suite.maxWorkloads())
            .boxed()
            .toList();
    for (int row : rows) {
      if (workloads.get(row).model() == Model.REPLAY) {
        // A bad call is an error in the file, which a worker would report as an engine's failure.
        AppCall.read(workloads.get(row).textFile());
      }
    }
    List<Contender> contenders = rows.isEmpty() ? List.of() : suite.contenders(engines);
    Effort effort = effort(rows.size() * contenders.size());
    List<List<Score>> scores = new ArrayList<>();
    for (Contender contender : contenders) {
      progress.println(suite + ": measuring " + contender.label());
      progress.flush();
      scores.add(WorkerProcess.measure(source, rows, contender, suite.metric(), effort));
    }
    return new Scoreboard(suite, rows.stream().map(workloads::get).toList(), contenders, scores);
  }

  private Effort effort(int measurements) {
    Effort effort = quick ? Effort.quick(measurements) : Effort.FULL;
    return seconds == null ? effort : new Effort(seconds, effort.forked());
  }

  private String environment() {
    List<String> facts = new ArrayList<>();
    facts.add("JDK " + System.getProperty("java.version"));
    facts.add(System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    facts.add(Runtime.getRuntime().availableProcessors() + " processors");
    facts.add(quick ? "one JVM for each engine" : "one JVM for each measurement");
    facts.addAll(WorkerProcess.jvmFlags());
    return String.join(", ", facts);
  }
}
