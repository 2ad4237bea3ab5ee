package dev.lockstep.perf;

import static dev.lockstep.perf.library.Contender.LIMITED;
import static dev.lockstep.perf.library.Contender.LOCKSTEP;
import static dev.lockstep.perf.library.Contender.PATTERN_SET;
import static dev.lockstep.perf.library.Contender.TWO_THREADS;
import static dev.lockstep.perf.library.Contender.UTF8;

import dev.lockstep.perf.generated.GeneratedWorkloads;
import dev.lockstep.perf.library.Contender;
import dev.lockstep.perf.measure.Metric;
import dev.lockstep.perf.workload.Model;
import dev.lockstep.perf.workload.Workload;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** One question about performance, answered by one table. */
public enum Suite {
  SPEED("Time for one pass", Metric.TIME),
  GROWTH("Time as the text or the pattern grows", Metric.TIME),
  ALLOCATION("Bytes allocated for each line", Metric.ALLOCATION),
  MEMORY("Heap kept by 100,000 patterns, each used once", Metric.RETAINED),
  LIMITS("Time with and without match limits", Metric.TIME),
  THREADS("Time for one pass when two threads share a Pattern", Metric.TIME),
  BYTES("Time on UTF-8 bytes and on Strings", Metric.TIME),
  SETS("Time for PatternSet.first and for a loop over patterns", Metric.TIME),
  START("Time for the first pass in a new JVM", Metric.FIRST_PASS),
  WARMUP("Time for the first fifty passes in a new JVM", Metric.WARM_UP);

  private final String title;
  private final Metric metric;

  Suite(String title, Metric metric) {
    this.title = title;
    this.metric = metric;
  }

  String title() {
    return title;
  }

  Metric metric() {
    return metric;
  }

  /** Memory takes only the first, since 100,000 large patterns would fill a peer's heap. */
  int maxWorkloads() {
    return this == MEMORY ? 1 : Integer.MAX_VALUE;
  }

  boolean includes(Workload workload) {
    Model model = workload.model();
    if (workload.group().equals(GeneratedWorkloads.GROWTH)) {
      return this == GROWTH;
    } else if (workload.group().equals(GeneratedWorkloads.FIRST_CALL)) {
      return this == START && model == Model.REPLAY;
    }
    return switch (this) {
      case SPEED -> true;
      case GROWTH -> false;
      case ALLOCATION -> model.isLineByLine();
      case MEMORY -> model == Model.COMPILE;
      case LIMITS, BYTES -> model != Model.COMPILE;
      case THREADS -> model != Model.COMPILE && model != Model.GREP_REUSE;
      case SETS -> model == Model.FIRST_OF;
      case START, WARMUP -> model == Model.REPLAY;
    };
  }

  /** The table's columns. The first is the baseline of its ratios. */
  List<Contender> contenders(Set<Engine> engines) {
    Stream<Contender> chosen = engines.stream().sorted().map(Engine::contender);
    return switch (this) {
      case SPEED, GROWTH, ALLOCATION, MEMORY, START, WARMUP -> chosen.toList();
      case LIMITS -> List.of(LOCKSTEP, LIMITED);
      case THREADS -> List.of(LOCKSTEP, TWO_THREADS);
      case BYTES -> List.of(LOCKSTEP, UTF8);
      case SETS -> Stream.concat(chosen, Stream.of(PATTERN_SET)).toList();
    };
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
