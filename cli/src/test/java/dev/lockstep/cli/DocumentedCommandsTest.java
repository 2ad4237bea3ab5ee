package dev.lockstep.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.lockstep.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs each {@code console} block of the README and the docs in bash, beside a copy of the samples.
 * A line that starts with "$ " is a command, and the lines after it are its output, where "..."
 * stands for any lines.
 */
class DocumentedCommandsTest {
  private static final Path ROOT = Path.of("..");
  private static final String SEPARATOR = "\036";

  private record Example(String command, List<String> output) {}

  @TestFactory
  List<DynamicTest> examplesPrintWhatTheDocsShow(@TempDir Path scratch) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page :
        Stream.concat(list(ROOT).stream(), list(ROOT.resolve("docs")).stream()).toList()) {
      List<String> lines = page.toString().endsWith(".md") ? Files.readAllLines(page) : List.of();
      for (int i = 0; i < lines.size(); i++) {
        if (lines.get(i).equals("```console")) {
          List<String> rest = lines.subList(i + 1, lines.size());
          List<Example> examples = parse(rest.subList(0, rest.indexOf("```")));
          String name = page.getFileName() + ":" + (i + 1);
          tests.add(dynamicTest(name, () -> check(name, examples, scratch)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @Test
  void pageOfTheCommandHasNoExampleThatIsNotRun() throws IOException {
    boolean inConsole = false;
    for (String line : Files.readAllLines(ROOT.resolve("docs/command.md"))) {
      if (line.startsWith("```")) {
        assertThat(line).isIn("```console", "```");
        inConsole = line.equals("```console");
      } else if (line.startsWith("./lockstep") || line.startsWith("$ ")) {
        assertThat(inConsole).as(line).isTrue();
      }
    }
  }

  private static List<Example> parse(List<String> block) {
    List<Example> examples = new ArrayList<>();
    for (String line : block) {
      int last = examples.size() - 1;
      if (line.startsWith("$ ")) {
        examples.add(new Example(line.substring(2), new ArrayList<>()));
      } else if (examples.get(last).command.endsWith(" \\")) {
        examples.set(
            last, new Example(examples.get(last).command + "\n" + line, new ArrayList<>()));
      } else {
        examples.get(last).output.add(line);
      }
    }
    return examples;
  }

  private static void check(String name, List<Example> examples, Path scratch) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "block");
    Path samples = Files.createDirectory(folder.resolve("samples"));
    for (Path sample : list(ROOT.resolve("samples"))) {
      Files.copy(sample, samples.resolve(sample.getFileName()));
    }
    // The separator keeps the exit code, for an example that goes on to show it.
    String script =
        "separate() { local code=$?; printf '\\036'; return $code; }\n"
            + examples.stream().map(Example::command).collect(joining("\nseparate\n"));
    String[] outputs = Shell.run(folder, script).split(SEPARATOR, -1);

    assertThat(outputs).as(name).hasSameSizeAs(examples);
    for (int i = 0; i < outputs.length; i++) {
      Example example = examples.get(i);
      String actual = normalized(outputs[i].lines());
      String expected = normalized(example.output.stream());
      if (!withEllipses(expected).matcher(actual).matches()) {
        assertThat(actual).as("%s: %s", name, example.command).isEqualTo(expected);
      }
    }
  }

  /** Editors drop the spaces that end a line, and blank lines may set examples apart. */
  private static String normalized(Stream<String> lines) {
    return lines.map(String::stripTrailing).collect(joining("\n")).stripTrailing() + "\n";
  }

  private static Pattern withEllipses(String expected) {
    return Pattern.compile(
        expected
            .lines()
            .map(line -> line.strip().equals("...") ? "(?:[^\n]*\n)*" : Pattern.quote(line + "\n"))
            .collect(joining()));
  }

  private static List<Path> list(Path directory) throws IOException {
    try (Stream<Path> entries = Files.list(directory)) {
      return entries.sorted().toList();
    }
  }
}
