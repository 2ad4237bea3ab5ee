package dev.lockstep.cli.find;

import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.find.OutputOptions.Mode;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.Blocks;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Searches one file after another, and prints of each what the options ask for. */
final class FileSearch {
  private final Selector selector;
  private final Mode mode;
  private final long maxCount;
  private final ResultPrinter printer;
  private final Supplier<SelectedLines> linePrinters;
  private final Terminal terminal;

  /** Without a filter, matches run across lines. */
  FileSearch(
      LinePatterns patterns,
      @Nullable BlockFilter filter,
      SelectionOptions selection,
      OutputOptions output,
      ResultPrinter printer,
      Terminal terminal) {
    this.mode = output.mode();
    this.maxCount = selection.maxCount();
    this.printer = printer;
    this.terminal = terminal;
    boolean inverted = selection.inverted();
    this.selector =
        filter == null
            ? new SpanSelector(patterns, inverted)
            : new LineSelector(
                patterns, filter, inverted, mode == Mode.LINES && printer.showsMatches());
    this.linePrinters =
        () ->
            output
                .context()
                .<SelectedLines>map(
                    size -> new ContextPrinter(size, printer, patterns, inverted && filter != null))
                .orElse(this::printAlone);
  }

  /** Reads no more of a file than the answer needs, and says whether a line was selected. */
  boolean search(InputFile file, TextInput input, boolean skipsBinary) throws IOException {
    Blocks blocks = selector.open(skipsBinary ? () -> nextOfText(input) : input);
    printer.startFile(file.name(), input.isTranscoded());
    if (mode == Mode.LINES) {
      file.requireNotOutput(terminal);
      return printLines(file, blocks, skipsBinary ? () -> false : input::isBinary);
    }
    long selected = count(blocks, mode == Mode.COUNT ? maxCount : Math.min(maxCount, 1));
    selected = skipsBinary && input.isBinary() ? 0 : selected;
    if (mode == Mode.COUNT) {
      printer.count(selected);
    } else if (mode == (selected > 0 ? Mode.NAME_IF_SELECTED : Mode.NAME_UNLESS_SELECTED)) {
      printer.fileName();
    }
    terminal.flush();
    return selected > 0;
  }

  private static @Nullable Block nextOfText(TextInput input) throws IOException {
    Block block = input.next();
    return input.isBinary() ? null : block;
  }

  private long count(Blocks input, long limit) throws IOException {
    long selected = 0;
    for (Block block; selected < limit && (block = input.next()) != null; ) {
      selected += selector.select(block, limit - selected, SelectedLines.IGNORED);
    }
    return selected;
  }

  private boolean printLines(InputFile file, Blocks input, BooleanSupplier isBinary)
      throws IOException {
    SelectedLines lines = linePrinters.get();
    long selected = 0;
    for (Block block;
        (selected < maxCount || lines.awaitsLines()) && (block = input.next()) != null; ) {
      if (isBinary.getAsBoolean()) {
        return (selected < maxCount && reportBinaryMatch(file, block, input)) || selected > 0;
      }
      selected += selector.select(block, maxCount - selected, lines);
      lines.endBlock(block);
      // The next read may wait on a pipe.
      terminal.flush();
    }
    return selected > 0;
  }

  private boolean reportBinaryMatch(InputFile file, Block block, Blocks rest) throws IOException {
    boolean found = selector.select(block, 1, SelectedLines.IGNORED) > 0 || count(rest, 1) > 0;
    if (found) {
      terminal.warn(file.name() + ": binary file matches");
      printer.skipGroup();
    }
    return found;
  }

  private void printAlone(Block block, int start, int end, LineMatches matches) throws IOException {
    printer.line(block, start, end, matches, ResultPrinter.Role.SELECTED);
  }
}
