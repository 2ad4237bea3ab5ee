package dev.lockstep.cli.find;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.LenientUtf8;
import dev.lockstep.cli.terminal.JsonLines;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints one JSON object for each line, count or file name. */
final class JsonPrinter implements ResultPrinter {
  private final JsonGenerator json;
  private final Layout layout;
  private String file = "";

  /** A line, and the character index of each byte offset in it. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Line(Block block, int start, int[] indexes) {}

  JsonPrinter(Terminal terminal, Layout layout) throws IOException {
    this.json = JsonLines.open(terminal);
    this.layout = layout;
  }

  @Override
  public boolean showsMatches() {
    return true;
  }

  @Override
  public void startFile(String name, boolean transcoded) {
    file = name;
  }

  @Override
  public void startGroup() {} // The line numbers show the gaps.

  @Override
  public void skipGroup() {}

  @Override
  public void line(Block block, int start, int end, LineMatches matches, Role role)
      throws IOException {
    startObject();
    json.writeNumberField("line", block.lineNumber(start));
    if (layout.byteOffsets()) {
      json.writeNumberField("offset", block.offset() + start);
    }
    if (role == Role.CONTEXT) {
      json.writeBooleanField("context", true);
    }
    if (!layout.onlyMatching()) {
      json.writeStringField("text", block.decode(start, end));
    }
    json.writeArrayFieldStart("matches");
    Line line = new Line(block, start, LenientUtf8.characterIndexes(block.bytes(), start, end));
    for (LineMatch match = matches.next(); match != null; match = matches.next()) {
      match(line, match);
    }
    json.writeEndArray();
    endObject();
  }

  @Override
  public void count(long lines) throws IOException {
    startObject();
    json.writeNumberField("count", lines);
    endObject();
  }

  @Override
  public void fileName() throws IOException {
    startObject();
    endObject();
  }

  private void startObject() throws IOException {
    json.writeStartObject();
    json.writeStringField("file", file);
  }

  private void endObject() throws IOException {
    json.writeEndObject();
    JsonLines.endLine(json);
  }

  private void match(Line line, LineMatch match) throws IOException {
    json.writeStartObject();
    json.writeNumberField("pattern", match.pattern());
    span(line, match.start(0), match.end(0));
    json.writeArrayFieldStart("groups");
    @Nullable String[] names = new String[match.groupCount() + 1];
    for (Map.Entry<String, Integer> group : match.written().namedGroups().entrySet()) {
      names[group.getValue()] = group.getKey();
    }
    for (int group = 1; group <= match.groupCount(); group++) {
      if (match.start(group) < 0) {
        json.writeNull();
        continue;
      }
      json.writeStartObject();
      if (names[group] != null) {
        json.writeStringField("name", names[group]);
      }
      span(line, match.start(group), match.end(group));
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void span(Line line, int from, int to) throws IOException {
    json.writeNumberField("start", line.indexes[from]);
    json.writeNumberField("end", line.indexes[to]);
    json.writeStringField("text", line.block.decode(line.start + from, line.start + to));
  }
}
