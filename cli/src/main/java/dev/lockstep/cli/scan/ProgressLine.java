package dev.lockstep.cli.scan;

import dev.lockstep.cli.terminal.Terminal;
import dev.lockstep.cli.terminal.Wording;

/** One line on standard error that each step overwrites. It is shown only on a terminal. */
final class ProgressLine implements AutoCloseable {
  private static final String ERASE = "\r\033[K";

  /** A line that wrapped could not be overwritten. */
  private static final int MAX_LENGTH = 70;

  private final Terminal terminal;
  private final boolean enabled;

  ProgressLine(Terminal terminal) {
    this.terminal = terminal;
    this.enabled = terminal.isInteractive() && !terminal.variable("TERM").equals("dumb");
  }

  void show(String text) {
    write(Wording.excerpt(text, MAX_LENGTH));
  }

  @Override
  public void close() {
    write("");
  }

  private void write(String text) {
    if (enabled) {
      terminal.errors().print(ERASE + text);
      terminal.errors().flush();
    }
  }
}
