package dev.lockstep.cli.find;

import dev.lockstep.cli.arguments.InputFile;
import dev.lockstep.cli.find.OutputOptions.Mode;
import dev.lockstep.cli.input.Block;
import dev.lockstep.cli.input.TextInput;
import dev.lockstep.cli.lines.BlockFilter;
import dev.lockstep.cli.lines.LinePatterns;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.util.function.Supplier;

/** Searches one file after another, and prints of each what the options ask for. */
final class FileSearch {
  private final LineSelector selector;
  private final Mode mode;
  private final long maxCount;
  private final ResultPrinter printer;
  private final Supplier<SelectedLines> linePrinters;
  private final Terminal terminal;

  FileSearch(
      LinePatterns patterns,
      BlockFilter filter,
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
        new LineSelector(patterns, filter, inverted, mode == Mode.LINES && printer.showsMatches());
    this.linePrinters =
        () ->
            output
                .context()
                .<SelectedLines>map(size -> new ContextPrinter(size, printer, patterns, inverted))
                .orElse(this::printAlone);
  }

  /** Reads no more of a file than the answer needs, and says whether a line was selected. */
  boolean search(InputFile file, TextInput input) throws IOException {
    printer.startFile(file.name(), input.isTranscoded());
    if (mode == Mode.LINES) {
      file.requireNotOutput(terminal);
      return printLines(file, input);
    }
    long selected = count(input, mode == Mode.COUNT ? maxCount : Math.min(maxCount, 1));
    if (mode == Mode.COUNT) {
      printer.count(selected);
    } else if (mode == (selected > 0 ? Mode.NAME_IF_SELECTED : Mode.NAME_UNLESS_SELECTED)) {
      printer.fileName();
    }
    terminal.flush();
    return selected > 0;
  }

  private long count(TextInput input, long limit) throws IOException {
    long selected = 0;
    for (Block block; selected < limit && (block = input.next()) != null; ) {
      selected += selector.select(block, limit - selected, SelectedLines.IGNORED);
    }
    return selected;
  }

  private boolean printLines(InputFile file, TextInput input) throws IOException {
    SelectedLines lines = linePrinters.get();
    long selected = 0;
    for (Block block;
        (selected < maxCount || lines.awaitsLines()) && (block = input.next()) != null; ) {
      if (input.isBinary()) {
        return (selected < maxCount && reportBinaryMatch(file, block, input)) || selected > 0;
      }
      selected += selector.select(block, maxCount - selected, lines);
      lines.endBlock(block);
      // The next read may wait on a pipe.
      terminal.flush();
    }
    return selected > 0;
  }

  private boolean reportBinaryMatch(InputFile file, Block block, TextInput rest)
      throws IOException {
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
