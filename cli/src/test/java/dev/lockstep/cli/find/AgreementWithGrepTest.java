package dev.lockstep.cli.find;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.lockstep.Pattern;
import dev.lockstep.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@code find} and GNU {@code grep -P} on the same files, and compares output and status. */
class AgreementWithGrepTest {
  private static final Path SHARED_LOGS = Path.of("../../shared/bench/text");
  private static final String[] WORDS = {
    "error", "errors", "user", "user_1", "a.b", "aXb", "42", "[error]", "", "zoë"
  };

  @TempDir static Path folder;
  private static Path input;

  private record Outcome(String out, int status) {}

  @BeforeAll
  static void writeFiles() throws Exception {
    input = Files.writeString(folder.resolve("input"), "error\n");
    assumeTrue(hasGrep(), "needs GNU grep 3.5 or later, with -P");
    Random random = new Random(16);
    Files.writeString(input, lines(random, 40));
    Files.writeString(folder.resolve("short"), lines(random, 60) + "error");
    Files.writeString(folder.resolve("none"), "nothing\nhere\n");
    Files.writeString(folder.resolve("empty"), "");
    Files.writeString(folder.resolve("binary"), "error\n\0user\n");
    // Lines of 64 bytes, so that selected lines stand at and near the ends of blocks of 2,048.
    Set<Integer> selected = Set.of(3, 2047, 2049, 4096, 6142, 6146, 12_288, 12_400);
    Files.write(
        folder.resolve("long"),
        IntStream.range(0, 12_500)
            .mapToObj(i -> "%-63s".formatted(i + (selected.contains(i) ? " error" : "")))
            .toList());
    for (String name :
        List.of(
            "a.log", "b.txt", ".c.log", "{d}", "e]", "sub/a.log", "sub/f1.txt", "sub/deep/g.LOG")) {
      Path file = folder.resolve("tree").resolve(name);
      Files.createDirectories(file.getParent());
      Files.writeString(file, name.contains("txt") ? "user\n" : "error\nuser\n");
    }
  }

  /** The shared logs end their lines in CRLF, and only grep takes the CR for part of a line. */
  static Stream<String> flags() {
    return """
        -l error
        -L error
        -L absent
        -lv .
        -l -L error
        -L -l -c error
        -q error
        -q absent
        -qL error
        -w error
        -o -w user|\\d+
        -ow \\W?error\\W?
        -wc e\\w*?
        -x error|.*user\\r?
        -xc .*error.*
        -xwc error
        -xvn .*e.*
        -H error
        -h error
        -hn error
        -Hhc error
        -hHc error
        -m1 error
        -m 3 -n error
        -vc -m3 error
        -om2 r
        -m0 error
        -m0 -c error
        -m0 -L error
        -m-1 -c error
        -A2 error
        -n -B2 error
        -n -C1 error
        -A0 error
        -hC2 error
        -A1 -C3 -n error
        -m1 -A3 -n error
        -m2 -C2 -n error
        -vn -m9 -C1 error
        -on -C1 error
        -ovn -m9 -C1 error
        -c -C1 error
        -n -B5000 -m7 12288.error
        -n -A5000 -m1 error
        -B99999999999999999999 -m1 error
        --color=always -Hn -C1 -m3 error
        --color=always -v -C1 -m9 error
        --color=always -l error
        --files-with-matches --word-regexp --regexp=user
        --files-without-match --line-regexp --regexp error
        --with-filename --max-count=2 --after-context=1 --before-context 2 error
        --no-filename --context=1 error
        --quiet error
        --silent absent
        -F [error]
        -Fc a.b
        -Fow user
        --fixed-strings -ix ERROR
        -Fwn -e a.b -e user -e [error]
        -Fx -e a.b -e error
        """
        .lines();
  }

  @ParameterizedTest
  @MethodSource("flags")
  void onGeneratedFiles(String flags) throws Exception {
    compare(flags, inFolder("short"));
    compare(flags, inFolder("long none short empty -"));
  }

