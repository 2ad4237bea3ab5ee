package dev.lockstep.cli.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Pattern;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.TextInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class BlockFilterTest {
  private static final String[] ATOMS = {
    "a", "b", "a", "b", "é", " ", ".", "[^-]", "\\s", "\\R", "\\r", "^", "$", "\\b", "\\B", "\\A",
    "\\z", "\\Z", "\\G", "(?m:^)", "(?m:$)", "(?-m:$)", "(?s:.)"
  };
  private static final String[] WRAPPERS = {
    "(?:%s)*", "(?:%s)+?", "(?:%s)?", "(?:%s)*+", "(?>%s)", "(?=%s)", "(?!%s)", "(?<=%s)", "(?<!%s)"
  };

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ERROR|WARN                          ; ANY_BLOCK",
        "^\\d+\\s+\\bfoo                     ; ANY_BLOCK",
        "(?<=from )(?>\\d{1,3}\\.){3}\\d++   ; ANY_BLOCK",
        "foo$                                ; BLOCKS_WITHOUT_CR",
        "foo(?!.)                            ; BLOCKS_WITHOUT_CR",
        "foo(?!\\s)                          ; LINE_BY_LINE",
        "a[^b]*+\\b                          ; LINE_BY_LINE",
        "\\Afoo                              ; LINE_BY_LINE",
        "\\Gfoo                              ; LINE_BY_LINE",
      })
  void scopeFollowsFromTheTree(String regex, ScanScope scope) {
    PatternOptions options = options("java");
    assertThat(
            ScanScope.of(
                List.of(regex), options.lineFlags() | Pattern.MULTILINE, options.parseOptions()))
        .isEqualTo(scope);
  }

  @Test
  void onlyLinesThatAMatchTouchesAreLeft() throws IOException {
    String filler = "filler\n".repeat(500);
    Block block = block(filler + "one a\nb two\n" + filler + "last c\nend\n");
    assertThat(candidates(block, List.of("a\\sb", "c$", "absent"), options("java")))
        .map(start -> block.decode(start, block.lineEnd(start)))
        .containsExactly("one a", "b two", "last c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"java", "pcre"})
  void noMatchingLineIsRuledOut(String syntax) throws IOException {
    Random random = new Random(7);
    PatternOptions options = options(syntax);
    int filtered = 0;
    for (int round = 0; round < 1000; round++) {
      List<String> regexes = new ArrayList<>();
      do {
        // Most patterns get a literal, or they would match everywhere and rule nothing out.
        regexes.add(regex(random, 2) + (random.nextInt(4) == 0 ? "" : "a") + regex(random, 2));
      } while (random.nextInt(5) == 0);
      Block block = block(text(random));
      LinePatterns patterns = new LinePatterns(regexes, MatchExtent.ANY_PART, options);
      List<Integer> candidates = candidates(block, regexes, options);
      boolean ruledOut = false;
      for (int start = 0; start < block.length(); start = block.nextLine(block.lineEnd(start))) {
        if (!candidates.contains(start)) {
          ruledOut = true;
          assertThat(patterns.anyMatches(block.bytes(), start, block.lineEnd(start)))
              .as("%s at %d in round %d", regexes, start, round)
              .isFalse();
        }
      }
      filtered += ruledOut ? 1 : 0;
    }
    assertThat(filtered).isGreaterThan(100);
  }

  private static String regex(Random random, int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(6)) {
      case 0 -> ATOMS[random.nextInt(ATOMS.length)];
      case 1 -> "(?:" + regex(random, depth - 1) + "|" + regex(random, depth - 1) + ")";
      case 2, 3 -> WRAPPERS[random.nextInt(WRAPPERS.length)].formatted(regex(random, depth - 1));
      default -> regex(random, depth - 1) + regex(random, depth - 1);
    };
  }

  /** Short random lines around one that is long enough to make the block worth a scan. */
  private static String text(Random random) {
    String[] pieces = {"a", "b", "é", " ", "\n", random.nextBoolean() ? "\n" : "\r\n"};
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 50; i++) {
      text.append(i == 40 ? "-".repeat(4096) + "\n" : pieces[random.nextInt(pieces.length)]);
    }
    return text.toString();
  }

  private static List<Integer> candidates(
      Block block, List<String> regexes, PatternOptions options) {
    BlockFilter filter = new BlockFilter(regexes, options);
    LinePatterns patterns = new LinePatterns(regexes, MatchExtent.ANY_PART, options);
    filter.scan(block);
    List<Integer> starts = new ArrayList<>();
    for (int start = filter.nextCandidate(block, 0); start < block.length(); ) {
      starts.add(start);
      if (filter.hasProved(block.lineEnd(start))) {
        assertThat(patterns.anyMatches(block.bytes(), start, block.lineEnd(start)))
            .as("%s", regexes)
            .isTrue();
      }
      start = filter.nextCandidate(block, block.nextLine(block.lineEnd(start)));
    }
    return starts;
  }

  private static Block block(String text) throws IOException {
    return new TextInput(new ByteArrayInputStream(text.getBytes(UTF_8)), null, warning -> {})
        .next();
  }

  private static PatternOptions options(String syntax) {
    PatternOptions options = new PatternOptions();
    new CommandLine(options)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs("--syntax", syntax);
    return options;
  }
}
