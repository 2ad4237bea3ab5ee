package dev.lockstep.cli.replace;

import dev.lockstep.cli.terminal.Failures;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A temporary directory that only its owner can enter, so that nobody else can open a copy whose
 * permissions are not yet right.
 */
final class Workspace implements Closeable {
  private final Path directory;
  private final List<Path> files = new ArrayList<>();

  Workspace(Path parent) throws IOException {
    try {
      directory = Files.createTempDirectory(parent, ".lockstep-");
    } catch (IOException failure) {
      throw new IOException(
          "cannot create a file in " + parent + ": " + Failures.reason(failure), failure);
    }
    directory.toFile().deleteOnExit(); // In case of Ctrl-C.
    // A umask or a default ACL that is meant for files can withhold the right to enter.
    if (!Files.isExecutable(directory)) {
      directory.toFile().setExecutable(true);
    }
  }

  /** The path for a file that is deleted with the workspace, unless it has been moved out. */
  Path reserve(String name) {
    Path file = directory.resolve(name);
    file.toFile().deleteOnExit();
    files.add(file);
    return file;
  }

  @Override
  public void close() throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
    Files.deleteIfExists(directory);
  }
}
