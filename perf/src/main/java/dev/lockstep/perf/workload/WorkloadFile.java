package dev.lockstep.perf.workload;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Reads workloads from {@link Rows} of seven cells: name, model, flag letters, pattern (or
 * {@code @file} with one a line), text file, lines of it (empty for all), and the right answer.
 */
public final class WorkloadFile {
  private static final int CELLS = 7;

  private WorkloadFile() {}

  public static List<Workload> read(Path file) throws IOException {
    List<Workload> workloads = new ArrayList<>();
    Set<String> names = new HashSet<>();
    List<String> lines = Rows.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      if (Rows.isRow(lines.get(i))) {
        try {
          Workload workload = parse(lines.get(i), file);
          require(names.add(workload.name()), "a second workload named " + workload.name());
          workloads.add(workload);
        } catch (IllegalArgumentException e) {
          throw Rows.at(file, i, e);
        }
      }
    }
    return workloads;
  }

  public static Workload find(Path file, String name) throws IOException {
    return read(file).stream()
        .filter(workload -> workload.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IOException(file + ": no workload named " + name));
  }

  private static Workload parse(String row, Path file) throws IOException {
    List<String> cells = List.of(Rows.cells(row, CELLS));
    Path text = file.resolveSibling(cells.get(4));
    require(Files.isRegularFile(text), "no such text file: " + text);
    int lineLimit = cells.get(5).isEmpty() ? Workload.ALL_LINES : Integer.parseInt(cells.get(5));
    require(cells.get(5).isEmpty() || lineLimit > 0, "the number of lines must be positive");
    Model model = Model.named(cells.get(1));
    require(
        model != Model.REPLAY || (cells.get(2) + cells.get(3) + cells.get(5)).isEmpty(),
        "a replay takes no flags, pattern or number of lines");
    return new Workload(
        cells.get(0),
        model,
        Rows.flags(cells.get(2)),
        patterns(cells.get(3), file),
        text,
        lineLimit,
        Long.parseLong(cells.get(6)));
  }

  private static List<String> patterns(String cell, Path file) throws IOException {
    if (!cell.startsWith("@")) {
      return List.of(cell);
    }
    List<String> patterns =
        Rows.lines(file.resolveSibling(cell.substring(1))).stream()
            .filter(Rows::isRow)
            .map(row -> Rows.cells(row)[0])
            .toList();
    require(!patterns.isEmpty(), "no patterns in " + cell.substring(1));
    return patterns;
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
