package dev.lockstep.cli.arguments;

import dev.lockstep.cli.terminal.Terminal;
import java.util.ArrayList;
import java.util.List;

/**
 * A pattern, and where the user wrote it.
 *
 * @param line from 1; 0 for a pattern on the command line
 */
public record GivenPattern(String regex, String file, int line) {
  public static GivenPattern ofArgument(String regex) {
    return new GivenPattern(regex, "", 0);
  }

  /** One pattern a line. An empty line is a gap in the list, not a pattern that matches all. */
  public static List<GivenPattern> ofLines(
      List<String> lines, InputFile source, Terminal terminal) {
    List<GivenPattern> patterns = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      GivenPattern pattern = new GivenPattern(lines.get(i), source.name(), i + 1);
      if (pattern.regex.isEmpty()) {
        continue;
      } else if (pattern.regex.isBlank()) {
        terminal.warn(
            pattern.origin()
                + "warning: this line looks empty, but its white space is a pattern;"
                + " delete it, or put it in (?:...)");
      }
      patterns.add(pattern);
    }
    return patterns;
  }

  /** The start of a message about this pattern. */
  public String origin() {
    return line == 0 ? "" : file + ":" + line + ": ";
  }
}
