package dev.lockstep.cli.input;

import java.io.IOException;

/** A line does not fit the heap. */
public final class LineTooLongException extends IOException {
  private static final long serialVersionUID = 1;

  LineTooLongException(long line, int bytesRead, OutOfMemoryError cause) {
    super("line " + line + " is too long for the heap (over " + (bytesRead >> 20) + " MiB)", cause);
  }
}
