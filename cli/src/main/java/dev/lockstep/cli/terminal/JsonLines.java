package dev.lockstep.cli.terminal;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import java.io.IOException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** JSON on standard output, one value a line, and safe to show on a terminal. */
public final class JsonLines {
  private JsonLines() {}

  public static JsonGenerator open(Terminal terminal) throws IOException {
    return new JsonFactoryBuilder()
        .characterEscapes(new TerminalEscapes())
        .rootValueSeparator("")
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
        .build()
        .createGenerator(terminal.out());
  }

  /** Ends the line of a finished value, and hands it to the terminal. */
  public static void endLine(JsonGenerator json) throws IOException {
    json.writeRaw('\n');
    json.flush();
  }

  private static final class TerminalEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;
    private static final int DELETE = 0x7F;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes[DELETE] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int unit) {
      return Escapes.isUnsafe(unit)
          ? new SerializedString("\\u" + HexFormat.of().withUpperCase().toHexDigits((char) unit))
          : null;
    }
  }
}
