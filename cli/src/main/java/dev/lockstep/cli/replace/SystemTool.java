package dev.lockstep.cli.replace;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Runs a program of the operating system, for what Java cannot do to a file. */
final class SystemTool {
  private SystemTool() {}

  /** Returns what the program printed. If it fails, that is the exception's message. */
  static String run(String... command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    process.getOutputStream().close();
    try (InputStream printed = process.getInputStream()) {
      String output = new String(printed.readAllBytes(), UTF_8).strip().replace("\n", "; ");
      int status = process.waitFor();
      if (status != 0) {
        throw new IOException(output.isEmpty() ? command[0] + " exited with " + status : output);
      }
      return output;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while " + command[0] + " ran");
    }
  }

  /** A link can lead to a name that the locale cannot spell, whose text would name another file. */
  static String argument(Path path) throws IOException {
    String name = path.toString();
    String problem = "the locale cannot express the name " + name + "; set LC_ALL to one that can";
    try {
      if (!Path.of(name).equals(path)) {
        throw new IOException(problem);
      }
    } catch (InvalidPathException invalid) {
      throw new IOException(problem, invalid);
    }
    return name;
  }
}
