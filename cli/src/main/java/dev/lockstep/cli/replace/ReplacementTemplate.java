package dev.lockstep.cli.replace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lockstep.cli.terminal.CommandFailure;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The replacement of the {@code replace} command. It is Java's, but checked before any file is
 * touched, and with {@code \n} and {@code \t}, which are hard to type in a shell. Java would read
 * sed's {@code \1} as "1" and so destroy the text; here it is an error.
 */
final class ReplacementTemplate {
  private static final int NOTHING = -1;
  private static final int LINE_END = -2;

  /**
   * Some text, and then a group's number, {@link #NOTHING} or {@link #LINE_END}. A group that was
   * given by name is read by name, which several may share.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(byte[] text, int then, @Nullable String name) {}

  private final String source;
  private final int groupCount;
  private final Map<String, Integer> groupNumbers;
  private final List<Part> parts = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private int at;

  ReplacementTemplate(String source, int groupCount, Map<String, Integer> groupNumbers) {
    this.source = source;
    this.groupCount = groupCount;
    this.groupNumbers = groupNumbers;
    while (at < source.length()) {
      char next = source.charAt(at++);
      switch (next) {
        case '\\' -> escape();
        case '$' -> {
          if (source.startsWith("{", at)) {
            bracedGroup();
          } else {
            endPart(numberedGroup(), null);
          }
        }
        default -> text.append(next);
      }
    }
    endPart(NOTHING, null);
  }

  /** The bytes of a match's group, or none. The name is given if the replacement used one. */
  interface GroupText {
    byte[] of(int group, @Nullable String name);
  }

  byte[] expand(GroupText groups, String lineEnd) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (Part part : parts) {
      out.writeBytes(part.text);
      if (part.then == LINE_END) {
        out.writeBytes(lineEnd.getBytes(UTF_8));
      } else if (part.then != NOTHING) {
        out.writeBytes(groups.of(part.then, part.name));
      }
    }
    return out.toByteArray();
  }

  private void escape() {
    if (at == source.length()) {
      throw failure("ends in a backslash; write \\\\ for one");
    }
    char escaped = source.charAt(at++);
    if (escaped == 'n') {
      endPart(LINE_END, null);
    } else if (escaped == 't') {
      text.append('\t');
    } else if (isDigit(escaped)) {
      throw failure("has \\" + escaped + "; write $" + escaped + " for a group");
    } else if (Character.isLetter(escaped)) {
      throw failure("has the unknown escape \\" + escaped + "; write \\\\ for a backslash");
    } else {
      text.append(escaped);
    }
  }

  private void bracedGroup() {
    int close = source.indexOf('}', at);
    if (close < 0) {
      throw failure("has ${ with no }");
    }
    String name = source.substring(at + 1, close);
    at = close + 1;
    for (int group = 0; group <= groupCount; group++) {
      if (name.equals(Integer.toString(group))) {
        endPart(group, null);
        return;
      }
    }
    Integer group = groupNumbers.get(name);
    if (group == null) {
      throw failure("has ${" + name + "}, but the pattern has no such group");
    }
    endPart(group, name);
  }

  /** As in Java, a further digit belongs to the number only if there is such a group. */
  private int numberedGroup() {
    if (at == source.length() || !isDigit(source.charAt(at))) {
      throw failure("has a $ that names no group; write $1, ${name}, or \\$ for a dollar sign");
    }
    int group = source.charAt(at++) - '0';
    if (group > groupCount) {
      throw failure("has $" + group + ", but the pattern has no such group");
    }
    while (at < source.length()
        && isDigit(source.charAt(at))
        && group * 10 + source.charAt(at) - '0' <= groupCount) {
      group = group * 10 + source.charAt(at++) - '0';
    }
    return group;
  }

  private void endPart(int then, @Nullable String name) {
    parts.add(new Part(text.toString().getBytes(UTF_8), then, name));
    text.setLength(0);
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static CommandFailure failure(String fault) {
    return new CommandFailure("the replacement " + fault);
  }
}