  @ParameterizedTest
  @MethodSource("flags")
  void onTheSharedLogs(String flags) throws Exception {
    assumeTrue(Files.isDirectory(SHARED_LOGS), "needs the shared logs");
    List<String> logs =
        Stream.of("Apache_2k.log", "OpenSSH_2k.log", "Hadoop_2k.log")
            .map(name -> SHARED_LOGS.resolve(name).toString())
            .toList();
    compare(flags, logs.subList(0, 1));
    compare(flags, logs);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          -q error       ; missing short
          -q error       ; short missing
          -q absent      ; missing short
          -l error       ; missing short
          -L error       ; tree none short
          -m0 error      ; missing
          -l error       ; binary
          -L absent      ; binary
          -c -m1 .       ; binary
          -C1 error      ; short binary
          -C1 error      ; binary short
          -Hn -C1 error  ; -
          -l error       ; -
          -A x error     ; short
          -C-1 error     ; short
          -m 1k error    ; short
          --include=*.log error     ; tree/a.log tree/b.txt short -
          --exclude=sub/*.log user  ; tree/a.log tree/sub/a.log
          --exclude=ub/a.log user   ; tree/sub/a.log
          --exclude=* error         ; missing short
          """)
  void onAwkwardArguments(String flags, String files) throws Exception {
    compare(flags, inFolder(files));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-rl error",
        "-rL error",
        "-rh error",
        "-rq error",
        "-rc -m1 .",
        "-r --include=*.log .",
        "-r --include *.log --include *.txt .",
        "-r --exclude=*.log .",
        "-r --include=*.log --exclude=a* .",
        "-r --exclude=a* --include=*.log .",
        "-r --include=?.* .",
        "-r --include=[a-b].* .",
        "-r --include=[!a].* .",
        "-r --include=[^.a]* .",
        "-r --include=*[[:digit:]]* .",
        "-r --include=*[]] .",
        "-r --include={d} .",
        "-r --include=\\a.log .",
        "-r --include=[ .",
        "-r --include=sub/* .",
        "-r --exclude=sub .",
        "-r --exclude-dir=deep/ .",
        "-r --exclude-dir=tree .",
        "-ri --include=*.log ERROR"
      })
  void inAFolder(String flags) throws Exception {
    List<String> arguments = arguments(flags, inFolder("tree"));
    // grep takes a directory's entries in no set order.
    assertThat(sorted(find(arguments))).isEqualTo(sorted(grep(arguments)));
  }

  private static Outcome sorted(Outcome outcome) {
    return new Outcome(String.join("\n", outcome.out.lines().sorted().toList()), outcome.status);
  }

  private static void compare(String flags, List<String> files) throws Exception {
    List<String> arguments = arguments(flags, files);
    assertThat(find(arguments)).as("%s", arguments).isEqualTo(grep(arguments));
  }

  private static List<String> arguments(String flags, List<String> files) {
    return Stream.concat(Stream.of(flags.split(" ")), files.stream()).toList();
  }

  private static List<String> inFolder(String names) {
    return Stream.of(names.split(" "))
        .map(name -> name.equals("-") ? name : folder.resolve(name).toString())
        .toList();
  }

  private static Outcome find(List<String> arguments) throws IOException {
    String[] line = Stream.concat(Stream.of("find"), arguments.stream()).toArray(String[]::new);
    Run run = Run.withBytes(Files.readAllBytes(input), line);
    return new Outcome(run.out(), run.status());
  }

  private static Outcome grep(List<String> arguments) throws IOException, InterruptedException {
    List<String> line = new ArrayList<>(List.of("grep"));
    // grep takes only one of -F and -P.
    if (!arguments.get(0).startsWith("-F") && !arguments.contains("--fixed-strings")) {
      line.add("-P");
    }
    line.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(line)
            .redirectInput(input.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.startsWith("GREP_") || name.equals("POSIXLY_CORRECT"));
    builder.environment().put("LC_ALL", "C.UTF-8");
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Outcome(out, process.waitFor());
  }

  /** Versions before 3.5 differ in the status of -L, and in where they report a binary file. */
  private static boolean hasGrep() throws InterruptedException {
    try {
      Pattern recent = Pattern.compile("GNU grep\\) (?:3\\.(?:[5-9]|\\d\\d)|[4-9])");
      return recent.matcher(grep(List.of("--version")).out).find()
          && grep(List.of("error")).status == 0;
    } catch (IOException absent) {
      return false;
    }
  }

  private static String lines(Random random, int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      List<String> words =
          random
              .ints(1 + random.nextInt(2), 0, WORDS.length)
              .mapToObj(word -> WORDS[word])
              .toList();
      text.append(String.join(" ", words)).append('\n');
    }
    return text.toString();
  }
}
