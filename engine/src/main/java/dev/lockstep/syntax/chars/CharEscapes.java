package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.CharacterNames;

/** Reads the escapes that stand for one character. */
public final class CharEscapes {
  private static final int BELL = 0x07;
  private static final int VERTICAL_TAB = 0x0B;
  private static final int ESCAPE = 0x1B;

  private CharEscapes() {}

  /** Reads what follows a backslash, once every other meaning of it has been ruled out. */
  public static int read(PatternReader in, boolean inClass) {
    int start = in.position() - 1;
    int c = in.take();
    if (c == PatternReader.END) {
      throw in.malformed(start, "The pattern ends in a backslash; write \\\\ to match one");
    } else if (in.has(Feature.ONIGURUMA_TOKENS)) {
      return OnigEscapes.character(in, c, start, inClass);
    } else if (Ascii.isDigit(c)) {
      return in.has(Feature.JAVA_ESCAPES) ? javaOctal(in, c, start) : octal(in, c, start);
    } else if (!Ascii.isLetter(c)) {
      return c;
    }
    int value = letter(in, c, start, inClass);
    if (value < 0) {
      return unknown(in, c, start, inClass);
    } else if (value >= Character.MIN_SURROGATE
        && value <= Character.MAX_SURROGATE
        && !in.has(Feature.SURROGATE_ESCAPES)) {
      throw in.malformed(
          start, in.excerpt(start) + " is a surrogate; write the code point of the whole pair");
    }
    return value;
  }

  private static int letter(PatternReader in, int c, int start, boolean inClass) {
    return switch (c) {
      case 'a' -> BELL;
      case 'f' -> '\f';
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'v' -> VERTICAL_TAB;
      case 'x' -> hex(in, start);
      case 'b' -> in.has(Feature.PERL_ESCAPES) ? '\b' : -1;
      case 'c' -> in.has(Feature.EXTENDED_ESCAPES) ? control(in, start) : -1;
      case 'e' -> in.has(Feature.EXTENDED_ESCAPES) ? ESCAPE : -1;
      case 'g' -> inClass && in.has(Feature.PERL_ESCAPES) ? 'g' : -1;
      case 'N' -> in.has(Feature.EXTENDED_ESCAPES) ? named(in, start) : -1;
      case 'o' -> in.has(Feature.PERL_ESCAPES) ? bracedOctal(in, start) : -1;
      case 'u' -> in.has(Feature.JAVA_ESCAPES) ? utf16(in, start) : -1;
      default -> -1;
    };
  }

  private static int unknown(PatternReader in, int letter, int start, boolean inClass) {
    String escape = in.excerpt(start);
    if (in.has(Feature.PERL_ESCAPES) && "FLUlu".indexOf(letter) >= 0) {
      throw in.unsupported(
          start,
          "The change of case "
              + escape
              + " is not supported; write the characters themselves, or \\x{...} for a code point");
    } else if (in.has(Feature.UNKNOWN_ESCAPES)) {
      return letter;
    }
    throw in.malformed(
        start,
        escape
            + (inClass ? " has no meaning inside a class" : " has no meaning")
            + " in the "
            + in.dialect()
            + " syntax; remove the backslash to match the letter, or double it to match both");
  }

  private static int javaOctal(PatternReader in, int first, int start) {
    if (first != '0') {
      throw in.malformed(
          start, "A class cannot hold a backreference; an octal escape starts with \\0");
    } else if (Ascii.digit(in.peekSpaced(), 8) < 0) {
      throw in.malformed(start, "\\0 needs one to three octal digits; write \\00 for NUL");
    }
    int value = 0;
    for (int i = 0; i < 3 && value < 32 && Ascii.digit(in.peekSpaced(), 8) >= 0; i++) {
      value = 8 * value + in.take() - '0';
    }
    return value;
  }

  private static int octal(PatternReader in, int first, int start) {
    boolean alone = first > '7' || (first != '0' && Ascii.digit(in.peek(), 8) < 0);
    if (alone) {
      in.require(Feature.BACKREFERENCES, start, "backreference");
    }
    if (first > '7') {
      return first;
    }
    int value = first - '0';
    for (int i = 1; i < 3 && Ascii.digit(in.peek(), 8) >= 0; i++) {
      value = 8 * value + in.take() - '0';
    }
    return value;
  }

