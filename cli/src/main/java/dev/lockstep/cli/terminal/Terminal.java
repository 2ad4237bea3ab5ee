package dev.lockstep.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A command's standard streams and environment. Text is written as UTF-8. Output is buffered, and a
 * failed write throws {@link OutputFailure}, where a {@link PrintStream} would hide it.
 */
public final class Terminal {
  private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");
  private static final Path STANDARD_OUTPUT_LINK = Path.of("/proc/self/fd/1");

  private final InputStream in;
  private final Output out;
  private final PrintStream errors;
  private final Map<String, String> environment;
  private final boolean interactive;

  public Terminal(
      InputStream in,
      OutputStream out,
      OutputStream errors,
      Map<String, String> environment,
      boolean interactive) {
    this.in = in;
    this.out = new Output(out);
    this.errors = new PrintStream(errors, true, UTF_8);
    this.environment = environment;
    this.interactive = interactive;
  }

  public static Terminal ofProcess() {
    return new Terminal(
        new FileInputStream(FileDescriptor.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        System.getenv(),
        outputIsTerminal());
  }

  public InputStream in() {
    return in;
  }

  public Output out() {
    return out;
  }

  /** Standard error, unescaped. */
  public PrintStream errors() {
    return errors;
  }

  /** Whether standard output is a terminal. */
  public boolean isInteractive() {
    return interactive;
  }

  /** Whether standard output is redirected to a regular file, and it is this one. */
  public boolean writesTo(Path file) {
    try {
      return Files.isRegularFile(STANDARD_OUTPUT) && Files.isSameFile(STANDARD_OUTPUT, file);
    } catch (IOException unknown) {
      return false;
    }
  }

  /** The value of an environment variable; empty if it is not set. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  public void print(String text) {
    out.write(text.getBytes(UTF_8));
  }

  public void println(String line) {
    print(line);
    out.write('\n');
  }

  public void flush() {
    out.flush();
  }

  /** Standard output, for code that needs a writer. It buffers nothing of its own. */
  public PrintWriter writer() {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int offset, int length) {
            print(new String(text, offset, length));
          }

          @Override
          public void flush() {
            out.flush();
          }

          @Override
          public void close() {}
        });
  }

  /** Writes one escaped line to standard error, after the output so far. */
  public void warn(String message) {
    out.flushIfPossible();
    errors.println("lockstep: " + Escapes.forTerminal(message));
  }

  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is asked where it exists.
  private static boolean outputIsTerminal() {
    String device = outputDevice();
    if (!device.isEmpty()) {
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    }
    // Second best, since there is no console when standard input is redirected.
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }

  /** What standard output is connected to; empty where the system does not tell. */
  private static String outputDevice() {
    try {
      return Files.readSymbolicLink(STANDARD_OUTPUT_LINK).toString();
    } catch (IOException | UnsupportedOperationException unknown) {
      return "";
    }
  }

  /** Standard output: a buffer that takes no lock and throws no checked exception. */
  public static final class Output extends OutputStream {
    private final OutputStream sink;
    private final byte[] buffer = new byte[1 << 16];
    private int length;

    private Output(OutputStream sink) {
      this.sink = sink;
    }

    @Override
    public void write(int value) {
      if (length == buffer.length) {
        flush();
      }
      buffer[length++] = (byte) value;
    }

    @Override
    public void write(byte[] bytes) {
      write(bytes, 0, bytes.length);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
      for (int done = 0; done < count; ) {
        if (length == buffer.length) {
          flush();
        }
        int part = Math.min(count - done, buffer.length - length);
        System.arraycopy(bytes, offset + done, buffer, length, part);
        length += part;
        done += part;
      }
    }

    @Override
    public void flush() {
      try {
        drain();
      } catch (IOException failure) {
        throw new OutputFailure(failure);
      }
    }

    private void flushIfPossible() {
      try {
        drain();
      } catch (IOException ignored) {
        // The bytes stay in the buffer, so the next flush reports it.
      }
    }

    private void drain() throws IOException {
      if (length > 0) {
        sink.write(buffer, 0, length);
        length = 0;
      }
    }
  }

  /** Standard output cannot be written. It ends the command, whatever file is being read. */
  static final class OutputFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private OutputFailure(IOException cause) {
      super("cannot write the output: " + Failures.reason(cause), cause);
    }

    /** Java gives no error number, and the message may be translated, so the device counts too. */
    boolean isClosedPipe() {
      String message = String.valueOf(getMessage());
      return message.contains("pipe")
          || (!message.contains("space") && outputDevice().startsWith("pipe:"));
    }
  }
}
