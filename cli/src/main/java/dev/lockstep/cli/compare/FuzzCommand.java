package dev.lockstep.cli.compare;

import dev.lockstep.Syntax;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.fuzz.Fuzzer;
import dev.lockstep.fuzz.Report;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code lockstep fuzz}. */
@Command(
    name = "fuzz",
    description = "Compare Lockstep with other engines on generated cases.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep fuzz --time 60s",
      "  lockstep fuzz --seed 1 --cases 1000000 --against jdk,re2j,oracle",
      "",
      "Exits with 1 if a disagreement is unexplained, and prints it as a JUnit test."
    })
public final class FuzzCommand implements Callable<Integer> {
  private static final int REFERENCE_JDK = 25;
  private static final int SECONDS_BETWEEN_LOG_LINES = 10;

  private final Terminal terminal;
  private int printed;
  private long nextLogLine = SECONDS_BETWEEN_LOG_LINES;
  private int progressWidth;

  @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: random).")
  private long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

  @Option(
      names = "--cases",
      paramLabel = "N",
      description = "Stop after N cases (default: 100000, unless --time is given).")
  private @Nullable Long cases;

  @Option(names = "--time", paramLabel = "TIME", description = "Stop after 60s, 10m or 1h30m.")
  private @Nullable String time;

  @Option(
      names = "--against",
      paramLabel = "PEER",
      split = ",",
      description =
          "Any of jdk, re2j, joni, pcre2, perl, node and oracle (default: the syntax's own engine, and"
              + " oracle).")
  private @Nullable List<String> peers;

  @Option(
      names = "--syntax",
      paramLabel = "NAME",
      description =
          "java, pcre, perl, re2, ecmascript, ecmascript_unicode or oniguruma (default: each peer's own, or"
              + " else java).")
  private @Nullable Syntax syntax;

  public FuzzCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Report report;
    try {
      report = fuzzer().run();
    } catch (IllegalArgumentException badSetting) {
      throw new CommandFailure(String.valueOf(badSetting.getMessage()));
    }
    showStatus("");
    printDisagreements(report);
    printSummary(report);
    return report.disagreements().isEmpty() ? ExitCode.OK : ExitCode.NEGATIVE;
  }

  private Fuzzer fuzzer() {
    Fuzzer fuzzer = new Fuzzer().seed(seed).onProgress(this::showProgress);
    if (cases != null) {
      fuzzer.cases(cases);
    }
    if (time != null) {
      fuzzer.time(parseTime(time));
    }
    if (syntax != null) {
      fuzzer.syntax(syntax);
    }
    if (peers != null) {
      peers.forEach(fuzzer::against);
    }
    return fuzzer;
  }

  private static Duration parseTime(String text) {
    try {
      return Duration.parse("PT" + text);
    } catch (DateTimeParseException malformed) {
      throw new CommandFailure("'" + text + "' is no time; write it as 60s, 10m or 1h30m");
    }
  }

  private void showProgress(Report report) {
    if (report.disagreements().size() > printed) {
      showStatus("");
      printDisagreements(report);
    }
    long seconds = report.elapsed().toSeconds();
    String status =
        String.format(
            Locale.ROOT,
            "seed %d: %,d cases in %d s, %,d a second, %d unexplained",
            seed,
            report.cases(),
            seconds,
            report.cases() * 1000 / report.elapsed().toMillis(),
            printed);
    if (terminal.isInteractive()) {
      showStatus(status);
    } else if (seconds >= nextLogLine) {
      terminal.errors().println(status);
      nextLogLine = seconds + SECONDS_BETWEEN_LOG_LINES;
    }
  }

  /** Overwrites the line of progress on a terminal. */
  private void showStatus(String status) {
    if (progressWidth > 0 || !status.isEmpty()) {
      terminal.errors().print("\r" + " ".repeat(progressWidth) + "\r" + status);
      terminal.errors().flush();
      progressWidth = status.length();
    }
  }

  private void printDisagreements(Report report) {
    for (; printed < report.disagreements().size(); printed++) {
      terminal.println(report.disagreements().get(printed));
    }
    terminal.flush();
  }

  private void printSummary(Report report) {
    terminal.println(String.format(Locale.ROOT, "%,d cases from seed %d", report.cases(), seed));
    Set<String> names = new TreeSet<>(report.agreed().keySet());
    names.addAll(report.skipped().keySet());
    report.departures().keySet().forEach(kind -> names.add(kind.substring(0, kind.indexOf('/'))));
    for (String peer : names) {
      terminal.println(peer);
      printCount(report.agreed().getOrDefault(peer, 0L), "agreed");
      printCount(report.skipped().getOrDefault(peer, 0L), "skipped");
      for (Map.Entry<String, Long> kind : report.departures().entrySet()) {
        if (kind.getKey().startsWith(peer + "/")) {
          printCount(kind.getValue(), "known: " + kind.getKey().substring(peer.length() + 1));
        }
      }
    }
    int running = Runtime.version().feature();
    if (names.contains("jdk") && running != REFERENCE_JDK) {
      terminal.println(
          "Lockstep follows JDK %d and this is JDK %d; set JAVA_HOME for an exact comparison."
              .formatted(REFERENCE_JDK, running));
    }
    terminal.println(
        printed == 0 ? "No unexplained disagreement." : "Unexplained disagreements: " + printed);
  }

  private void printCount(long count, String what) {
    terminal.println(String.format(Locale.ROOT, "%,12d %s", count, what));
  }
}
