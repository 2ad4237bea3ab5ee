package dev.lockstep.cli;

import java.io.IOException;

/** Ends a command with a short message and {@link ExitCode#ERROR}. */
final class CommandFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandFailure(String message) {
    super(message);
  }

  /** A failure to read or write a file. */
  CommandFailure(Object file, IOException cause) {
    super(file + ": " + Failures.reason(cause), cause);
  }
}
