package dev.lockstep.fuzz.internal.generate;

import java.util.List;
import java.util.StringJoiner;

/** Writes values as Java source. */
public final class JavaSource {
  /** By bit, from the lowest. */
  private static final List<String> FLAGS =
      Vocabulary.words(
          "UNIX_LINES CASE_INSENSITIVE COMMENTS MULTILINE LITERAL DOTALL UNICODE_CASE CANON_EQ"
              + " UNICODE_CHARACTER_CLASS");

  private JavaSource() {}

  public static String ofFlags(int flags) {
    StringJoiner names = new StringJoiner(" | ").setEmptyValue("0");
    for (int bit = 0; bit < FLAGS.size(); bit++) {
      if ((flags >> bit & 1) != 0) {
        names.add("Pattern." + FLAGS.get(bit));
      }
    }
    return names.toString();
  }

  /** A string literal in plain ASCII. */
  public static String of(String value) {
    StringBuilder literal = new StringBuilder("\"");
    for (int i = 0; i < value.length(); i++) {
      char unit = value.charAt(i);
      switch (unit) {
        case '"', '\\' -> literal.append('\\').append(unit);
        case '\n' -> literal.append("\\n");
        case '\r' -> literal.append("\\r");
        case '\t' -> literal.append("\\t");
        default ->
            literal.append(unit >= ' ' && unit <= '~' ? unit : "\\u%04X".formatted((int) unit));
      }
    }
    return literal.append('"').toString();
  }
}
