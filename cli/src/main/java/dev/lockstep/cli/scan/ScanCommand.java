package dev.lockstep.cli.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.lockstep.cli.arguments.ColorOption;
import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.inputs.Inputs;
import dev.lockstep.cli.scan.proof.Severity;
import dev.lockstep.cli.scan.report.Baseline;
import dev.lockstep.cli.scan.report.JsonReport;
import dev.lockstep.cli.scan.report.Report;
import dev.lockstep.cli.scan.report.SarifReport;
import dev.lockstep.cli.scan.report.SourceFolders;
import dev.lockstep.cli.scan.report.TextReport;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "scan",
    description = "Find the patterns in compiled code that can hang the JDK, with proof.",
    customSynopsis = "lockstep scan [OPTION...] INPUT...",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep scan app.jar lib/ target/classes",
      "  lockstep scan --fail-on high --baseline accepted.jsonl target/classes",
      "  lockstep scan --call matches patterns.txt",
      "",
      "Exit code: 0 if nothing fails the scan, 1 if a finding does, 2 if an input",
      "cannot be read."
    })
public final class ScanCommand implements Callable<Integer> {
  /** The least that fails a scan. */
  enum Threshold {
    HIGH,
    MEDIUM,
    LOW,
    UNKNOWN,
    NEVER;

    boolean isReachedBy(Report report) {
      return switch (this) {
        case HIGH -> has(Severity.HIGH, report);
        case MEDIUM -> has(Severity.MEDIUM, report);
        case LOW -> has(Severity.LOW, report);
        case UNKNOWN -> has(Severity.LOW, report) || report.hasNewUnknown();
        case NEVER -> false;
      };
    }

    private static boolean has(Severity least, Report report) {
      return report.findings().stream().anyMatch(each -> each.severity().compareTo(least) >= 0);
    }
  }

  private static final int MARK_BYTES = 200;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description =
          "A jar, war or class; a folder of those; a list of patterns, one a line; or the file"
              + " of patterns that the agent writes. - is a list on standard input.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = "--fail-on",
      paramLabel = "LEVEL",
      description = "Exit with 1 at or above high, medium, low (the default) or unknown; or never.")
  private Threshold failOn = Threshold.LOW;

  @Option(names = "--baseline", paramLabel = "FILE", description = "Accept the findings in FILE.")
  private @Nullable String baselineFile;

  @Option(
      names = "--write-baseline",
      paramLabel = "FILE",
      description = "Accept all of this scan's findings, and write them to FILE.")
  private @Nullable Path newBaselineFile;

  @Option(names = "--json", description = "Print a JSON object for each finding.")
  private boolean json;

  @Option(names = "--sarif", paramLabel = "FILE", description = "Also write SARIF to FILE.")
  private @Nullable Path sarifFile;

  @Option(
      names = "--sources",
      paramLabel = "DIR",
      description =
          "A source folder for SARIF's locations; may be repeated (default: src/main/java and"
              + " src/main/kotlin).")
  private List<Path> sources = new ArrayList<>();

  @Option(
      names = "--call",
      paramLabel = "NAME",
      description =
          "How the patterns of a list are used: find (the default), findAll, matches, lookingAt, or"
              + " compile for any of them.")
  private Call listCall = Call.FIND;

  @Mixin private EncodingOption encoding;
  @Mixin private ColorOption color;

  private final Terminal terminal;

  public ScanCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Baseline baseline = baselineFile == null ? Baseline.EMPTY : read(InputFile.of(baselineFile));
    requireReplaceable(newBaselineFile, "{\"class\"");
    requireReplaceable(sarifFile, "sarif");
    if (sarifFile != null && sarifFile.equals(newBaselineFile)) {
      throw new CommandFailure("--sarif and --write-baseline name the same file");
    }
    Inputs inputs;
    Inventory inventory;
    List<Outcome> outcomes;
    try (ProgressLine progress = new ProgressLine(terminal)) {
      inputs = new Inputs(terminal, encoding, listCall, name -> progress.show("reading " + name));
      arguments.stream().distinct().map(InputFile::of).forEach(inputs::read);
      inventory = inputs.finish();
      outcomes = Examinations.of(inventory.sites().keySet(), progress);
    }
    List<String> failures = inputs.failures();
    if (newBaselineFile != null && failures.isEmpty()) {
      baseline = Baseline.of(inventory, outcomes);
      write(newBaselineFile, baseline.toBytes());
    }
    Report report = new Report(inventory, inputs.classes(), outcomes, baseline);
    if (json) {
      new JsonReport(terminal).print(report);
    } else {
      new TextReport(terminal, color.palette(terminal)).print(report);
    }
    failures.forEach(terminal::warn);
    if (newBaselineFile != null && !failures.isEmpty()) {
      terminal.warn(newBaselineFile + " was not written, since it would be incomplete");
    } else if (failures.isEmpty() && inputs.classes() == 0 && outcomes.isEmpty()) {
      terminal.warn("warning: found no class and no pattern; the scan reads compiled code");
    }
    if (sarifFile != null) {
      write(sarifFile, SarifReport.toBytes(report, failures, sourceFolders()));
    }
    if (!failures.isEmpty()) {
      return ExitCode.ERROR;
    }
    return failOn.isReachedBy(report) ? ExitCode.NEGATIVE : ExitCode.OK;
  }

  private Baseline read(InputFile file) {
    try (InputStream in = file.open(terminal)) {
      return Baseline.parse(encoding.linesPreferringUnicode(in, file, terminal), file.name());
    } catch (IOException failure) {
      throw new CommandFailure(file.name() + ": " + Failures.reason(failure));
    }
  }

  /**
   * A forgotten file name, as in "--sarif lib/*.jar", must not cost the user a file. An earlier
   * output is known by a mark near its start.
   */
  private void requireReplaceable(@Nullable Path output, String mark) throws IOException {
    if (output == null || !Files.isRegularFile(output)) {
      return;
    }
    boolean isInput = false;
    for (String argument : arguments) {
      Path input = InputFile.of(argument).path();
      isInput |= input != null && Files.exists(input) && Files.isSameFile(input, output);
    }
    try (InputStream in = Files.newInputStream(output)) {
      String start = new String(in.readNBytes(MARK_BYTES), ISO_8859_1);
      if (isInput || !(start.isBlank() || (start.startsWith("{") && start.contains(mark)))) {
        throw new CommandFailure(output + " exists and is no earlier output; name another file");
      }
    }
  }

  private SourceFolders sourceFolders() {
    List<Path> usual = List.of(Path.of("src/main/java"), Path.of("src/main/kotlin"));
    return new SourceFolders(sources.isEmpty() ? usual : sources);
  }

  private static void write(Path file, byte[] bytes) throws IOException {
    Path folder = file.getParent();
    if (folder != null && !Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Files.write(file, bytes);
  }
}
