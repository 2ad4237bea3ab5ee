package dev.lockstep.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.Matcher;
import dev.lockstep.Pattern;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A Markdown page of the manual.
 *
 * @param prose the lines outside its fenced blocks
 */
record Page(Path path, List<String> prose, List<Block> blocks) {
  static final Path ROOT = Path.of("..");

  private static final Pattern FENCE = Pattern.compile("\\s*(?:```|~~~)(.*)");
  private static final Pattern RUN_BY = Pattern.compile("\\s*<!-- run by (\\S+) -->");

  /**
   * A fenced block.
   *
   * @param line the number of the line that opens it
   * @param runner the file that a comment {@code <!-- run by FILE -->} above it names
   */
  record Block(String page, int line, String language, List<String> code, Optional<Path> runner) {
    @Override
    public String toString() {
      return page + ":" + line;
    }
  }

  static List<Page> all() throws IOException {
    List<Page> pages = new ArrayList<>();
    for (String folder : List.of("", "docs", "samples")) {
      try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
        files.filter(Page::isPage).sorted().map(Page::read).forEach(pages::add);
      }
    }
    assertThat(pages).isNotEmpty();
    return pages;
  }

  static Stream<Block> allBlocks() throws IOException {
    return all().stream().flatMap(page -> page.blocks.stream());
  }

  static boolean isPage(Path file) {
    return file.toString().endsWith(".md");
  }

  static Page read(Path path) {
    try {
      return parse(path, Files.readAllLines(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Page parse(Path path, List<String> lines) {
    List<String> prose = new ArrayList<>();
    List<Block> blocks = new ArrayList<>();
    int next = 0;
    while (next < lines.size()) {
      Matcher fence = FENCE.matcher(lines.get(next));
      if (!fence.matches()) {
        prose.add(lines.get(next++));
        continue;
      }
      List<String> code =
          lines.stream().skip(next + 1).takeWhile(FENCE.asMatchPredicate().negate()).toList();
      Matcher comment = RUN_BY.matcher(next == 0 ? "" : lines.get(next - 1));
      Optional<Path> runner =
          comment.matches() ? Optional.of(ROOT.resolve(comment.group(1))) : Optional.empty();
      blocks.add(
          new Block(path.getFileName().toString(), next + 1, fence.group(1).strip(), code, runner));
      next += code.size() + 2;
    }
    return new Page(path, prose, blocks);
  }

  @Override
  public String toString() {
    return ROOT.relativize(path).toString();
  }
}
