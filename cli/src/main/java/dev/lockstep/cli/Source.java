package dev.lockstep.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file to read.
 *
 * @param name what messages and output call it
 * @param path null for standard input
 */
record Source(String name, @Nullable Path path) {
  static final Source STANDARD_INPUT = new Source("(standard input)", null);

  /** The file that an argument names; "-" is standard input. */
  static Source of(String argument) {
    try {
      return argument.equals("-") ? STANDARD_INPUT : new Source(argument, Path.of(argument));
    } catch (InvalidPathException invalid) {
      throw new CommandFailure(
          argument + ": the locale cannot express this file name; set LC_ALL=C.UTF-8");
    }
  }

  boolean isDirectory() {
    return path != null && !name.isEmpty() && Files.isDirectory(path);
  }

  InputStream open(Terminal terminal) throws IOException {
    if (path == null) {
      return new FilterInputStream(terminal.in()) {
        @Override
        public void close() {} // Standard input may be named again.
      };
    } else if (name.isEmpty()) {
      throw new NoSuchFileException(name); // To Java, it is the current directory.
    }
    return Files.newInputStream(path);
  }

  /** Refuses a file that would grow for ever by being copied to the output. */
  void requireNotOutput(Terminal terminal) throws IOException {
    if (terminal.writesTo(path == null ? Path.of("/dev/stdin") : path)) {
      throw new IOException("input file is also the output");
    }
  }
}
