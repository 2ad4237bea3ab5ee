package dev.lockstep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.fuzz.internal.Tunings;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The deepest patterns that are accepted run on a stack of 256 KiB, whatever compiles the code. */
class SmallStackTest {
  /**
   * The first round is interpreted, and the second has the largest frames: C1's, with profiling.
   */
  @Test
  void noNestingOverflowsIt() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=3",
                "-Xbatch",
                "-cp",
                System.getProperty("java.class.path"),
                DeepPatterns.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEmpty();
    assertThat(process.waitFor()).isZero();
  }

  /** Prints the patterns that overflow. */
  static final class DeepPatterns {
    private static final List<String> OPENERS =
        List.of(
            "(?<=a?",
            "(?!a*",
            "(?=(a?)",
            "(?=(a*)",
            "(?<=(a?)",
            "(?<=(?>a|b)?",
            "(?=a?+",
            "(?=",
            "(?>a?",
            "(a?",
            "(?:b|a");

    // Each region ends inside the last character, where the rows of a table are made one by one.
    private static final String TEXT = "ab".repeat(12) + "\uD83D\uDE00";

    public static void main(String[] arguments) {
      Runnable rounds =
          () -> {
            for (int round = 0; round < 2; round++) {
              OPENERS.forEach(DeepPatterns::run);
            }
          };
      new Thread(null, rounds, "small stack", 256 << 10).start();
    }

    private static void run(String opener) {
      for (int depth : new int[] {58, 99}) {
        String regex = opener.repeat(depth) + "b?" + ")".repeat(depth);
        for (String tuning :
            depth < 99 ? List.of("bytecode") : List.of("bytecode", "automata", "pike-reread-0")) {
          try {
            Matcher matcher = Tunings.compile(regex, 0, Options.defaults(), tuning).matcher(TEXT);
            for (int end = TEXT.length() - 1; end <= TEXT.length(); end++) {
              if (matcher.region(20, end).find()) {
                matcher.group(matcher.groupCount());
              }
              matcher.hitEnd();
            }
          } catch (StackOverflowError overflow) {
            System.out.println(opener + " x " + depth + ", " + tuning);
          }
        }
      }
    }
  }
}
