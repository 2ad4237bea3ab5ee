package dev.lockstep.cli.find;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindCommandTest {
  private static final String RED_A = "\033[01;31m\033[Ka\033[m\033[K";

  @TempDir Path folder;

  /** The answers are GNU grep's; a slash stands for a line end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a                   ; ab/cd/aa    ; ab/aa/       ; 0",
        "x                   ; ab/         ; ''           ; 1",
        "a*                  ; ''          ; ''           ; 1",
        "-n a                ; b/a//a/     ; 2:a/4:a/     ; 0",
        "-vn a               ; b/a//a/     ; 1:b/3:/      ; 0",
        "-c a                ; aa/b/a      ; 2/           ; 0",
        "-c x                ; a/          ; 0/           ; 1",
        "-co a               ; aa/         ; 1/           ; 0",
        "-cv a               ; a/b//       ; 2/           ; 0",
        "-on a+              ; aaba/a/     ; 1:aa/1:a/2:a/; 0",
        "-o a*               ; baab/       ; aa/          ; 0",
        "-o x*               ; ab/         ; ''           ; 0",
        "-ov a               ; a/b/        ; ''           ; 0",
        "-n ^$               ; a//b/       ; 2:/          ; 0",
        "-o ^a               ; aa/aa/      ; a/a/         ; 0",
        "-c a\\sb            ; a/b/        ; 0/           ; 1",
        "-i ÉΣ               ; éσ/e/       ; éσ/          ; 0",
        "-o a.b              ; a\u2028b/   ; a\u2028b/    ; 0",
        "-e -v               ; -v/a/       ; -v/          ; 0",
        "-e --               ; --/a/       ; --/          ; 0",
        "-e=a                ; =a/a/       ; =a/          ; 0",
        "-ie=a               ; =a/a/       ; =a/          ; 0",
        "-ea                 ; =a/a/       ; =a/a/        ; 0",
        "-e= -e=             ; =/a/        ; =/           ; 0",
        "-e =a               ; =a/a/       ; =a/          ; 0",
        "-- -v               ; -v/a/       ; -v/          ; 0",
        "@pom.xml            ; @pom.xml/   ; @pom.xml/    ; 0",
        "find                ; find/       ; find/        ; 0",
        "\"a\"               ; a/\"a\"/    ; \"a\"/       ; 0",
        "a -n -n -           ; a/          ; 1:a/         ; 0",
        "--color a           ; a/          ; a/           ; 0",
        "-e a -e b           ; a/c/b/      ; a/b/         ; 0",
        "-v -e a -e b        ; a/c/b/      ; c/           ; 0",
        "-o -e a -e ab -e c  ; cabac/      ; c/ab/a/c/    ; 0",
        "-o -e ab -e b+      ; abbb/       ; ab/bb/       ; 0",
        "-o -e x* -e b       ; abb/        ; b/b/         ; 0",
        "--backtracking (.)\\1     ; ab/cc/; cc/          ; 0",
        "--syntax pcre -o a\\Kb    ; ab/   ; b/           ; 0",
        "--syntax re2 -o a{,2}     ; a{,2}/; a{,2}/       ; 0",
        "--max-repeat 10001 a{10001}; a/   ; ''           ; 1",
      })
  void printsWhatGrepPrints(String options, String input, String output, int status) {
    Run run = Run.withInput(input.replace('/', '\n'), ("find " + options).split(" "));
    assertThat(run.err()).isEmpty();
    assertThat(run.out().replace('\n', '/')).isEqualTo(output);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void crIsPrintedWithItsLineButNeverMatched() {
    assertThat(Run.withInput("a\r\nab\r\n", "find", "a$").out()).isEqualTo("a\r\n");
    assertThat(Run.withInput("a b\r\n", "find", "-o", "[^ ]+").out()).isEqualTo("a\nb\n");
  }

  @Test
  void failedFileDoesNotStopTheOthers() throws IOException {
    String file = write("one", "a\n");
    Run run =
        Run.withInput("b\na\n", "find", "-n", "a", "missing", file, "", folder.toString(), "-");
    assertThat(run.out()).isEqualTo(file + ":1:a\n(standard input):2:a\n");
    assertThat(run.err().lines())
        .containsExactly(
            "lockstep: missing: No such file or directory",
            "lockstep: : No such file or directory",
            "lockstep: " + folder + ": Is a directory; pass -r to search the files in it");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void recursionGoesInOrderAndPassesLinks() throws IOException {
    Files.createDirectory(folder.resolve("b"));
    String last = write("c", "x\n");
    String inner = write("b/a", "x\n");
    String first = write("a", "y\n");
    Files.createSymbolicLink(folder.resolve("b/loop"), folder);
    assertThat(Run.of("find", "-rc", "x", folder.toString()).out().lines())
        .containsExactly(first + ":0", inner + ":1", last + ":1");
    assertThat(Run.of("find", "-r", "x", last).out()).isEqualTo("x\n");
  }

  @Test
  void binaryFileIsNamedButNotPrinted() {
    String input = "a\n".repeat(2000) + "b\0a\n";
    Run run = Run.withInput(input, "find", "a");
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).isEqualTo("lockstep: (standard input): binary file matches\n");
    assertThat(run.status()).isZero();
    assertThat(Run.withInput(input, "find", "-c", "a").out()).isEqualTo("2001\n");
    assertThat(Run.withInput(input, "find", "-a", "b").out()).isEqualTo("b\0a\n");
  }

  @Test
  void invalidFileIsSearchedWithAWarning() {
    byte[] latin1 = "plain\ncafé\nthé\n".getBytes(ISO_8859_1);
    Run run = Run.withBytes(latin1, "find", "caf");
    assertThat(run.bytes()).isEqualTo("café\n".getBytes(ISO_8859_1));
    assertThat(run.err()).contains("line 2 is not valid UTF-8", "--encoding").hasLineCount(1);
    assertThat(Run.withBytes(latin1, "find", "--encoding", "latin1", "fé").out())
        .isEqualTo("café\n");
  }

  @Test
  void patternFileIsReadInItsOwnEncoding() throws IOException {
    Path patterns = folder.resolve("patterns");
    for (Charset charset : List.of(UTF_8, UTF_16, ISO_8859_1)) {
      Files.writeString(patterns, "é$\r\n\r\n^x\r\n", charset);
      byte[] input = "café\nno\nxy\n".getBytes(ISO_8859_1);
      Run run = Run.withBytes(input, "find", "--encoding", "latin1", "-f", patterns.toString());
      assertThat(run.out()).as(charset.name()).isEqualTo("café\nxy\n");
    }
  }

  @Test
  void whiteSpaceInAPatternFileCounts() throws IOException {
    Run run = Run.withInput("a\na \n\t\n", "find", "-f", write("patterns", "a \n\t\n"));
    assertThat(run.out()).isEqualTo("a \n\t\n");
    assertThat(run.err()).contains("patterns:2: warning: this line looks empty").hasLineCount(1);
  }

  @Test
  void directoryIsCountedAsEmpty() {
    Run run = Run.of("find", "-c", "a", folder.toString());
    assertThat(run.out()).isEqualTo("0\n");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void emptyPatternFileMatchesNothing() throws IOException {
    String none = write("none", "");
    assertThat(Run.withInput("a\n", "find", "-f", none).status()).isEqualTo(1);
    assertThat(Run.withInput("a\n", "find", "-v", "-f", none).out()).isEqualTo("a\n");
  }

  @Test
  void longPatternFileIsNotHeldToTheLimitsOfOnePattern() throws IOException {
    Path patterns = folder.resolve("patterns");
    Files.write(
        patterns, IntStream.range(0, 12_000).mapToObj(i -> "(id-" + i + ")-x{20}").toList());
    String hit = "id-11999-" + "x".repeat(20) + "\n";
    assertThat(Run.withInput("id-7\n" + hit, "find", "-f", patterns.toString()).out())
        .isEqualTo(hit);
  }

  @Test
  void refusalNamesTheLineOfThePatternFile() throws IOException {
    String patterns = write("patterns", "a\n\nb(\n");
    assertThat(Run.of("find", "-e", "c", "-f", patterns).err())
        .startsWith("lockstep: " + patterns + ":3: ");
  }

  @Test
  void endlesslyOverlappingPatternsAreStopped() {
    Run run = Run.withInput("ab".repeat(6_000), "find", "-o", "-e", "ab", "-e", "b.*");
    assertThat(run.err()).contains("line 1", "join them with |");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void stepLimitIsAnErrorThatNamesTheLine() {
    String input = "b\n" + "a".repeat(2000) + "!b\n";
    String regex = "^(a*)(a*)(a*)(a*)(?(1)\\4\\3\\2\\1)b";
    Run run = Run.withInput(input, "find", "--backtracking", "--syntax=pcre", regex);
    assertThat(run.out()).isEqualTo("b\n");
    assertThat(run.err()).contains("line 2: ", "step limit").doesNotContain("Options.");
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void jsonCountsOffsetsInCharacters() {
    Run run = Run.withInput("-\n😀é=1\033\u009B\n", "find", "--json", "(?<key>é)=(x)?(\\d)");
    assertThat(run.out())
        .isEqualTo(
            """
            {"file":"(standard input)","line":2,"text":"\\uD83D\\uDE00é=1\\u001B\\u009B",\
            "matches":[{"pattern":0,"start":1,"end":4,"text":"é=1","groups":[\
            {"name":"key","start":1,"end":2,"text":"é"},null,{"start":3,"end":4,"text":"1"}]}]}
            """);
  }

  @Test
  void colourFollowsTheTerminalTheEnvironmentAndTheOption() {
    Map<String, String> noColor = Map.of("NO_COLOR", "1");
    assertThat(Run.onTerminal(Map.of(), "ab", "find", "a").out()).isEqualTo(RED_A + "b\n");
    assertThat(Run.onTerminal(noColor, "ab", "find", "a").out()).isEqualTo("ab\n");
    assertThat(Run.onTerminal(Map.of(), "ab", "find", "--color=never", "a").out())
        .isEqualTo("ab\n");
    assertThat(Run.onTerminal(noColor, "a", "find", "--color", "always", "a").out())
        .isEqualTo(RED_A + "\n");
  }

  @Test
  void controlCharactersAreEscapedOnlyOnATerminal() {
    String line = "a\t\033[2J\u202E\n";
    assertThat(Run.onTerminal(Map.of("TERM", "dumb"), line, "find", "a").out())
        .isEqualTo("a\t\\x{1B}[2J\\x{202E}\n");
    assertThat(Run.withInput(line, "find", "a").out()).isEqualTo(line);
  }

  @ParameterizedTest
  @ValueSource(strings = {"find -h", "find -nh", "find --help a", "find -h --help a", "-h find a"})
  void helpIsShownUnlessShortHelpComesWithAPattern(String line) {
    Run run = Run.withInput("a\n", line.split(" "));
    assertThat(run.out()).startsWith("Usage: lockstep find");
    assertThat(run.status()).isZero();
  }

  @Test
  void shortHelpWithAPatternHidesFileNames() throws IOException {
    String file = write("one", "--help\n");
    assertThat(Run.of("find", "-h", "-e", "--help", file, file).out())
        .isEqualTo("--help\n--help\n");
    assertThat(Run.of("find", "-h", "-f", file, file, file).out()).isEqualTo("--help\n--help\n");
    assertThat(Run.of("find", "-h", "--bogus", "a", file).status()).isEqualTo(2);
  }

  @Test
  void negativeNumberIsAPattern() {
    assertThat(Run.withInput("1\n-1\n", "find", "-1").out()).isEqualTo("-1\n");
  }

  @Test
  void contextKeepsTheEncodingAndLineEndsOfItsFile() {
    byte[] windows = "é\r\nb\r\nc\r\nd\r\n".getBytes(UTF_16);
    assertThat(Run.withBytes(windows, "find", "-nC1", "b").out())
        .isEqualTo("1-é\r\n2:b\r\n3-c\r\n");
    String oldMac = "filler\r".repeat(40_000) + "hit\rlast";
    assertThat(Run.withInput(oldMac, "find", "-C", "30000", "hit").out())
        .isEqualTo("filler\n".repeat(30_000) + "hit\nlast\n");
  }

  @Test
  void jsonMarksContextAndListsFiles() {
    assertThat(Run.withInput("a\nb\n", "find", "--json", "-B1", "b").out())
        .startsWith(
            "{\"file\":\"(standard input)\",\"line\":1,\"context\":true,\"text\":\"a\",\"matches\":[]}\n")
        .hasLineCount(2);
    assertThat(Run.withInput("a\n", "find", "--json", "-l", "a").out())
        .isEqualTo("{\"file\":\"(standard input)\"}\n");
  }

  private String write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toString();
  }
}
