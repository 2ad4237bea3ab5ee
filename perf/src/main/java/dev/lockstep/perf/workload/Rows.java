package dev.lockstep.perf.workload;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The format of workloads, patterns and calls: UTF-8 lines of tab-separated cells. {@code %XXXX} is
 * a UTF-16 unit, and a line that starts with {@code #} is a comment. {@code ColdStart} reads with
 * it, so it uses no lambda, stream or regex.
 */
public final class Rows {
  private Rows() {}

  public static List<String> lines(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(file + ": no such file");
    }
    try {
      List<String> lines = Files.readAllLines(file);
      if (!lines.isEmpty() && lines.get(0).startsWith("\uFEFF")) {
        lines.set(0, lines.get(0).substring(1));
      }
      return lines;
    } catch (CharacterCodingException e) {
      throw new IOException(file + ": not UTF-8", e);
    }
  }

  static boolean isRow(String line) {
    return !line.isEmpty() && !line.startsWith("#");
  }

  static String[] cells(String row) {
    String[] cells = row.split("\t", -1);
    for (int i = 0; i < cells.length; i++) {
      cells[i] = unescape(cells[i]);
    }
    return cells;
  }

  static String[] cells(String row, int count) {
    String[] cells = cells(row);
    if (cells.length != count) {
      throw new IllegalArgumentException(
          "expected " + count + " tab-separated cells, found " + cells.length);
    }
    return cells;
  }

  /** The line that reads back as these cells. */
  public static String row(String... cells) {
    StringBuilder row = new StringBuilder();
    for (String cell : cells) {
      for (int i = 0; i < cell.length(); i++) {
        char c = cell.charAt(i);
        if (c < ' ' || c == '%' || c == '#') {
          row.append('%').append(HexFormat.of().toHexDigits(c));
        } else {
          row.append(c);
        }
      }
      row.append('\t');
    }
    return row.substring(0, row.length() - 1);
  }

  /** Says where a bad row is. */
  static IOException at(Path file, int lineIndex, IllegalArgumentException problem) {
    return new IOException(file + ":" + (lineIndex + 1) + ": " + problem.getMessage(), problem);
  }

  /** The flags of {@code java.util.regex} that these inline letters stand for. */
  public static int flags(String letters) {
    int flags = 0;
    for (int i = 0; i < letters.length(); i++) {
      flags |= flag(letters.charAt(i));
    }
    return flags;
  }

  private static int flag(char letter) {
    return switch (letter) {
      case 'i' -> Pattern.CASE_INSENSITIVE;
      case 'm' -> Pattern.MULTILINE;
      case 's' -> Pattern.DOTALL;
      case 'x' -> Pattern.COMMENTS;
      case 'u' -> Pattern.UNICODE_CASE;
      case 'U' -> Pattern.UNICODE_CHARACTER_CLASS;
      case 'd' -> Pattern.UNIX_LINES;
      default -> throw new IllegalArgumentException("unknown flag '" + letter + "'");
    };
  }

  private static String unescape(String cell) {
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (int at = cell.indexOf('%'); at >= 0; at = cell.indexOf('%', copied)) {
      for (int digit = at + 1; digit < at + 5; digit++) {
        if (digit == cell.length() || !HexFormat.isHexDigit(cell.charAt(digit))) {
          throw new IllegalArgumentException(
              "% must be followed by four hex digits; write %0025 for itself");
        }
      }
      text.append(cell, copied, at).append((char) HexFormat.fromHexDigits(cell, at + 1, at + 5));
      copied = at + 5;
    }
    return text.append(cell, copied, cell.length()).toString();
  }
}
