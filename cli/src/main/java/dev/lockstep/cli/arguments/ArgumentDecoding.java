package dev.lockstep.cli.arguments;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.lockstep.cli.terminal.CommandFailure;
import dev.lockstep.cli.terminal.Escapes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Refuses arguments that the JVM could not decode. It silently puts U+FFFD for each byte that the
 * locale has no character for, which makes a pattern, a replacement or a file name into another.
 */
public final class ArgumentDecoding {
  private static final char SUBSTITUTE = '\uFFFD';
  private static final Path COMMAND_LINE = Path.of("/proc/self/cmdline");

  private ArgumentDecoding() {}

  public static void requireIntact(String[] args) {
    for (int i = 0; i < args.length; i++) {
      if (args[i].indexOf(SUBSTITUTE) >= 0) {
        requireTyped(args[i], i + 1);
      }
    }
  }

  /** Only the original bytes tell a U+FFFD that was typed from one that the JVM put there. */
  private static void requireTyped(String argument, int number) {
    Charset locale = localeCharset();
    String subject = "argument " + number + ", '" + Escapes.forTerminal(argument) + "', ";
    if (!locale.newEncoder().canEncode(SUBSTITUTE)) {
      throw new CommandFailure(
          subject
              + "has bytes that Java cannot decode in the locale's encoding, "
              + locale.name()
              + "; set LC_ALL to a locale that 'locale -a' lists and that fits them,"
              + " as in LC_ALL=C.UTF-8");
    }
    List<byte[]> originals =
        commandLine().stream().filter(bytes -> new String(bytes, locale).equals(argument)).toList();
    if (originals.isEmpty()) {
      throw new CommandFailure(
          subject
              + "holds U+FFFD, which may stand for bytes that are not valid "
              + locale.name()
              + "; convert them, or to match U+FFFD itself write \\x{FFFD}");
    }
    byte[] typed = argument.getBytes(locale);
    if (!originals.stream().allMatch(bytes -> Arrays.equals(bytes, typed))) {
      throw new CommandFailure(
          subject
              + "is not valid in the locale's encoding, "
              + locale.name()
              + "; convert it, or set LC_ALL to a locale that has its encoding");
    }
  }

  /** The launcher decodes arguments by this property, whatever file.encoding says. */
  private static Charset localeCharset() {
    try {
      return Charset.forName(System.getProperty("sun.jnu.encoding", US_ASCII.name()));
    } catch (IllegalArgumentException unknown) {
      return Charset.defaultCharset();
    }
  }

  /** The words that started this process. Only Linux shows them, and not those of an @file. */
  private static List<byte[]> commandLine() {
    try {
      return Arrays.stream(Files.readString(COMMAND_LINE, ISO_8859_1).split("\0"))
          .map(word -> word.getBytes(ISO_8859_1))
          .toList();
    } catch (IOException unavailable) {
      return List.of();
    }
  }
}
