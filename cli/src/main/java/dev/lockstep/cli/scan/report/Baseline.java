package dev.lockstep.cli.scan.report;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.lockstep.cli.scan.finding.Outcome;
import dev.lockstep.cli.scan.inputs.JsonFields;
import dev.lockstep.cli.scan.usage.Inventory;
import dev.lockstep.cli.scan.usage.Site;
import dev.lockstep.cli.scan.usage.Usage;
import dev.lockstep.cli.terminal.CommandFailure;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * The findings that a project has accepted. Each is a usage in a class, with no method, line or
 * jar, so it outlasts edits and upgrades.
 */
public final class Baseline {
  public static final Baseline EMPTY = new Baseline(Set.of());

  private record Accepted(Usage usage, String className) {}

  private static final Comparator<Accepted> FILE_ORDER =
      Comparator.comparing(Accepted::className)
          .thenComparing(entry -> entry.usage().regex())
          .thenComparingInt(entry -> entry.usage().flags())
          .thenComparing(entry -> entry.usage().call());

  private final Set<Accepted> entries;

  private Baseline(Set<Accepted> entries) {
    this.entries = entries;
  }

  public static Baseline parse(List<String> lines, String name) {
    Set<Accepted> entries = new HashSet<>();
    for (int i = 0; i < lines.size(); i++) {
      try {
        if (!lines.get(i).isBlank()) {
          JsonFields fields = new JsonFields(lines.get(i));
          entries.add(new Accepted(fields.usage(), fields.text("class")));
        }
      } catch (IOException malformed) {
        throw new CommandFailure(name + ":" + (i + 1) + ": " + malformed.getMessage());
      }
    }
    return new Baseline(entries);
  }

  /** Accepts every finding and every unknown pattern. */
  public static Baseline of(Inventory inventory, List<Outcome> outcomes) {
    Set<Accepted> entries = new HashSet<>();
    for (Outcome outcome : outcomes) {
      if (outcome instanceof Outcome.Finding || outcome instanceof Outcome.Unknown) {
        for (Site site : Objects.requireNonNull(inventory.sites().get(outcome.usage()))) {
          entries.add(new Accepted(outcome.usage(), site.className()));
        }
      }
    }
    return new Baseline(entries);
  }

  boolean accepts(Usage usage, Site site) {
    return entries.contains(new Accepted(usage, site.className()));
  }

  /** The file, which is sorted so that it changes little. */
  public byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out =
        new JsonFactoryBuilder()
            .rootValueSeparator("")
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build()
            .createGenerator(bytes)) {
      for (Accepted entry : entries.stream().sorted(FILE_ORDER).toList()) {
        out.writeStartObject();
        out.writeStringField("class", entry.className());
        JsonReport.writeUsage(entry.usage(), out);
        out.writeEndObject();
        out.writeRaw('\n');
      }
    }
    return bytes.toByteArray();
  }
}
