package dev.lockstep.cli.scan.inputs;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.lockstep.cli.scan.usage.Call;
import dev.lockstep.cli.scan.usage.Usage;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;

/** The plain fields of a line of JSON that names a usage, as the agent's file and a baseline do. */
public final class JsonFields {
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, String> fields = new HashMap<>();

  public JsonFields(String line) throws IOException {
    try (JsonParser parser = JSON.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new IOException("not a JSON object");
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        JsonToken value = parser.nextToken();
        if (value == JsonToken.VALUE_STRING || value.isNumeric()) {
          fields.put(name, parser.getText());
        }
        parser.skipChildren();
      }
      if (parser.nextToken() != null) {
        throw new IOException("more than one JSON value; put each on a line of its own");
      }
    } catch (JsonProcessingException malformed) {
      throw new IOException("not a whole JSON object on one line", malformed);
    }
  }

  /** A field's text; empty if it is absent. */
  public String text(String name) {
    return fields.getOrDefault(name, "");
  }

  public Usage usage() throws IOException {
    String regex = fields.get("pattern");
    if (regex == null) {
      throw new IOException("no \"pattern\"");
    }
    Call call =
        Call.named(fields.getOrDefault("call", Call.COMPILE.toString()))
            .orElseThrow(
                () ->
                    new IOException(
                        "\"call\" is not find, findAll, matches, lookingAt or compile"));
    try {
      return new Usage(regex, Integer.parseInt(fields.getOrDefault("flags", "0")), call);
    } catch (NumberFormatException notANumber) {
      throw new IOException("\"flags\" is not an int", notANumber);
    }
  }
}
