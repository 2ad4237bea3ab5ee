package dev.lockstep.cli.check;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lockstep.Options;
import dev.lockstep.PatternSyntaxException;
import dev.lockstep.cli.arguments.ColorOption;
import dev.lockstep.cli.arguments.EncodingOption;
import dev.lockstep.cli.arguments.GivenPattern;
import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.audit.Mistake;
import dev.lockstep.cli.check.PatternReport.Status;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Failures;
import dev.lockstep.cli.terminal.JsonLines;
import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Palette.Color;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.cli.terminal.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Audit a list of patterns: their cost, refusals and likely mistakes.",
    customSynopsis = "lockstep check [OPTION...] FILE...",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep check patterns.txt",
      "  lockstep check --untrusted submitted.txt",
      "  lockstep check --strict --syntax pcre --json rules/*.txt",
      "",
      "Exit code: 0 if every pattern compiles with the options given, 1 if one does",
      "not, 2 if a file cannot be read."
    })
public final class CheckCommand implements Callable<Integer> {
  /** How much of a pattern the text report shows. */
  private static final int EXCERPT_LENGTH = 60;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "One pattern a line; empty lines are skipped. - is standard input.")
  private List<String> files = new ArrayList<>();

  @Option(names = "--strict", description = "Exit with 1 on a warning too.")
  private boolean strict;

  @Option(
      names = "--untrusted",
      description = "Refuse what is over the limits of the library's Options.untrusted().")
  private boolean untrusted;

  @Option(names = "--json", description = "Print a JSON object for each pattern.")
  private boolean json;

  @Mixin private PatternOptions options;
  @Mixin private EncodingOption encoding;
  @Mixin private ColorOption color;

  private final Terminal terminal;

  public CheckCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<GivenPattern> patterns = new ArrayList<>();
    boolean unreadable = false;
    for (String name : files) {
      InputFile file = InputFile.of(name);
      try (InputStream in = file.open(terminal)) {
        patterns.addAll(GivenPattern.ofLines(encoding.lines(in, file, terminal), file));
      } catch (IOException failure) {
        terminal.warn(file.name() + ": " + Failures.reason(failure));
        unreadable = true;
      }
    }
    patterns.forEach(pattern -> pattern.warnIfBlank(terminal));
    Options base = untrusted ? Options.untrusted() : Options.defaults();
    List<PatternReport> reports =
        patterns.stream().map(p -> PatternReport.of(p.regex(), options, base)).toList();
    if (json) {
      JsonGenerator out = JsonLines.open(terminal);
      for (int i = 0; i < patterns.size(); i++) {
        write(patterns.get(i), reports.get(i), out);
      }
    } else if (!unreadable || !patterns.isEmpty()) {
      for (int i = 0; i < patterns.size(); i++) {
        print(patterns.get(i), reports.get(i), color.palette(terminal));
      }
      terminal.println(summary(reports));
      if (untrusted) {
        long admitted = reports.stream().filter(report -> report.refusal() == null).count();
        terminal.println("Options.untrusted() admits " + admitted + " of " + reports.size());
      }
    }
    boolean faulty =
        reports.stream()
            .anyMatch(
                report -> report.refusal() != null || (strict && !report.warnings().isEmpty()));
    return unreadable ? ExitCode.ERROR : faulty ? ExitCode.NEGATIVE : ExitCode.OK;
  }

  private void print(GivenPattern pattern, PatternReport report, Palette palette) {
    String origin = Escapes.forTerminal(pattern.origin());
    PatternSyntaxException refusal = report.refusal();
    String status =
        switch (report.status()) {
          case LINEAR -> "linear, cost " + report.cost();
          case BACKTRACKING -> "needs backtracking, cost " + report.cost();
          case REFUSED -> "refused";
        };
    status = palette.paint(refusal == null ? Color.GREEN : Color.RED, status);
    if (refusal == null) {
      terminal.println(origin + status + ": " + excerpt(pattern.regex()));
    } else {
      printFault(origin + status, Failures.describe(refusal), pattern, refusal.getIndex());
    }
    for (Mistake warning : report.warnings()) {
      String label = origin + palette.paint(Color.YELLOW, "warning");
      printFault(label, warning.message(), pattern, warning.index());
    }
  }

  private void printFault(String label, String message, GivenPattern pattern, int index) {
    terminal.println(label + ": " + Escapes.forTerminal(message));
    if (index >= 0) {
      terminal.println(Failures.pointAt(pattern.regex(), index));
    }
  }

  private static String excerpt(String regex) {
    String shown = Wording.excerpt(regex, EXCERPT_LENGTH);
    // A space at the end is part of the pattern, and is easily left there by accident.
    return shown.endsWith(" ") ? shown + "(ends in a space)" : shown;
  }

  private static String summary(List<PatternReport> reports) {
    int warnings = reports.stream().mapToInt(report -> report.warnings().size()).sum();
    return Wording.count(reports.size(), "pattern")
        + (": " + count(reports, Status.LINEAR) + " linear")
        + (", " + count(reports, Status.BACKTRACKING) + " backtracking")
        + (", " + count(reports, Status.REFUSED) + " refused")
        + ("; " + Wording.count(warnings, "warning"));
  }

  private static long count(List<PatternReport> reports, Status status) {
    return reports.stream().filter(report -> report.status() == status).count();
  }

  private static void write(GivenPattern pattern, PatternReport report, JsonGenerator out)
      throws IOException {
    out.writeStartObject();
    out.writeStringField("file", pattern.file());
    out.writeNumberField("line", pattern.line());
    out.writeStringField("pattern", pattern.regex());
    out.writeStringField("status", jsonName(report.status()));
    if (report.status() != Status.REFUSED) {
      out.writeNumberField("cost", report.cost());
    }
    PatternSyntaxException refusal = report.refusal();
    if (refusal != null) {
      out.writeFieldName("refusal");
      writeFault(refusal.reason(), Failures.describe(refusal), pattern, refusal.getIndex(), out);
    }
    out.writeArrayFieldStart("warnings");
    for (Mistake warning : report.warnings()) {
      writeFault(warning.kind(), warning.message(), pattern, warning.index(), out);
    }
    out.writeEndArray();
    out.writeEndObject();
    JsonLines.endLine(out);
  }

  private static void writeFault(
      Enum<?> kind, String message, GivenPattern pattern, int index, JsonGenerator out)
      throws IOException {
    out.writeStartObject();
    out.writeStringField("kind", jsonName(kind));
    out.writeStringField("message", message);
    if (index >= 0) {
      String regex = pattern.regex();
      out.writeNumberField("index", regex.codePointCount(0, Math.min(index, regex.length())));
    }
    out.writeEndObject();
  }

  private static String jsonName(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
