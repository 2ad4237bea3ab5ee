package dev.lockstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
  @ParameterizedTest
  @ValueSource(strings = {"--help", "find --help", "replace -h", "check --help"})
  void helpHasExamples(String line) {
    Run run = Run.of(line.split(" "));
    assertThat(run.out()).startsWith("Usage: lockstep").contains("Examples:\n  lockstep ");
    assertThat(run.out()).doesNotContain("-e=");
    assertThat(run.status()).isZero();
  }

  @Test
  void versionIsOneLine() {
    assertThat(Run.of("--version").out()).startsWith("lockstep ").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fnid a                      | unknown command 'fnid'",
        "find                        | give a pattern",
        "find -z a                   | unknown option '-z'",
        "find -e                     | -e",
        "find --syntax posix a       | posix",
        "find --max-repeat 0 a       | --max-repeat",
        "find --max-repeat 100000 a  | --max-repeat",
        "find --encoding klingon a   | no encoding is called 'klingon'",
        "find --color=sometimes a    | sometimes",
        "find a{10001}               | --max-repeat",
        "find (?:a{2000}){1000}      | lower its counts",
        "find (a+)\\1                 | --backtracking",
        "find -f no-such-file        | no-such-file: No such file or directory",
        "replace a                   | REPLACEMENT",
        "replace --in-place a b      | --in-place needs files",
        "replace a -x                | put -- before",
        "explain -?\\d+              | put -- before",
        "find ->x a                  | put -- before",
        "find -A x a                 | 'x' is not a number of lines",
        "find --include=[z-a] a      | lockstep: the glob '[z-a]'",
        "find a .                    | Is a directory; pass -r",
        "explain a b                 | unexpected argument 'b'",
        "trace (a+)\\1 aa             | trace shows only the Pike VM",
        "check                       | FILE",
        "check no-such-file          | no-such-file: No such file or directory",
      })
  void mistakeGetsAShortMessage(String line, String message) {
    Run run = Run.of(line.split(" "));
    assertThat(run.err()).startsWith("lockstep: ").contains(message);
    assertThat(run.err()).doesNotContain("Exception", "Options.with");
    assertThat(run.err().lines()).hasSizeLessThan(4);
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          find -z a            | unknown option '-z'
          find -nz a           | unknown option '-z'
          find --binary a      | unknown option '--binary'
          find -R a            | unknown option '-R'; pass -r, which does not follow links
          find -iRn a          | unknown option '-Rn'; pass -r, which does not follow links
          find --inclde=*.c a  | unknown option '--inclde=*.c'; did you mean --include?
          find --max-c 1 a     | unknown option '--max-c'; did you mean --max-count?
          replace -g a b       | unknown option '-g'
          explain --png        | unknown option '--png'
          check -z             | unknown option '-z'
          """)
  void unknownFlagIsNotTakenForAnArgument(String line, String message) {
    assertThat(Run.of(line.split(" ")).err()).startsWith("lockstep: " + message + "\n");
  }

  @ParameterizedTest
  @CsvSource({"-q, 1", "-l, 1", "-L, 1", "-m2, 2", "-cm2, 2", "-m1 -A2, 3"})
  void endlessInputIsReadOnlyAsFarAsTheAnswerNeeds(String flags, int lines) {
    int[] reads = {0};
    InputStream endless = pipe(() -> ++reads[0] < 100);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int status =
        Main.run(new Terminal(endless, out, out, Map.of(), false), ("find a " + flags).split(" "));
    assertThat(reads[0]).isEqualTo(lines);
    assertThat(status).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"find [[:space:]]", "replace [[:space:]] _"})
  void posixClassGetsAWarningOnlyInJavaSyntax(String line) {
    assertThat(Run.of(line.split(" ")).err()).contains("warning: ", "\\p{Space}");
    assertThat(Run.of((line + " --syntax pcre").split(" ")).err()).isEmpty();
  }

  @Test
  void chartDoesNotOverwriteAWorkloadsFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("workloads.tsv"), "# mine");
    Run run = Run.of("bench", "--filter", "no such name", "--svg", file.toString());
    assertThat(run.err()).contains("--svg would overwrite");
    assertThat(file).hasContent("# mine");
  }

  @Test
  void caretStandsUnderTheFaultAfterEscapedAndWideCharacters() {
    assertThat(Run.of("find", "\033日本)").err()).endsWith("  \\x{1B}日本)\n            ^\n");
  }

  @Test
  void longPatternIsCutAroundTheFault() {
    String err = Run.of("find", "a".repeat(500) + ")" + "b".repeat(500)).err();
    assertThat(err).contains("  ...aaa", "a)b", "bbb...\n").hasSizeLessThan(400);
  }

  @ParameterizedTest
  @CsvSource({"find a, a", "find -C1 a, a", "find --json -c a, ''", "replace a b, b"})
  void outputComesBeforeTheNextRead(String line, String expected) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> seenByEachRead = new ArrayList<>();
    InputStream pipe =
        pipe(
            () -> {
              seenByEachRead.add(out.toString(UTF_8).strip());
              return seenByEachRead.size() == 1;
            });
    Main.run(new Terminal(pipe, out, out, Map.of(), false), line.split(" "));
    assertThat(seenByEachRead).containsExactly("", expected);
  }

  /** Gives the line "a" to each read, for as long as it is told to. */
  private static InputStream pipe(BooleanSupplier hasLine) {
    return new InputStream() {
      @Override
      public int read() {
        throw new AssertionError();
      }

      @Override
      public int read(byte[] bytes, int offset, int length) {
        bytes[offset] = 'a';
        bytes[offset + 1] = '\n';
        return hasLine.getAsBoolean() ? 2 : -1;
      }
    };
  }
}
