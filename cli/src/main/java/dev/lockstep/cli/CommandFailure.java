package dev.lockstep.cli;

/** Ends a command with a short message and {@link ExitCode#ERROR}. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandFailure(String message) {
    super(message);
  }
}
