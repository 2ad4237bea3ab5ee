package dev.lockstep.cli.find;

import dev.lockstep.cli.terminal.Palette;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what {@code find} prints of the lines that it selects. */
final class OutputOptions {
  /** What is printed of a file. */
  enum Mode {
    LINES,
    COUNT,
    NAME_IF_SELECTED,
    NAME_UNLESS_SELECTED,
    NOTHING
  }

  private static final long UNSET = -1;

  private @Nullable Mode listing;
  private @Nullable Boolean fileNames;

  @Option(
      names = {"-o", "--only-matching"},
      description = "Print each match on a line of its own.")
  private boolean onlyMatching;

  @Option(
      names = {"-c", "--count"},
      description = "Print only the number of selected lines.")
  private boolean count;

  @Option(
      names = {"-q", "--quiet", "--silent"},
      description = "Print nothing, and exit with 0 at the first selected line.")
  private boolean quiet;

  @Option(
      names = {"-n", "--line-number"},
      description = "Start each line with its number.")
  private boolean lineNumbers;

  @Option(
      names = {"-b", "--byte-offset"},
      description = "Start each line with its offset in bytes; with -o, that of the match.")
  private boolean byteOffsets;

  @Option(
      names = {"-Z", "--null"},
      description = "Follow each file's name with a NUL.")
  private boolean nulAfterName;

  @SuppressWarnings("UnusedVariable") // Scripts that were written for grep pass it.
  @Option(names = "--line-buffered", description = "No effect: no line waits for more input.")
  private boolean lineBuffered;

  @Option(
      names = {"-A", "--after-context"},
      paramLabel = "N",
      converter = LineCount.class,
      description = "Also print N lines after each selected line.")
  private long after = UNSET;

  @Option(
      names = {"-B", "--before-context"},
      paramLabel = "N",
      converter = LineCount.class,
      description = "Also print N lines before it.")
  private long before = UNSET;

  @Option(
      names = {"-C", "--context"},
      paramLabel = "N",
      converter = LineCount.class,
      description = "Also print N lines before and after it.")
  private long around = UNSET;

  @Option(names = "--json", description = "Print a JSON object a line, with matches and groups.")
  private boolean json;

  // These are methods so that the later of two that contradict each other wins.

  @Option(
      names = {"-l", "--files-with-matches"},
      description = "Print only the names of files with a selected line.")
  void listFilesWithMatches(boolean on) {
    listing = on ? Mode.NAME_IF_SELECTED : null;
  }

  @Option(
      names = {"-L", "--files-without-match"},
      description = "Print only the names of files with none.")
  void listFilesWithoutMatch(boolean on) {
    listing = on ? Mode.NAME_UNLESS_SELECTED : null;
  }

  @Option(
      names = {"-H", "--with-filename"},
      description = "Start each line with its file's name, even for one file.")
  void showFileNames(boolean on) {
    fileNames = on;
  }

  @Option(
      names = "--no-filename",
      description = "Leave out the names of files. With a pattern, -h means this.")
  void hideFileNames(boolean on) {
    fileNames = !on;
  }

  Mode mode() {
    return quiet
        ? Mode.NOTHING
        : Objects.requireNonNullElse(listing, count ? Mode.COUNT : Mode.LINES);
  }

  ResultPrinter printer(boolean severalFiles, Palette palette, Terminal terminal)
      throws IOException {
    ResultPrinter.Layout layout =
        new ResultPrinter.Layout(
            Objects.requireNonNullElse(fileNames, severalFiles),
            lineNumbers,
            byteOffsets,
            onlyMatching,
            nulAfterName);
    return json ? new JsonPrinter(terminal, layout) : new TextPrinter(terminal, layout, palette);
  }

  /** Empty unless context was asked for. Even a context of 0 lines sets groups apart. */
  Optional<ContextPrinter.Size> context() {
    if (before == UNSET && after == UNSET && around == UNSET) {
      return Optional.empty();
    }
    long otherwise = Math.max(around, 0);
    return Optional.of(
        new ContextPrinter.Size(
            before == UNSET ? otherwise : before, after == UNSET ? otherwise : after));
  }
}
