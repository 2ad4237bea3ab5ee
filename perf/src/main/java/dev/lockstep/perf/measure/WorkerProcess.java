package dev.lockstep.perf.measure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.perf.library.Contender;
import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@link Worker}s with this JVM's flags and class path, and collects their scores. */
public final class WorkerProcess {
  private WorkerProcess() {}

  /** Gives one score for each of the file's rows named by index. */
  public static List<Score> measure(
      Path file, List<Integer> rows, Contender contender, Metric metric, Effort effort)
      throws IOException {
    List<Score> scores = new ArrayList<>();
    while (scores.size() < rows.size()) {
      List<String> command = java();
      command.addAll(
          List.of(
              Worker.class.getName(),
              file.toString(),
              contender.name(),
              metric.name(),
              Double.toString(effort.seconds()),
              Boolean.toString(effort.forked())));
      rows.subList(scores.size(), rows.size()).forEach(row -> command.add(row.toString()));
      List<Score> more = run(command);
      scores.addAll(more.isEmpty() ? List.of(Score.failed("crashed")) : more);
    }
    return scores;
  }

  /** Times the first passes over a calls file in one new JVM. */
  static Score coldStart(Path calls, Contender contender, int passes, long answer)
      throws IOException {
    List<String> command = java();
    command.addAll(
        List.of(
            ColdStart.class.getName(),
            calls.toString(),
            contender.name(),
            Integer.toString(passes),
            Long.toString(answer)));
    List<Score> scores = run(command);
    return scores.isEmpty() ? Score.failed("crashed") : scores.get(0);
  }

  /** The flags that the user chose: those of this JVM, less the launcher's for a fast start. */
  public static List<String> jvmFlags() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> !flag.startsWith("-XX:SharedArchiveFile="))
        .filter(
            flag -> !List.of("-Xshare:auto", "-Xlog:disable", "-XX:-UsePerfData").contains(flag))
        .toList();
  }

  private static List<String> java() {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(jvmFlags());
    if (command.stream().noneMatch(flag -> flag.startsWith("-Xms") || flag.startsWith("-Xmx"))) {
      // A heap that is still growing, or being paged in, slows the first workloads up to tenfold.
      command.addAll(List.of("-Xms1g", "-XX:+AlwaysPreTouch"));
    }
    command.add("-Djmh.ignoreLock=true"); // Or another run on this machine would fail this one.
    if (Runtime.version().feature() >= 23) {
      command.add("--sun-misc-unsafe-memory-access=allow"); // JMH would draw a warning.
    }
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    return command;
  }

  private static List<Score> run(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Thread stopper = new Thread(() -> stop(process));
    Runtime.getRuntime().addShutdownHook(stopper);
    try (BufferedReader output = process.inputReader(UTF_8)) {
      return output
          .lines()
          .filter(line -> line.startsWith(Worker.SCORE))
          .map(line -> line.split("\t", -1))
          .map(cells -> new Score(Double.parseDouble(cells[1]), cells[2]))
          .toList();
    } finally {
      stop(process);
      Runtime.getRuntime().removeShutdownHook(stopper);
    }
  }

  private static void stop(Process process) {
    process.descendants().forEach(ProcessHandle::destroy);
    process.destroy();
  }
}
