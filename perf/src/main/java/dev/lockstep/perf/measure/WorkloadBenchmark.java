package dev.lockstep.perf.measure;

import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.workload.WorkloadFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmark behind every suite: one pass of one contender over one workload. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class WorkloadBenchmark {
  @Param("workloads.tsv")
  public String file;

  @Param("search/literal")
  public String workload;

  @Param("LOCKSTEP")
  public String contender;

  private LongSupplier pass;
  private long answer;

  @Setup
  public void prepare() throws IOException {
    pass = Contender.valueOf(contender).pass(WorkloadFile.find(Path.of(file), workload), false);
    answer = pass.getAsLong();
  }

  /** Also checks the answer, since an engine may change strategy once a pattern is hot. */
  @Benchmark
  public void run() {
    if (pass.getAsLong() != answer) {
      throw new IllegalStateException("the answer changed");
    }
  }
}
