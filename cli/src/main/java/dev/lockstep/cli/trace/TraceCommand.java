package dev.lockstep.cli.trace;

import dev.lockstep.Pattern;
import dev.lockstep.cli.arguments.ColorOption;
import dev.lockstep.cli.arguments.PatternOptions;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.ExitCode;
import dev.lockstep.cli.terminal.Terminal;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lockstep trace}. */
@Command(
    description = "Step through the search for a pattern's first match in a text.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  lockstep trace '(?>abc|a)b' abd",
      "  lockstep trace --html 'a{2,4}?(aabbcc|bb)' aaaabbcc > trace.html",
      "",
      "Exits with 0 if the pattern matches, 1 if not, and 2 on an error."
    })
public final class TraceCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(index = "0", paramLabel = "PATTERN", description = "The pattern to run.")
  private String regex = "";

  @Parameters(index = "1", paramLabel = "TEXT", description = "The text itself, not a file.")
  private String text = "";

  @Option(names = "--html", description = "Write one self-contained page, with keys to step.")
  private boolean html;

  @Mixin private PatternOptions patternOptions;
  @Mixin private ColorOption color;

  public TraceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (!Pattern.compile(
            regex, patternOptions.flags(), patternOptions.options().withBacktracking(true))
        .isLinear()) {
      throw new CommandFailure(
          "this pattern needs backtracking, and trace shows only the Pike VM;"
              + " 'lockstep explain --backtracking' can describe or draw it");
    }
    RecordedSearch trace = new RecordedSearch(regex, patternOptions, text);
    if (html) {
      terminal.print(TracePage.of(trace));
    } else {
      new TraceListing(trace, terminal, color.palette(terminal)).print();
    }
    return trace.matched() ? ExitCode.OK : ExitCode.NEGATIVE;
  }
}
