package dev.lockstep.release;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The committed files that describe each release. */
final class Releases {
  private static final Path ROOT = Path.of("src/test/resources/releases");

  private Releases() {}

  /** Adds a file for the version that {@code -Dlockstep.record} names, if any. Never overwrites. */
  static void recordIfAsked(String subject, Callable<List<String>> lines) throws Exception {
    String version = System.getProperty("lockstep.record");
    if (version != null) {
      Path folder = Files.createDirectories(ROOT.resolve(subject));
      Files.write(folder.resolve(version + ".txt"), lines.call(), CREATE_NEW);
    }
  }

  /** One file for each release. */
  static List<Path> describing(String subject) throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve(subject))) {
      List<Path> releases = files.sorted().toList();
      assertThat(releases).as("descriptions of %s", subject).isNotEmpty();
      return releases;
    }
  }
}
