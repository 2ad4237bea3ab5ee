package dev.lockstep.cli.scan.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.finding.Outcome.Finding;
import dev.lockstep.cli.scan.proof.Growth;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.cli.terminal.Escapes;
import dev.lockstep.cli.terminal.Wording;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.UUID;

/** Writes a report in SARIF 2.1.0, with a result for each site. */
public final class SarifReport {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
  private static final String UNKNOWN_RULE = "regex-unknown";
  private static final int PATTERN_EXCERPT = 1000;

  private final JsonGenerator out;
  private final SourceFolders sources;

  private SarifReport(JsonGenerator out, SourceFolders sources) {
    this.out = out;
    this.sources = sources;
  }

  /** The failures are the messages about inputs that could not be read. */
  public static byte[] toBytes(Report report, List<String> failures, SourceFolders sources)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out =
        new JsonFactoryBuilder()
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(bytes)) {
      new SarifReport(out.useDefaultPrettyPrinter(), sources).writeLog(report, failures);
      out.writeRaw('\n');
    }
    return bytes.toByteArray();
  }

  private void writeLog(Report report, List<String> failures) throws IOException {
    out.writeStartObject();
    out.writeStringField("$schema", SCHEMA);
    out.writeStringField("version", "2.1.0");
    out.writeArrayFieldStart("runs");
    out.writeStartObject();
    writeTool();
    writeInvocation(failures);
    out.writeArrayFieldStart("results");
    for (Entry<Finding> entry : report.findings) {
      Finding finding = entry.outcome();
      writeResults(entry, ruleOf(finding.proof().growth().kind()), level(finding), text(finding));
    }
    for (Entry<Outcome.Unknown> entry : report.unknown) {
      String text = "Nothing is known of " + excerpt(entry.outcome().usage()) + ", since ";
      writeResults(entry, UNKNOWN_RULE, "note", text + entry.outcome().reason() + ".");
    }
    out.writeEndArray();
    out.writeEndObject();
    out.writeEndArray();
    out.writeEndObject();
  }

  private void writeTool() throws IOException {
    out.writeObjectFieldStart("tool");
    out.writeObjectFieldStart("driver");
    out.writeStringField("name", "Lockstep");
    String version = SarifReport.class.getPackage().getImplementationVersion();
    if (version != null) {
      out.writeStringField("version", version);
    }
    out.writeArrayFieldStart("rules");
    writeRule(ruleOf(Growth.Kind.EXPONENTIAL), "A regex takes exponential time on the JDK.");
    writeRule(ruleOf(Growth.Kind.POLYNOMIAL), "A regex takes polynomial time on the JDK.");
    writeRule(ruleOf(Growth.Kind.STACK), "A regex overflows the stack on the JDK.");
    writeRule(UNKNOWN_RULE, "The scan of a regex could not be finished.");
    out.writeEndArray();
    out.writeEndObject();
    out.writeEndObject();
  }

  private void writeRule(String id, String description) throws IOException {
    out.writeStartObject();
    out.writeStringField("id", id);
    writeMessage("shortDescription", description);
    writeMessage("fullDescription", description + " Whoever supplies its text may stall a server.");
    writeMessage(
        "help",
        "Rewrite the pattern, bound the length of its text, or match it in linear time with"
            + " Lockstep's agent or its dev.lockstep.Pattern.");
    out.writeEndObject();
  }

  private void writeInvocation(List<String> failures) throws IOException {
    out.writeArrayFieldStart("invocations");
    out.writeStartObject();
    out.writeBooleanField("executionSuccessful", failures.isEmpty());
    out.writeArrayFieldStart("toolExecutionNotifications");
    for (String failure : failures) {
      out.writeStartObject();
      out.writeStringField("level", "error");
      writeMessage("message", failure);
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
    out.writeEndArray();
  }

  private void writeResults(Entry<? extends Outcome> entry, String rule, String level, String text)
      throws IOException {
    Usage usage = entry.outcome().usage();
    for (Site site : entry.sites()) {
      out.writeStartObject();
      out.writeStringField("ruleId", rule);
      out.writeStringField("level", level);
      writeMessage("message", site.isInClass() ? text + " It is at " + site + "." : text);
      out.writeArrayFieldStart("locations");
      writeLocation(site);
      out.writeEndArray();
      String identity =
          site.qualifiedMember() + " " + usage.call() + " " + usage.flags() + " " + usage.regex();
      out.writeObjectFieldStart("partialFingerprints");
      out.writeStringField("usage/v1", UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)).toString());
      out.writeEndObject();
      out.writeEndObject();
    }
  }

  private void writeLocation(Site site) throws IOException {
    SourceFolders.Place place = sources.placeOf(site);
    out.writeStartObject();
    out.writeObjectFieldStart("physicalLocation");
    out.writeObjectFieldStart("artifactLocation");
    out.writeStringField("uri", place.uri());
    out.writeEndObject();
    if (place.line() > 0) {
      out.writeObjectFieldStart("region");
      out.writeNumberField("startLine", place.line());
      out.writeEndObject();
    }
    out.writeEndObject();
    if (site.isInClass()) {
      out.writeArrayFieldStart("logicalLocations");
      out.writeStartObject();
      out.writeStringField("fullyQualifiedName", site.qualifiedMember());
      out.writeEndObject();
      out.writeEndArray();
    }
    out.writeEndObject();
  }

  /** In SARIF, a single brace begins a placeholder, and "[a](b)" is a link. */
  private void writeMessage(String field, String text) throws IOException {
    String plain =
        Escapes.forTerminal(text).replace("{", "{{").replace("}", "}}").replace("](", "\\](");
    out.writeObjectFieldStart(field);
    out.writeStringField("text", plain);
    out.writeEndObject();
  }

  private static String ruleOf(Growth.Kind kind) {
    return "regex-" + JsonReport.nameOf(kind);
  }

  private static String level(Finding finding) {
    return switch (finding.severity()) {
      case HIGH -> "error";
      case MEDIUM -> "warning";
      case LOW -> "note";
    };
  }

  /** It has no times, so that a code host sees the same message on every run. */
  private static String text(Finding finding) {
    return ("The pattern " + excerpt(finding.usage()) + " causes " + Sentences.headline(finding))
        + (". The text is " + Sentences.expression(finding.proof().text()))
        + (". To prevent that, " + Sentences.wayOut(finding) + ".");
  }

  private static String excerpt(Usage usage) {
    return Wording.excerpt(usage.regex(), PATTERN_EXCERPT);
  }
}
