package dev.lockstep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Pattern;
import dev.lockstep.docs.Page.Block;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * No example goes unrun. {@link JavaExamplesTest} runs {@code java} blocks, the command's tests run
 * {@code console} blocks, and {@code text} is no example. Any other block names the script, build
 * file or test that runs it, which must hold each of its lines.
 */
class EveryExampleRunsTest {
  private static final Set<String> NEED_NO_RUNNER = Set.of("java", "console", "text");

  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)(?:#|//) .*|<!--.*-->");
  private static final Pattern VERSION =
      Pattern.compile(
          "dev\\.lockstep(?::lockstep[\\w-]*:|</groupId>\\s*<artifactId>[\\w-]+</artifactId>\\s*<version>)"
              + "([\\w.-]+)");

  static Stream<Block> blocksThatNeedARunner() throws IOException {
    return Page.allBlocks()
        .filter(block -> block.runner().isPresent() || !NEED_NO_RUNNER.contains(block.language()));
  }

  @ParameterizedTest
  @MethodSource("blocksThatNeedARunner")
  void itsRunnerHoldsEachLine(Block block) throws IOException {
    assertThat(block.runner()).as("the comment <!-- run by FILE --> above %s", block).isPresent();
    List<String> runner = withoutComments(Files.readAllLines(block.runner().orElseThrow()));
    assertThat(withoutComments(block.code()))
        .as("%s, in %s", block, block.runner().orElseThrow())
        .isNotEmpty()
        .isSubsetOf(runner);
  }

  @ParameterizedTest
  @MethodSource("dev.lockstep.docs.Page#all")
  void coordinatesNameThisVersion(Page page) throws IOException {
    assertThat(VERSION.matcher(Files.readString(page.path())).results().map(m -> m.group(1)))
        .as("%s", page)
        .isSubsetOf(System.getProperty("lockstep.version"));
  }

  private static List<String> withoutComments(List<String> lines) {
    return lines.stream()
        .map(line -> COMMENT.matcher(line).replaceAll("").strip())
        .filter(line -> !line.isEmpty())
        .toList();
  }
}
