package dev.lockstep.perf.measure;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.library.Job;
import dev.lockstep.perf.workload.Workload;
import dev.lockstep.perf.workload.WorkloadFile;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The JVM in which one contender is checked and measured. {@link WorkerProcess} starts it. */
final class Worker {
  /** Starts each line of output that holds a score, since JVM flags may print other lines. */
  static final String SCORE = "score\t";

  private static final int ITERATIONS = 5;

  private final Path file;
  private final Contender contender;
  private final Metric metric;
  private final Effort effort;

  private Worker(Path file, Contender contender, Metric metric, Effort effort) {
    this.file = file;
    this.contender = contender;
    this.metric = metric;
    this.effort = effort;
  }

  /** Takes a file, contender, metric, seconds, whether to fork, and the workloads' row indexes. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path file = Path.of(args[0]);
    Effort effort = new Effort(Double.parseDouble(args[3]), Boolean.parseBoolean(args[4]));
    Worker worker = new Worker(file, Contender.valueOf(args[1]), Metric.valueOf(args[2]), effort);
    List<Workload> workloads = WorkloadFile.read(file);
    for (String index : Arrays.copyOfRange(args, 5, args.length)) {
      try {
        report(worker.score(workloads.get(Integer.parseInt(index))));
      } catch (TimeoutException e) {
        // Only the end of this JVM stops a runaway search. A new one takes the remaining rows.
        report(Score.failed("over " + effort.patienceSeconds() + " s"));
        return;
      }
    }
  }

  static void report(Score score) {
    System.out.println(SCORE + score.value() + "\t" + score.failure());
  }

  private Score score(Workload workload)
      throws IOException, InterruptedException, TimeoutException {
    FutureTask<Long> check = new FutureTask<>(() -> contender.pass(workload, true).getAsLong());
    Thread thread = new Thread(check);
    thread.setDaemon(true);
    long began = System.nanoTime();
    thread.start();
    try {
      if (check.get(effort.patienceSeconds(), SECONDS) != workload.answer()) {
        return Score.failed("wrong");
      }
      boolean slow = System.nanoTime() - began > effort.seconds() * 1e9;
      return switch (metric) {
        case TIME -> Score.of(nanos(workload, slow));
        case FIRST_PASS -> fromStart(workload, 1);
        case WARM_UP -> fromStart(workload, Metric.WARM_UP_PASSES);
        case ALLOCATION -> Score.of(allocatedBytes(workload, slow));
        case RETAINED -> Score.of(retainedBytes(workload));
      };
    } catch (ExecutionException | RunnerException e) {
      return Score.failed(describe(Objects.requireNonNullElse(e.getCause(), e)));
    }
  }

  private double nanos(Workload workload, boolean slow) throws RunnerException {
    RunResult result = new Runner(options(workload, slow).build()).runSingle();
    // JMH gives the time that each thread sees; together they finish that many times the passes.
    return result.getPrimaryResult().getStatistics().getPercentile(50) / contender.threads();
  }

  private Score fromStart(Workload workload, int passes) throws IOException {
    long answer = contender.pass(workload, false).getAsLong();
    double[] nanos = new double[effort.starts()];
    for (int i = 0; i < nanos.length; i++) {
      Score score = WorkerProcess.coldStart(workload.textFile(), contender, passes, answer);
      if (!score.isMeasured()) {
        return score;
      }
      nanos[i] = score.value();
    }
    Arrays.sort(nanos);
    return Score.of(nanos[nanos.length / 2]);
  }

  private double allocatedBytes(Workload workload, boolean slow) throws RunnerException {
    RunResult result =
        new Runner(options(workload, slow).addProfiler(GCProfiler.class).build()).runSingle();
    double perPass =
        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
            .getStatistics()
            .getPercentile(50);
    return perPass / Math.max(1, workload.lines().size());
  }

  private double retainedBytes(Workload workload) {
    Job<?, ?, ?> job = new Job<>(contender.library(), workload, false);
    long before = liveBytes();
    List<?> patterns = job.compileAndUse(Metric.RETAINED_PATTERNS);
    try {
      return (double) (liveBytes() - before);
    } finally {
      Reference.reachabilityFence(patterns);
    }
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** An iteration lasts at least one pass, so a slow workload gets fewer of them. */
  private ChainedOptionsBuilder options(Workload workload, boolean slow) {
    long halfMicros = (long) (effort.seconds() * 1e6 / 2);
    int iterations = slow && !effort.forked() ? 1 : ITERATIONS;
    return new OptionsBuilder()
        .include(WorkloadBenchmark.class.getName())
        .param("file", file.toString())
        .param("workload", workload.name())
        .param("contender", contender.name())
        .threads(contender.threads())
        .forks(effort.forked() ? 1 : 0)
        .warmupIterations(1)
        .warmupTime(TimeValue.microseconds(halfMicros))
        .measurementIterations(iterations)
        .measurementTime(TimeValue.microseconds(halfMicros / iterations))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static String describe(Throwable failure) {
    if (failure instanceof StackOverflowError) {
      return "stack overflow";
    }
    if (failure instanceof java.util.regex.PatternSyntaxException
        || failure instanceof com.google.re2j.PatternSyntaxException
        || failure instanceof org.joni.exception.JOniException
        || failure instanceof org.jcodings.exception.JCodingsException) {
      return "refused";
    }
    // JMH hangs what the benchmark threw on an exception of its own.
    Throwable[] thrown = failure.getSuppressed();
    System.err.println(thrown.length > 0 ? thrown[0] : failure);
    return "failed";
  }
}
