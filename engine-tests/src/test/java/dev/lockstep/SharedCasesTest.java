package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.fuzz.internal.Tunings;
import dev.lockstep.plan.Tuning;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the case files of {@code ../shared}, where that exists, through each engine. */
class SharedCasesTest {
  private static final Path FOLDER = Path.of("..", "..", "shared");

  private record Row(
      Syntax syntax, String flags, String regex, String operation, String input, String answer) {
    Pattern compile(Tuning tuning) {
      int bits = flags.chars().map(SharedCasesTest::flag).sum();
      Options options = Options.defaults().withSyntax(syntax).withBacktracking(flags.contains("b"));
      return Pattern.compile(regex, bits, options, tuning);
    }

    boolean hasTheSamePattern(Row other) {
      return syntax == other.syntax && flags.equals(other.flags) && regex.equals(other.regex);
    }
  }

  private interface Runner {
    String answer(Pattern pattern, Row row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct", "pike", "reread-0", "tiny-cache"})
  void strings(String tuning) throws IOException {
    assertThat(failures(rows(), tuning, SharedCasesTest::onString)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"default", "bytecode", "no-direct"})
  void bytes(String tuning) throws IOException {
    List<Row> rows =
        rows().stream()
            .filter(row -> UTF_8.newEncoder().canEncode(row.input) && !row.regex.contains("\\C"))
            .toList();
    assertThat(failures(rows, tuning, SharedCasesTest::onBytes)).isEmpty();
  }

  private static List<String> failures(List<Row> rows, String tuning, Runner runner) {
    List<String> failures = new ArrayList<>();
    Row compiled = null;
    Pattern pattern = null;
    for (Row row : rows) {
      String got;
      try {
        if (compiled == null || !compiled.hasTheSamePattern(row)) {
          pattern = row.compile(Tunings.ALL.get(tuning));
          compiled = row;
        }
        got = row.operation.equals("compile") ? "ok" : runner.answer(pattern, row);
      } catch (PatternSyntaxException refused) {
        got = "error";
      }
      if (!got.equals(row.answer)) {
        failures.add(row + " gave " + got);
      }
    }
    return failures;
  }

  private static String onString(Pattern pattern, Row row) {
    Matcher m = pattern.matcher(row.input);
    if (row.operation.startsWith("replace:")) {
      return m.replaceAll(row.operation.substring("replace:".length()));
    } else if (row.operation.equals("split")) {
      return String.join("|", pattern.split(row.input));
    }
    return matches(row, m::matches, m::find, () -> spans(m.groupCount(), m::start, m::end));
  }

  private static String onBytes(Pattern pattern, Row row) {
    byte[] bytes = row.input.getBytes(UTF_8);
    Utf8Matcher m = pattern.utf8Matcher(bytes, 0, bytes.length);
    if (row.operation.startsWith("replace:")) {
      return new String(m.replaceAll(row.operation.substring("replace:".length())), UTF_8);
    } else if (row.operation.equals("split")) {
      return m.split().stream().map(b -> new String(b, UTF_8)).collect(Collectors.joining("|"));
    }
    IntUnaryOperator index = at -> at < 0 ? at : new String(bytes, 0, at, UTF_8).length();
    return matches(
        row,
        m::matches,
        m::find,
        () -> spans(m.groupCount(), index.compose(m::start), index.compose(m::end)));
  }

  private static String matches(
      Row row, BooleanSupplier whole, BooleanSupplier find, Supplier<String> spans) {
    List<String> found = new ArrayList<>();
    while (row.operation.equals("matches") ? whole.getAsBoolean() : find.getAsBoolean()) {
      found.add(spans.get());
      if (!row.operation.equals("all")) {
        break;
      }
    }
    return found.isEmpty() ? "none" : String.join(";", found);
  }

  private static String spans(int groups, IntUnaryOperator start, IntUnaryOperator end) {
    return IntStream.rangeClosed(0, groups)
        .mapToObj(
            g -> start.applyAsInt(g) < 0 ? "-" : start.applyAsInt(g) + "-" + end.applyAsInt(g))
        .collect(Collectors.joining(" "));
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
      default -> 0;
    };
  }

  private static List<Row> rows() throws IOException {
    assumeTrue(Files.isDirectory(FOLDER), "no shared cases beside the project");
    List<Row> rows = new ArrayList<>();
    try (Stream<Path> files = Files.walk(FOLDER, 2, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(SharedCasesTest::holdsCases).sorted().toList()) {
        for (String line : Files.readString(file).split("\n", -1)) {
          if (!line.isEmpty() && !line.startsWith("#")) {
            rows.add(row(line));
          }
        }
      }
    }
    assertThat(rows).isNotEmpty();
    return rows;
  }

  private static boolean holdsCases(Path file) {
    return file.toString().endsWith(".tsv")
        && (file.getParent().endsWith("cases") || file.getParent().endsWith("wanted"));
  }

  private static Row row(String line) {
    List<String> cells = Arrays.stream(line.split("\t", -1)).map(SharedCasesTest::decode).toList();
    return new Row(
        Syntax.valueOf(cells.get(0)),
        cells.get(1),
        cells.get(2),
        cells.get(3),
        cells.get(4),
        cells.get(5));
  }

  /** In a cell, {@code %XXXX} is a UTF-16 unit. */
  private static String decode(String cell) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int escape; (escape = cell.indexOf('%', at)) >= 0; at = escape + 5) {
      text.append(cell, at, escape);
      text.append((char) Integer.parseInt(cell, escape + 1, escape + 5, 16));
    }
    return text.append(cell, at, cell.length()).toString();
  }
}
