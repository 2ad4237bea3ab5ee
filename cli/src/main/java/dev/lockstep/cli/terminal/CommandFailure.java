package dev.lockstep.cli.terminal;

/** Ends a command with a short message and {@link ExitCode#ERROR}. */
public final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CommandFailure(String message) {
    super(message);
  }
}
