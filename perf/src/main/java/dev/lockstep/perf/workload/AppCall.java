package dev.lockstep.perf.workload;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One call that an application makes, and one row of a calls file.
 *
 * @param flags as in {@code java.util.regex}
 * @param replacement empty unless the operation is {@link Operation#REPLACE}
 * @param inBuilder whether the application passes its input as a {@code StringBuilder}
 */
public record AppCall(
    int flags,
    String regex,
    Operation operation,
    String replacement,
    Reads reads,
    boolean inBuilder,
    String input) {
  private static final int CELLS = 6;
  private static final String REPLACE_WITH = "replace:";

  public enum Operation {
    MATCHES,
    LOOKING_AT,
    FIND,
    FIND_ALL,
    REPLACE,
    SPLIT
  }

  /** What the application asks of a match. */
  public enum Reads {
    NOTHING,
    SPAN,
    GROUPS
  }

  public static List<AppCall> read(Path file) throws IOException {
    List<AppCall> calls = new ArrayList<>();
    List<String> lines = Rows.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      if (Rows.isRow(lines.get(i))) {
        try {
          calls.add(parse(Rows.cells(lines.get(i), CELLS)));
        } catch (IllegalArgumentException e) {
          throw Rows.at(file, i, e);
        }
      }
    }
    if (calls.isEmpty()) {
      throw new IOException(file + ": no calls");
    }
    return calls;
  }

  private static AppCall parse(String[] cells) {
    boolean replaces = cells[2].startsWith(REPLACE_WITH);
    return new AppCall(
        Rows.flags(cells[0]),
        cells[1],
        replaces ? Operation.REPLACE : operation(cells[2]),
        replaces ? cells[2].substring(REPLACE_WITH.length()) : "",
        reads(cells[3]),
        isBuilder(cells[4]),
        cells[5]);
  }

  private static Operation operation(String cell) {
    return switch (cell) {
      case "matches" -> Operation.MATCHES;
      case "lookingAt" -> Operation.LOOKING_AT;
      case "find" -> Operation.FIND;
      case "all" -> Operation.FIND_ALL;
      case "split" -> Operation.SPLIT;
      default -> throw unknown(cell, "matches, lookingAt, find, all, split or replace:TEXT");
    };
  }

  private static Reads reads(String cell) {
    return switch (cell) {
      case "nothing" -> Reads.NOTHING;
      case "span" -> Reads.SPAN;
      case "groups" -> Reads.GROUPS;
      default -> throw unknown(cell, "nothing, span or groups");
    };
  }

  private static boolean isBuilder(String cell) {
    return switch (cell) {
      case "String" -> false;
      case "builder" -> true;
      default -> throw unknown(cell, "String or builder");
    };
  }

  private static IllegalArgumentException unknown(String cell, String choices) {
    return new IllegalArgumentException("expected " + choices + ", found '" + cell + "'");
  }
}
