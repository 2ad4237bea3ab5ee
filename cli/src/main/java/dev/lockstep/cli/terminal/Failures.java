package dev.lockstep.cli.terminal;

import dev.lockstep.MatchLimitException;
import dev.lockstep.cli.input.LineTooLongException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Objects;
import java.util.regex.PatternSyntaxException;
import picocli.CommandLine.ParameterException;

/** Puts failures into words. Only a bug in Lockstep gets a stack trace. */
public final class Failures {
  private static final String MORE_HEAP = "give the JVM a larger heap, as in JAVA_OPTS=-Xmx4g";

  /** How many characters of a refused pattern are shown on each side of the caret. */
  private static final int CONTEXT = 36;

  private Failures() {}

  /** Reports what ended a command, and returns the exit code. */
  public static int report(Throwable failure, Terminal terminal) {
    if (failure instanceof Terminal.OutputFailure output) {
      if (output.isClosedPipe()) {
        return ExitCode.CLOSED_PIPE;
      }
      terminal.warn(message(output));
    } else if (failure instanceof ParameterException usage) {
      UsageErrors.report(usage, terminal);
    } else if (failure instanceof PatternSyntaxException refusal) {
      reportRefusal("", refusal, terminal);
    } else if (failure instanceof CommandFailure || failure instanceof InvalidPathException) {
      terminal.warn(message(failure));
    } else if (failure instanceof IOException io) {
      terminal.warn(withFile(io));
    } else if (failure instanceof UncheckedIOException io) {
      terminal.warn(withFile(Objects.requireNonNull(io.getCause())));
    } else if (failure instanceof OutOfMemoryError || failure instanceof MatchLimitException) {
      terminal.warn(limit(failure));
    } else {
      terminal.warn("internal error; please report it");
      failure.printStackTrace(terminal.errors());
    }
    return ExitCode.ERROR;
  }

  /** Reports a refused pattern; {@code origin} is empty, or a place such as "rules.txt:3: ". */
  public static void reportRefusal(
      String origin, PatternSyntaxException refusal, Terminal terminal) {
    terminal.warn(origin + describe(refusal));
    if (refusal.getIndex() >= 0) {
      terminal.errors().println(pointAt(refusal.getPattern(), refusal.getIndex()));
    }
  }

  /** Why a pattern is refused, in one line that names the command's options, not the library's. */
  public static String describe(PatternSyntaxException refusal) {
    return refusal
        .getDescription()
        .replace("Options.withBacktracking(true)", "--backtracking")
        .replace("Options.withMaxRepeat", "--max-repeat")
        .replace("Options.withSyntax", "--syntax")
        // The command has no option for the other limits.
        .replaceFirst("raise Options\\.with\\w+$", "simplify the pattern");
  }

  /** Two indented lines: the part of a pattern around an index, and a caret under that index. */
  public static String pointAt(String pattern, int index) {
    int at = Math.min(index, pattern.length());
    int before = Math.min(CONTEXT, pattern.codePointCount(0, at));
    int after = Math.min(CONTEXT, pattern.codePointCount(at, pattern.length()));
    int from = pattern.offsetByCodePoints(at, -before);
    int to = pattern.offsetByCodePoints(at, after);
    String left = (from > 0 ? "  ..." : "  ") + Escapes.forTerminal(pattern.substring(from, at));
    String right = Escapes.forTerminal(pattern.substring(at, to));
    String caret = " ".repeat(Escapes.columns(left)) + "^";
    return left + right + (to < pattern.length() ? "...\n" : "\n") + caret;
  }

  /** The cause of an I/O failure as the C library words it, without the file's name. */
  public static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "No such file or directory";
    } else if (failure instanceof AccessDeniedException) {
      return "Permission denied";
    } else if (failure instanceof NotDirectoryException) {
      return "Not a directory";
    } else if (failure instanceof LineTooLongException) {
      return message(failure) + "; " + MORE_HEAP;
    } else if (failure instanceof FileSystemException file) {
      return Objects.requireNonNullElse(file.getReason(), file.getClass().getSimpleName());
    }
    return message(failure);
  }

  /** Makes a limit that one line reached into a failure of that file alone. */
  public static IOException atLine(long line, Throwable limit) {
    return new IOException("line " + line + ": " + limit(limit), limit);
  }

  private static String limit(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; " + MORE_HEAP;
    }
    // The command has no option for these limits, so the library's advice would not help.
    String message = message(failure);
    int advice = message.indexOf("; Options.");
    return advice < 0 ? message : message.substring(0, advice) + "; simplify the pattern";
  }

  private static String withFile(IOException failure) {
    return failure instanceof FileSystemException file
        ? file.getFile() + ": " + reason(failure)
        : reason(failure);
  }

  private static String message(Throwable failure) {
    return Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }
}