  private static int bracedOctal(PatternReader in, int start) {
    if (!in.accept('{')) {
      throw in.malformed(start, "\\o needs octal digits in braces, as in \\o{101}");
    }
    return braced(in, 8, start);
  }

  private static int hex(PatternReader in, int start) {
    if (in.acceptSpaced('{')) {
      return braced(in, 16, start);
    }
    int value = 0;
    for (int i = 0; i < 2; i++) {
      if (Ascii.digit(in.peekSpaced(), 16) >= 0) {
        value = 16 * value + Ascii.digit(in.take(), 16);
      } else if (!in.has(Feature.PERL_ESCAPES)) {
        throw in.malformed(start, "\\x needs two hex digits, or braces as in \\x{1F600}");
      }
    }
    return value;
  }

  /** Reads the digits of a code point and the brace that closes them. */
  static int braced(PatternReader in, int radix, int start) {
    in.skipBlanksInBraces();
    int value = -1;
    skipUnderscore(in, radix);
    while (Ascii.digit(in.peekSpaced(), radix) >= 0) {
      value = radix * Math.max(value, 0) + Ascii.digit(in.take(), radix);
      if (value > Character.MAX_CODE_POINT) {
        throw in.malformed(start, "This code point is too large; the last one is \\x{10FFFF}");
      }
      skipUnderscore(in, radix);
    }
    in.skipBlanksInBraces();
    if (value < 0 || !in.accept('}')) {
      throw in.malformed(
          start, "Write only " + (radix == 8 ? "octal" : "hex") + " digits here, and then }");
    }
    return value;
  }

  /** Perl allows one before each digit. */
  private static void skipUnderscore(PatternReader in, int radix) {
    if (in.dialect() == Dialect.PERL && Ascii.digit(in.peek(1), radix) >= 0) {
      in.accept('_');
    }
  }

  /** Reads four hex digits, and a second such escape if the two make a surrogate pair. */
  static int utf16(PatternReader in, int start) {
    char unit = codeUnit(in, start);
    int after = in.position();
    if (Character.isHighSurrogate(unit) && in.acceptSpaced('\\') && in.acceptSpaced('u')) {
      char low = codeUnit(in, after);
      if (Character.isLowSurrogate(low)) {
        return Character.toCodePoint(unit, low);
      }
    }
    in.moveTo(after);
    return unit;
  }

  private static char codeUnit(PatternReader in, int start) {
    int value = 0;
    for (int i = 0; i < 4; i++) {
      int digit = Ascii.digit(in.takeSpaced(), 16);
      if (digit < 0) {
        throw in.malformed(start, "\\u needs four hex digits; or write \\x{...} with any number");
      }
      value = 16 * value + digit;
    }
    return (char) value;
  }

  private static int control(PatternReader in, int start) {
    int c = in.takeSpaced();
    if (c != PatternReader.END && in.has(Feature.JAVA_ESCAPES)) {
      return c ^ 64;
    } else if (c < ' ' || c > '~' || (c == '{' && in.dialect() == Dialect.PERL)) {
      throw in.malformed(start, "\\c needs a letter after it, as in \\cA");
    }
    return Character.toUpperCase(c) ^ 64;
  }

  private static int named(PatternReader in, int start) {
    if (!in.acceptSpaced('{')) {
      throw in.malformed(
          start, "Here \\N needs a character in braces; write [^\\n] for anything but a newline");
    }
    in.skipBlanksInBraces();
    if (in.has(Feature.PERL_ESCAPES) && in.accept("U+")) {
      if (Ascii.digit(in.peek(), 16) < 0) {
        throw in.malformed(start, "Write hex digits right after U+, as in \\N{U+41}");
      }
      return braced(in, 16, start);
    }
    String name = in.takeUntil('}', start);
    in.require(Feature.CHARACTER_NAMES, start, "named character", "write \\x{...}");
    int c = CharacterNames.lookup(name);
    c = c < 0 && in.has(Feature.NAME_ALIASES) ? CharacterNames.alias(name) : c;
    if (c < 0) {
      throw in.malformed(
          start,
          "Unknown character " + in.excerpt(start) + "; write its Unicode name, or \\x{...}");
    }
    return c;
  }
}
