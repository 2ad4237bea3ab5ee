package dev.lockstep.agent;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReleasedAgentTest {
  private static final Path RELEASES = Path.of("src/test/resources/releases");

  @Test
  void theAgentKeepsWhatEachReleaseOffered(@TempDir Path folder) throws IOException {
    Set<String> facts = AgentFacts.of(Files.createFile(folder.resolve("patterns")));
    String version = System.getProperty("lockstep.record");
    if (version != null) {
      Files.write(Files.createDirectories(RELEASES).resolve(version + ".txt"), facts, CREATE_NEW);
    }
    List<Path> releases = releases();
    assertThat(releases).isNotEmpty();
    for (Path release : releases) {
      assertThat(Files.readAllLines(release)).as("%s", release).isNotEmpty().isSubsetOf(facts);
    }
  }

  private static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(RELEASES)) {
      return files.sorted().toList();
    }
  }
}
