package dev.lockstep.agent.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** One argument, {@code name} or {@code name=value}, and the ways to read its value. */
final class Argument {
  private final String text;
  private final int equals;

  Argument(String text) {
    this.text = text;
    this.equals = text.indexOf('=');
  }

  String name() {
    return hasValue() ? text.substring(0, equals) : text;
  }

  boolean hasValue() {
    return equals >= 0;
  }

  WrongArgument wrong(String why) {
    return new WrongArgument(text, why);
  }

  /** True, for an argument that only has to be named. */
  boolean flag() {
    if (hasValue()) {
      throw wrong("it takes no value; write " + name() + ", or leave it out");
    }
    return true;
  }

  long count() {
    return quantity(Map.of("", 1L), "a positive whole number, as in " + name() + "=1000");
  }

  long nanos() {
    return quantity(
        Map.of("ms", 1_000_000L, "s", 1_000_000_000L, "min", 60_000_000_000L),
        "a positive time in ms, s or min, as in " + name() + "=500ms");
  }

  long bytes() {
    return quantity(
        Map.of("", 1L, "k", 1L << 10, "m", 1L << 20, "g", 1L << 30),
        "a positive size in bytes, k, m or g, as in " + name() + "=64m");
  }

  String packageName() {
    String wanted = "a package, as in " + name() + "=com.example";
    String value = value(wanted);
    for (String part : value.split("\\.", -1)) {
      if (part.isEmpty() || !part.codePoints().allMatch(Character::isJavaIdentifierPart)) {
        throw wrong("it needs " + wanted);
      }
    }
    return value;
  }

  Fallback fallback() {
    String wanted = "jdk, limit or refuse";
    return switch (value(wanted)) {
      case "jdk" -> Fallback.JDK;
      case "limit" -> Fallback.LIMIT;
      case "refuse" -> Fallback.REFUSE;
      default -> throw wrong("it needs " + wanted);
    };
  }

  String file() {
    return value("the path of a file");
  }

  List<String> linesOfFile() {
    try {
      return Files.readAllLines(Path.of(file()));
    } catch (IOException | InvalidPathException e) {
      throw wrong("the file cannot be read as UTF-8: " + e);
    }
  }

  private String value(String wanted) {
    if (!hasValue() || equals + 1 == text.length()) {
      throw wrong("it needs " + wanted);
    }
    return text.substring(equals + 1);
  }

  private long quantity(Map<String, Long> units, String wanted) {
    String value = value(wanted);
    int digits = 0;
    while (digits < value.length() && value.charAt(digits) >= '0' && value.charAt(digits) <= '9') {
      digits++;
    }
    Long unit = units.get(value.substring(digits));
    long quantity;
    try {
      quantity =
          unit == null || digits == 0
              ? 0
              : Math.multiplyExact(Long.parseLong(value, 0, digits, 10), unit.longValue());
    } catch (NumberFormatException | ArithmeticException e) {
      throw wrong("the number is too large");
    }
    if (quantity == 0) {
      throw wrong("it needs " + wanted);
    }
    return quantity;
  }
}
