package dev.lockstep.perf.generated;

import static dev.lockstep.perf.generated.GeneratedWorkloads.ADDRESS;
import static dev.lockstep.perf.generated.GeneratedWorkloads.EMAIL;
import static dev.lockstep.perf.generated.GeneratedWorkloads.KEY_VALUE;
import static dev.lockstep.perf.generated.GeneratedWorkloads.LOG_LINE;
import static dev.lockstep.perf.generated.GeneratedWorkloads.TIMESTAMP;
import static dev.lockstep.perf.generated.GeneratedWorkloads.URL;
import static dev.lockstep.perf.generated.GeneratedWorkloads.UUID;

import dev.lockstep.perf.workload.Rows;
import java.util.List;

/** Makes up the calls files of small applications. */
public final class SampleCalls {
  private final StringBuilder rows = new StringBuilder();

  private SampleCalls() {}

  public static String single(String regex, String input) {
    return new SampleCalls().add("", regex, "find", "groups", input).rows.toString();
  }

  /** Each value is tried as several kinds, so most calls fail early. */
  static String forms(String fields) {
    SampleCalls calls = new SampleCalls();
    for (String field : fields.lines().toList()) {
      calls
          .add("", "^\\s+|\\s+$", "replace:", "nothing", field)
          .add("", EMAIL, "matches", "nothing", field)
          .add("i", UUID, "matches", "nothing", field)
          .add("", URL, "matches", "groups", field)
          .add("", TIMESTAMP, "matches", "groups", field)
          .add("", "[<>&\"']", "find", "nothing", field)
          .add("", "[.@/-]", "split", "nothing", field);
    }
    return calls.rows.toString();
  }

  static String logs(String log) {
    SampleCalls calls = new SampleCalls();
    for (String line : log.lines().toList()) {
      calls
          .add("", LOG_LINE, "matches", "groups", line)
          .add("i", "\\b(?:error|fatal|exception)\\b", "find", "span", line)
          .add("", KEY_VALUE, "all", "groups", line)
          .add("", ADDRESS, "replace:-", "nothing", line)
          .add("", TIMESTAMP, "replace:$3.$2.$1 $4:$5", "nothing", line);
    }
    return calls.rows.toString();
  }

  /** A parser of markup, which keeps its line in a builder and asks what starts it. */
  static String markup(String document) {
    SampleCalls calls = new SampleCalls();
    for (String line : document.lines().toList()) {
      calls
          .inBuilder("[ \\t]*", "matches", "nothing", line)
          .inBuilder("(#{1,6})[ \\t]+(.*)", "matches", "groups", line)
          .inBuilder(" {0,3}(?:[*+-]|(\\d{1,9})[.)])(?= |$)", "lookingAt", "groups", line)
          .inBuilder("`{3,}(?!.*`)|~{3,}", "lookingAt", "span", line)
          .inBuilder("\\[([^\\]]*)\\]\\(([^\\s)]*)\\)", "all", "groups", line)
          .inBuilder("(?<![\\p{L}\\p{N}])[*_]{1,2}(?=\\S)", "find", "span", line);
    }
    return calls.rows.toString();
  }

  /** Hundreds of patterns that are each called a few times, as those of a schema are. */
  static String schemas(List<String> names) {
    SampleCalls calls = new SampleCalls();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      String regex =
          switch (i % 4) {
            case 0 -> "^" + name + "-[a-z0-9]{2," + (8 + i % 50) + "}$";
            case 1 -> "^(?:" + name + "|" + names.get(i - 1) + ")(?:[-.][\\w]+)*$";
            case 2 -> "^(" + name + ")-(0|[1-9]\\d*)(?:\\.(0|[1-9]\\d*)){0,2}$";
            default -> "^[^/\\s]*" + name + "[^/\\s]*\\.(?:json|ya?ml)$";
          };
      for (String value : List.of(name + "-" + i, name + ".yaml", name + " " + i, "")) {
        calls.add("", regex, "find", "nothing", value);
      }
    }
    return calls.rows.toString();
  }

  private SampleCalls add(String flags, String regex, String operation, String reads, String text) {
    rows.append(Rows.row(flags, regex, operation, reads, "String", text)).append('\n');
    return this;
  }

  private SampleCalls inBuilder(String regex, String operation, String reads, String text) {
    rows.append(Rows.row("", regex, operation, reads, "builder", text)).append('\n');
    return this;
  }
}
