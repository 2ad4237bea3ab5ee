package dev.lockstep.perf.workload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One row of a workloads file.
 *
 * @param name the group, a slash and a name within the group
 * @param flags as in {@code java.util.regex}
 * @param lineLimit how many lines of the text to use, or {@link #ALL_LINES}
 * @param answer the number that the model must give
 */
public record Workload(
    String name,
    Model model,
    int flags,
    List<String> patterns,
    Path textFile,
    int lineLimit,
    long answer) {
  public static final int ALL_LINES = -1;

  public String group() {
    return name.substring(0, name.indexOf('/') + 1);
  }

  public String text() {
    try {
      String whole = Files.readString(textFile);
      return lineLimit == ALL_LINES
          ? whole
          : whole.lines().limit(lineLimit).collect(Collectors.joining("\n", "", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The text of a {@link Model#REPLAY}. */
  public List<AppCall> calls() {
    try {
      return AppCall.read(textFile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<String> lines() {
    return text().lines().toList();
  }
}
