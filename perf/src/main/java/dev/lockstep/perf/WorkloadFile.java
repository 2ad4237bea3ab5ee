package dev.lockstep.perf;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads workloads. A row has seven tab-separated cells: name, model, flag letters, pattern (or
 * {@code @file} with one a line), text file, lines of it (empty for all), and the right answer.
 * {@code %XXXX} is a UTF-16 unit, and a line that starts with {@code #} is a comment.
 */
final class WorkloadFile {
  private static final int CELLS = 7;

  private WorkloadFile() {}

  static List<Workload> read(Path file) throws IOException {
    List<Workload> workloads = new ArrayList<>();
    Set<String> names = new HashSet<>();
    List<String> lines = lines(file);
    for (int i = 0; i < lines.size(); i++) {
      if (isRow(lines.get(i))) {
        try {
          Workload workload = parse(lines.get(i), file);
          require(names.add(workload.name()), "a second workload named " + workload.name());
          workloads.add(workload);
        } catch (IllegalArgumentException e) {
          throw new IOException(file + ":" + (i + 1) + ": " + e.getMessage(), e);
        }
      }
    }
    return workloads;
  }

  static Workload find(Path file, String name) throws IOException {
    return read(file).stream()
        .filter(workload -> workload.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IOException(file + ": no workload named " + name));
  }

  static int flags(String letters) {
    return letters.chars().map(WorkloadFile::flag).reduce(0, (a, b) -> a | b);
  }

  private static Workload parse(String row, Path file) throws IOException {
    List<String> cells = cells(row);
    require(
        cells.size() == CELLS, "expected " + CELLS + " tab-separated cells, found " + cells.size());
    Path text = file.resolveSibling(cells.get(4));
    require(Files.isRegularFile(text), "no such text file: " + text);
    int lineLimit = cells.get(5).isEmpty() ? Workload.ALL_LINES : Integer.parseInt(cells.get(5));
    require(cells.get(5).isEmpty() || lineLimit > 0, "the number of lines must be positive");
    return new Workload(
        cells.get(0),
        Model.named(cells.get(1)),
        flags(cells.get(2)),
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
        lines(file.resolveSibling(cell.substring(1))).stream()
            .filter(WorkloadFile::isRow)
            .map(row -> cells(row).get(0))
            .toList();
    require(!patterns.isEmpty(), "no patterns in " + cell.substring(1));
    return patterns;
  }

  private static int flag(int letter) {
    return switch (letter) {
      case 'i' -> Pattern.CASE_INSENSITIVE;
      case 'm' -> Pattern.MULTILINE;
      case 's' -> Pattern.DOTALL;
      case 'x' -> Pattern.COMMENTS;
      case 'u' -> Pattern.UNICODE_CASE;
      case 'U' -> Pattern.UNICODE_CHARACTER_CLASS;
      case 'd' -> Pattern.UNIX_LINES;
      default -> throw new IllegalArgumentException("unknown flag '" + (char) letter + "'");
    };
  }

  private static List<String> lines(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": no such file");
    }
    try {
      String content = Files.readString(file);
      return content.substring(content.startsWith("\uFEFF") ? 1 : 0).lines().toList();
    } catch (CharacterCodingException e) {
      throw new IOException(file + ": not UTF-8", e);
    }
  }

  private static boolean isRow(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }

  private static List<String> cells(String row) {
    return Stream.of(row.split("\t", -1)).map(WorkloadFile::unescape).toList();
  }

  private static String unescape(String cell) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (int at = cell.indexOf('%'); at >= 0; at = cell.indexOf('%', copied)) {
      require(
          cell.chars().skip(at + 1L).limit(4).filter(HexFormat::isHexDigit).count() == 4,
          "% must be followed by four hex digits; write %0025 for itself");
      text.append(cell, copied, at).append((char) HexFormat.fromHexDigits(cell, at + 1, at + 5));
      copied = at + 5;
    }
    return text.append(cell, copied, cell.length()).toString();
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }
}
