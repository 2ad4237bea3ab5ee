package dev.lockstep.agent.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.agent.settings.WrongArgument;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the agent writes. It holds the stream of the JVM's start: a later {@code System.err} may
 * lead into a logging framework, with locks and regexes of its own.
 */
public final class Log {
  static final int MAX_REPORTS = 1_000;

  private final PrintStream out;
  private final @Nullable PrintStream spare;
  private final Set<String> reported = new HashSet<>();

  Log(PrintStream out) {
    this(out, null);
  }

  /** Once a write has failed, as on a full disk, the spare gets each line too. */
  Log(PrintStream out, @Nullable PrintStream spare) {
    this.out = out;
    this.spare = spare;
  }

  public static Log standardError() {
    return new Log(System.err);
  }

  /** Appends to a file, or without one writes to standard error. */
  public static Log open(@Nullable String file) {
    try {
      return file == null
          ? standardError()
          : new Log(new PrintStream(new FileOutputStream(file, true), true, UTF_8), System.err);
    } catch (FileNotFoundException e) {
      throw new WrongArgument("log=" + file, "the file cannot be written: " + e.getMessage());
    }
  }

  public void line(String message) {
    out.println("lockstep-agent: " + message);
    if (spare != null && out.checkError()) {
      spare.println("lockstep-agent: " + message);
    }
  }

  /** Reports on a pattern, unless that has been done under the same heading. */
  public void once(String heading, String source, int flags, String detail) {
    String subject = heading + ": " + LogText.ofPattern(source, flags);
    int count;
    synchronized (reported) {
      if (reported.size() == MAX_REPORTS || !reported.add(subject)) {
        return;
      }
      count = reported.size();
    }
    line(subject + ": " + LogText.printable(detail));
    if (count == MAX_REPORTS) {
      line("that makes " + MAX_REPORTS + " reports, and there will be no more");
    }
  }
}
