package dev.lockstep.jsonschema;

/**
 * Finds what ECMAScript without the {@code u} flag would take for plain text, though its author
 * surely meant more: an escaped letter such as {@code \Z}, or an intersection of classes.
 */
final class ForeignConstructs {
  private static final String ESCAPES_EVERYWHERE = "bdDfnrsStvwW";

  private final String regex;
  private boolean inClass;
  private boolean hasNamedGroup;
  private boolean hasNamedReference;

  private ForeignConstructs(String regex) {
    this.regex = regex;
  }

  static boolean occurIn(String regex) {
    return new ForeignConstructs(regex).scan();
  }

  private boolean scan() {
    for (int at = 0; at < regex.length(); at++) {
      char next = regex.charAt(at);
      if (next == '\\') {
        at++;
        if (isForeignEscape(at)) {
          return true;
        }
        hasNamedReference |= charAt(at) == 'k';
      } else if (inClass) {
        if (regex.startsWith("&&[", at)) {
          return true;
        }
        inClass = next != ']';
      } else {
        inClass = next == '[';
        hasNamedGroup |= regex.startsWith("(?<", at) && "=!".indexOf(charAt(at + 3)) < 0;
      }
    }
    // A named group anywhere in the pattern, even a later one, makes \k a reference.
    return hasNamedReference && !hasNamedGroup;
  }

  private boolean isForeignEscape(int at) {
    char escaped = charAt(at);
    char after = charAt(at + 1);
    return switch (escaped) {
      case 'B', 'k' -> inClass;
      case 'c' -> !isLetter(after) && !(inClass && (isDigit(after) || after == '_'));
      case 'x' -> !hasHexDigits(at + 1, 2);
      case 'u' -> !hasHexDigits(at + 1, 4);
      default -> isLetter(escaped) && ESCAPES_EVERYWHERE.indexOf(escaped) < 0;
    };
  }

  private boolean hasHexDigits(int start, int count) {
    for (int at = start; at < start + count; at++) {
      if ("0123456789abcdefABCDEF".indexOf(charAt(at)) < 0) {
        return false;
      }
    }
    return true;
  }

  /** Past the end it gives NUL, which continues no escape. */
  private char charAt(int at) {
    return at < regex.length() ? regex.charAt(at) : '\0';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
