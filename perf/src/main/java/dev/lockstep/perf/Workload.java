package dev.lockstep.perf;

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
record Workload(
    String name,
    Model model,
    int flags,
    List<String> patterns,
    Path textFile,
    int lineLimit,
    long answer) {
  static final int ALL_LINES = -1;

  String group() {
    return name.substring(0, name.indexOf('/') + 1);
  }

  String text() {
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
  List<AppCall> calls() {
    try {
      return AppCall.read(textFile);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<String> lines() {
    return text().lines().toList();
  }
}
