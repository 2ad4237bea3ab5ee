package dev.lockstep.cli.arguments;

import dev.lockstep.cli.terminal.Terminal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A pattern, and where the user wrote it.
 *
 * @param line from 1; 0 for a pattern on the command line
 */
public record GivenPattern(String regex, String file, int line) {
  private static final String METACHARACTERS = "\\^$.*+?()[]{}|";

  public static GivenPattern ofArgument(String regex) {
    return new GivenPattern(regex, "", 0);
  }

  /** One pattern a line. An empty line is a gap in the list, not a pattern that matches all. */
  public static List<GivenPattern> ofLines(List<String> lines, InputFile file) {
    return IntStream.range(0, lines.size())
        .filter(i -> !lines.get(i).isEmpty())
        .mapToObj(i -> new GivenPattern(lines.get(i), file.name(), i + 1))
        .toList();
  }

  /** A pattern for just this text. Every syntax reads these escapes, but not a quotation. */
  public GivenPattern asPlainText() {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < regex.length(); i++) {
      char next = regex.charAt(i);
      escaped.append(METACHARACTERS.indexOf(next) < 0 ? "" : "\\").append(next);
    }
    return new GivenPattern(escaped.toString(), file, line);
  }

  /** Warns of a line in a file that holds nothing but white space. */
  public void warnIfBlank(Terminal terminal) {
    if (line > 0 && regex.isBlank()) {
      terminal.warn(
          origin()
              + "warning: this line looks empty, but its white space is a pattern;"
              + " delete it, or put it in (?:...)");
    }
  }

  /** The start of a message about this pattern. */
  public String origin() {
    return line == 0 ? "" : file + ":" + line + ": ";
  }
}
