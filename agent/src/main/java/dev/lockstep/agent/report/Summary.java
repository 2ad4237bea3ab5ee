package dev.lockstep.agent.report;

import dev.lockstep.agent.jdk.LockstepGuard;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Writes the tallies when the JVM exits. */
public final class Summary implements Runnable {
  private static final int ROWS = 20;

  /** A tally with its time at one moment, since other threads may still add to it. */
  private record Row(Tally tally, long nanos) {}

  private final Tallies tallies;
  private final Log log;

  private Summary(Tallies tallies, Log log) {
    this.tallies = tallies;
    this.log = log;
  }

  public static void writeAtExit(Tallies tallies, Log log) {
    Runtime.getRuntime().addShutdownHook(new Thread(new Summary(tallies, log), "lockstep-summary"));
  }

  @Override
  public void run() {
    LockstepGuard.enter();
    try {
      write();
    } finally {
      LockstepGuard.exit();
    }
  }

  private void write() {
    List<Row> rows =
        tallies.all().stream()
            .map(tally -> new Row(tally, tally.nanos.sum()))
            .sorted(Comparator.comparingLong(Row::nanos).reversed())
            .toList();
    section("patterns by time", rows);
    section("not linear", on(Tally.Engine.BACKTRACKING, rows));
    section("left on the JDK", on(Tally.Engine.JDK, rows));
    long compared = rows.stream().mapToLong(row -> row.tally.comparisons.sum()).sum();
    long differed = rows.stream().mapToLong(row -> row.tally.differences.sum()).sum();
    if (compared > 0) {
      log.line("audit: " + compared + " searches compared, " + differed + " differed");
    }
  }

  private static List<Row> on(Tally.Engine engine, List<Row> rows) {
    return rows.stream().filter(row -> row.tally.engine == engine).toList();
  }

  private void section(String title, List<Row> rows) {
    log.line(
        title + ": " + rows.size() + (rows.size() > ROWS ? ", of which the first " + ROWS : ""));
    for (Row row : rows.subList(0, Math.min(ROWS, rows.size()))) {
      log.line(
          String.format(
              Locale.ROOT,
              "%10.1f ms %10d searches %4d stops  %s",
              row.nanos / 1e6,
              row.tally.searches.sum(),
              row.tally.stops.sum(),
              row.tally.pattern));
    }
  }
}
