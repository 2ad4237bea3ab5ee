package dev.lockstep.cli.scan.report;

import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.finding.Outcome.Finding;
import dev.lockstep.cli.scan.finding.Span;
import dev.lockstep.cli.scan.proof.Severity;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Palette.Color;
import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.cli.terminal.Wording;
import java.util.ArrayList;
import java.util.List;

/** Prints a report for people. Whatever came from an input is escaped. */
public final class TextReport {
  private static final int MAX_SITES = 5;

  /** A long pattern is folded, so that its marks stay under it on a terminal. */
  private static final int PATTERN_COLUMNS = 100;

  /** The names of the JDK's flags, from the lowest bit. */
  private static final List<String> FLAGS =
      List.of(
          "UNIX_LINES",
          "CASE_INSENSITIVE",
          "COMMENTS",
          "MULTILINE",
          "LITERAL",
          "DOTALL",
          "UNICODE_CASE",
          "CANON_EQ",
          "UNICODE_CHARACTER_CLASS");

  private final Terminal terminal;
  private final Palette palette;

  public TextReport(Terminal terminal, Palette palette) {
    this.terminal = terminal;
    this.palette = palette;
  }

  public void print(Report report) {
    report.findings.forEach(this::printFinding);
    report.unknown.forEach(entry -> printOther("unknown", entry.outcome().reason(), entry));
    report.invalid.forEach(
        entry -> printOther("invalid", "the JDK refuses it: " + entry.outcome().reason(), entry));
    terminal.println(summary(report));
    if (report.variableCalls > 0) {
      terminal.println(
          "Not scanned: "
              + Wording.count(report.variableCalls, "call")
              + " whose pattern is not constant. The agent can list the patterns of a run.");
    }
  }

  private void printFinding(Entry<Finding> entry) {
    Finding finding = entry.outcome();
    Color color = finding.severity() == Severity.HIGH ? Color.RED : Color.YELLOW;
    terminal.println(
        palette.paint(color, finding.severity().toString()) + ": " + Sentences.headline(finding));
    printSites(entry.sites());
    printPattern(finding.usage().regex(), finding.marks());
    printFlags(finding.usage().flags());
    row("text", Sentences.expression(finding.proof().text()));
    row("cost", Sentences.cost(finding));
    row("way out", Sentences.wayOut(finding));
    terminal.println("");
  }

  private void printOther(String label, String reason, Entry<? extends Outcome> entry) {
    terminal.println(palette.paint(Color.MAGENTA, label) + ": " + Escapes.forTerminal(reason));
    printSites(entry.sites());
    row("pattern", Wording.excerpt(entry.outcome().usage().regex()));
    terminal.println("");
  }

  private void printSites(List<Site> sites) {
    for (Site site : sites.subList(0, Math.min(sites.size(), MAX_SITES))) {
      row("at", Escapes.forTerminal(site + (site.isInClass() ? " in " + site.input() : "")));
    }
    if (sites.size() > MAX_SITES) {
      row("", "and " + (sites.size() - MAX_SITES) + " more, which --json lists");
    }
  }

  private void printPattern(String regex, List<Span> marks) {
    String label = "pattern";
    StringBuilder line = new StringBuilder();
    StringBuilder carets = new StringBuilder();
    for (int at = 0; at < regex.length(); ) {
      int index = at;
      String shown = Escapes.forTerminal(regex.codePointAt(at));
      boolean marked = marks.stream().anyMatch(mark -> mark.start() <= index && index < mark.end());
      line.append(shown);
      carets.append((marked ? "^" : " ").repeat(Escapes.columns(shown)));
      at = regex.offsetByCodePoints(at, 1);
      if (at == regex.length() || carets.length() >= PATTERN_COLUMNS) {
        row(label, line.toString());
        if (!carets.toString().isBlank()) {
          row("", palette.paint(Color.RED, carets.toString().stripTrailing()));
        }
        label = "";
        line.setLength(0);
        carets.setLength(0);
      }
    }
  }

  private void printFlags(int flags) {
    List<String> names = new ArrayList<>();
    for (int bit = 0; bit < FLAGS.size(); bit++) {
      if ((flags & (1 << bit)) != 0) {
        names.add(FLAGS.get(bit));
      }
    }
    if (!names.isEmpty()) {
      row("flags", String.join(" | ", names));
    }
  }

  private void row(String label, String escaped) {
    terminal.println("  " + palette.paint(Color.DIM, String.format("%-9s", label)) + escaped);
  }

  private static String summary(Report report) {
    String classes = report.classes + (report.classes == 1 ? " class" : " classes");
    return Wording.count(report.usages, "pattern")
        + (report.classes > 0 ? " in " + classes : "")
        + (": " + count(report, Severity.HIGH))
        + (", " + count(report, Severity.MEDIUM))
        + (", " + count(report, Severity.LOW))
        + (", " + report.unknown.size() + " unknown")
        + (report.invalid.isEmpty() ? "" : ", " + report.invalid.size() + " invalid")
        + (report.accepted.isEmpty() ? "" : "; " + report.accepted.size() + " in the baseline");
  }

  private static String count(Report report, Severity severity) {
    return report.findings().stream().filter(each -> each.severity() == severity).count()
        + (" " + severity);
  }
}
