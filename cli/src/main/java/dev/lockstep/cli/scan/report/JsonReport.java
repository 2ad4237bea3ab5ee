package dev.lockstep.cli.scan.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.finding.Outcome.Finding;
import dev.lockstep.cli.scan.finding.Span;
import dev.lockstep.cli.scan.proof.Proof;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.cli.terminal.JsonLines;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Locale;

/** Prints a report as one JSON object a line. */
public final class JsonReport {
  private final JsonGenerator out;

  public JsonReport(Terminal terminal) throws IOException {
    this.out = JsonLines.open(terminal);
  }

  public void print(Report report) throws IOException {
    for (Entry<Finding> entry : report.findings) {
      begin("proved", entry);
      writeFinding(entry.outcome());
      end(entry);
    }
    for (Entry<Outcome.Unknown> entry : report.unknown) {
      begin("unknown", entry);
      out.writeStringField("reason", entry.outcome().reason());
      end(entry);
    }
    for (Entry<Outcome.Invalid> entry : report.invalid) {
      begin("invalid", entry);
      out.writeStringField("reason", entry.outcome().reason());
      end(entry);
    }
  }

  static void writeUsage(Usage usage, JsonGenerator out) throws IOException {
    out.writeStringField("pattern", usage.regex());
    out.writeNumberField("flags", usage.flags());
    out.writeStringField("call", usage.call().toString());
  }

  private void begin(String status, Entry<? extends Outcome> entry) throws IOException {
    out.writeStartObject();
    out.writeStringField("status", status);
    writeUsage(entry.outcome().usage(), out);
  }

  private void writeFinding(Finding finding) throws IOException {
    Proof proof = finding.proof();
    out.writeStringField("provedOn", finding.call().toString());
    out.writeStringField("severity", finding.severity().toString());
    out.writeStringField("growth", nameOf(proof.growth().kind()));
    if (proof.growth().degree() > 0) {
      out.writeNumberField("degree", proof.growth().degree());
    }
    out.writeArrayFieldStart("witness");
    for (String piece : proof.text().witness().pieces()) {
      out.writeString(piece);
    }
    out.writeEndArray();
    out.writeNumberField("repeats", proof.text().repeats());
    out.writeArrayFieldStart("marks");
    for (Span mark : finding.marks()) {
      out.writeArray(new int[] {mark.start(), mark.end()}, 0, 2);
    }
    out.writeEndArray();
    out.writeNumberField("jdkReads", proof.reads());
    out.writeNumberField("jdkNanos", proof.nanos());
    out.writeStringField("lockstep", nameOf(finding.lockstep().outcome()));
    out.writeNumberField("lockstepNanos", finding.lockstep().nanos());
    if (finding.rewrite() != null) {
      out.writeStringField("rewrite", finding.rewrite());
    }
  }

  private void end(Entry<? extends Outcome> entry) throws IOException {
    out.writeArrayFieldStart("sites");
    for (Site site : entry.sites()) {
      out.writeStartObject();
      out.writeStringField("input", site.input());
      writeIfKnown("class", site.className());
      writeIfKnown("member", site.member());
      writeIfKnown("source", site.sourceFile());
      if (site.line() > 0) {
        out.writeNumberField("line", site.line());
      }
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
    JsonLines.endLine(out);
  }

  private void writeIfKnown(String field, String value) throws IOException {
    if (!value.isEmpty()) {
      out.writeStringField(field, value);
    }
  }

  static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
