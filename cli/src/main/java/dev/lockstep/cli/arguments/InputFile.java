package dev.lockstep.cli.arguments;

import dev.lockstep.cli.input.Gzip;
import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Terminal;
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
public record InputFile(String name, @Nullable Path path) {
  public static final InputFile STANDARD_INPUT = new InputFile("(standard input)", null);

  /** The file that an argument names; "-" is standard input. */
  public static InputFile of(String argument) {
    try {
      return argument.equals("-") ? STANDARD_INPUT : new InputFile(argument, Path.of(argument));
    } catch (InvalidPathException invalid) {
      throw new CommandFailure(
          argument + ": the locale cannot express this file name; set LC_ALL=C.UTF-8");
    }
  }

  public boolean isDirectory() {
    return path != null && !name.isEmpty() && Files.isDirectory(path);
  }

  public InputStream open(Terminal terminal) throws IOException {
    if (path == null) {
      return new FilterInputStream(terminal.in()) {
        @Override
        public void close() {} // Standard input may be named again.
      };
    } else if (name.isEmpty()) {
      throw new NoSuchFileException(name); // To Java, it is the current directory.
    }
    return Gzip.open(path);
  }

  /** Refuses a file that would grow for ever by being copied to the output. */
  public void requireNotOutput(Terminal terminal) throws IOException {
    if (terminal.writesTo(path == null ? Path.of("/dev/stdin") : path)) {
      throw new IOException("input file is also the output");
    }
  }
}
