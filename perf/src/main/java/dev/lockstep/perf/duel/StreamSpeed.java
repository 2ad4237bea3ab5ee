package dev.lockstep.perf.duel;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import dev.lockstep.StreamMatcher;
import dev.lockstep.Utf8Matcher;
import dev.lockstep.perf.workload.Workload;
import dev.lockstep.perf.workload.WorkloadFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Scanner;

/**
 * Times a find loop on a stream beside the same on the whole text, and beside {@link
 * Scanner#findAll}. The arguments are a workloads file and the start of the names to run.
 */
public final class StreamSpeed {
  private StreamSpeed() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments.length != 2) {
      throw new IllegalArgumentException("Give a workloads file and the start of some names");
    }
    System.out.println("| workload | Reader / String | Reader / Scanner | InputStream / byte[] |");
    System.out.println("|---|--:|--:|--:|");
    double[] logs = new double[3];
    int rows = 0;
    for (Workload workload : WorkloadFile.read(Path.of(arguments[0]))) {
      if (workload.name().startsWith(arguments[1])) {
        // Where a workload goes line by line, its anchors are those of a line.
        boolean isByLine = workload.model().name().startsWith("GREP");
        int flags = workload.flags() | (isByLine ? Pattern.MULTILINE : 0);
        double[] speeds = speeds(workload.patterns().get(0), flags, workload.text());
        print(workload.name(), speeds);
        for (int i = 0; i < logs.length; i++) {
          logs[i] += Math.log(speeds[i]);
        }
        rows++;
      }
    }
    for (int i = 0; i < logs.length; i++) {
      logs[i] = Math.exp(logs[i] / rows);
    }
    print("geometric mean", logs);
  }

  private static void print(String name, double[] speeds) {
    System.out.printf(
        Locale.ROOT, "| %s | %.2f | %.1f | %.2f |%n", name, speeds[0], speeds[1], speeds[2]);
  }

  private static double[] speeds(String regex, int flags, String text) throws Exception {
    Pattern pattern = Pattern.compile(regex, flags);
    java.util.regex.Pattern jdk = java.util.regex.Pattern.compile(regex, flags);
    byte[] bytes = text.getBytes(UTF_8);
    // A Scanner takes the start of its buffer for that of a line, so its answer can be off.
    long scannerError = sum(new Scanner(new StringReader(text)), jdk) - sum(pattern.matcher(text));
    double[] ofChars =
        Duel.speedsOf(
            () -> sum(pattern.streamMatcher(new StringReader(text))),
            () -> sum(pattern.matcher(text)),
            () -> sum(new Scanner(new StringReader(text)), jdk) - scannerError);
    double[] ofBytes =
        Duel.speedsOf(
            () -> sum(pattern.streamMatcher(new ByteArrayInputStream(bytes))),
            () -> sum(pattern.utf8Matcher(bytes, 0, bytes.length)));
    return new double[] {ofChars[0], ofChars[1], ofBytes[0]};
  }

  private static long sum(StreamMatcher matcher) throws IOException {
    long sum = 0;
    while (matcher.find()) {
      sum += matcher.end() - matcher.start();
    }
    return sum;
  }

  private static long sum(Matcher matcher) {
    long sum = 0;
    while (matcher.find()) {
      sum += matcher.end() - matcher.start();
    }
    return sum;
  }

  private static long sum(Utf8Matcher matcher) {
    long sum = 0;
    while (matcher.find()) {
      sum += matcher.end() - matcher.start();
    }
    return sum;
  }

  private static long sum(Scanner scanner, java.util.regex.Pattern pattern) {
    try (scanner) {
      return scanner.findAll(pattern).mapToLong(match -> match.end() - match.start()).sum();
    }
  }
}
