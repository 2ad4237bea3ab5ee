package dev.lockstep.syntax;

import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.UnicodeSets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads ECMAScript's escapes, other than those of classes, and its group names. */
final class EcmaEscapes {
  private static final int NONE = -1;
  private static final int VERTICAL_TAB = 0x0B;
  private static final int NON_JOINER = 0x200C;
  private static final int JOINER = 0x200D;
  private static final String ESCAPABLE = "^$\\.*+?()[]{}|/";

  private EcmaEscapes() {}

  /** Reads a boundary or a backreference after a backslash, and else reads nothing. */
  static @Nullable Node atom(PatternReader in, GroupTable groups, EcmaGroups places) {
    int start = in.position() - 1;
    int c = in.peek();
    if (c == 'b' || c == 'B') {
      return Assertions.wordBoundary(in, in.take() == 'B');
    }
    List<Integer> numbers =
        c == 'k'
            ? named(in, groups, start)
            : c >= '1' && c <= '9' ? numbered(in, groups, start) : null;
    if (numbers == null) {
      in.moveTo(start + 1);
      return null;
    }
    return places.maySee(numbers)
        ? References.backreference(in, groups, numbers, start)
        : Node.Concat.EMPTY;
  }

  private static @Nullable List<Integer> named(PatternReader in, GroupTable groups, int start) {
    if (in.has(Feature.LEGACY_TOKENS) && !groups.hasNames()) {
      return null;
    } else if (!in.accept("k<")) {
      throw in.malformed(start, "\\k needs the name of a group, as in \\k<name>");
    }
    return References.named(in, groups, '>', start);
  }

  private static @Nullable List<Integer> numbered(PatternReader in, GroupTable groups, int start) {
    int number = References.number(in);
    if (groups.exists(number)) {
      return List.of(number);
    } else if (in.has(Feature.LEGACY_TOKENS)) {
      return null;
    }
    throw References.noSuchGroup(in, start);
  }

  /** Refuses a closing bracket or brace that stands for itself, where that needs a backslash. */
  static void checkLiteral(PatternReader in, int c, int start) {
    if ((c == ']' || c == '}') && !in.has(Feature.LEGACY_TOKENS)) {
      throw strict(in, start, " closes nothing", "write \\" + (char) c + " to match it");
    }
  }

  /** As {@link #character}, inside a class. */
  static int member(PatternReader in, GroupTable groups) {
    boolean legacy = in.has(Feature.LEGACY_TOKENS);
    if (in.accept('b')) {
      return '\b';
    } else if (in.accept('-')) {
      return '-';
    } else if (legacy && in.peek() == 'c' && (Ascii.isDigit(in.peek(1)) || in.peek(1) == '_')) {
      in.take();
      return in.take() % 32;
    } else if (legacy && in.peek() == 'k' && groups.hasNames()) {
      throw in.malformed(
          in.position() - 1, "A class cannot hold a backreference; write k to match it");
    }
    return character(in);
  }

  /** Reads what follows a backslash, once every other meaning of it has been ruled out. */
  static int character(PatternReader in) {
    int start = in.position() - 1;
    boolean legacy = in.has(Feature.LEGACY_TOKENS);
    int c = in.take();
    int value =
        switch (c) {
          case PatternReader.END ->
              throw in.malformed(start, "The pattern ends in a backslash; write \\\\ to match one");
          case 'f' -> '\f';
          case 'n' -> '\n';
          case 'r' -> '\r';
          case 't' -> '\t';
          case 'v' -> VERTICAL_TAB;
          case 'c' -> Ascii.isLetter(in.peek()) ? in.take() % 32 : NONE;
          case 'x' -> hex(in, 2);
          case 'u' -> unicode(in, !legacy);
          case '0' -> legacy ? octal(in, c) : Ascii.isDigit(in.peek()) ? NONE : 0;
          case '1', '2', '3', '4', '5', '6', '7' -> legacy ? octal(in, c) : NONE;
          default -> ESCAPABLE.indexOf(c) >= 0 ? c : NONE;
        };
    if (value != NONE) {
      return value;
    } else if (!legacy) {
      throw strict(in, start, " is not a valid escape here", advice(c));
    }
    // Annex B drops the backslash, but keeps it before a c.
    in.moveTo(c == 'c' ? start + 1 : start + 2);
    return c == 'c' ? '\\' : c;
  }

  private static String advice(int c) {
    return switch (c) {
      case 'c' -> "write a letter after it";
      case 'x' -> "write two hex digits after it";
      case 'u' -> "write four hex digits after it, or a code point in braces";
      default -> Ascii.isDigit(c) ? "write the character in hex" : "remove the backslash";
    };
  }

  private static Refusal strict(PatternReader in, int start, String fault, String advice) {
    return in.malformed(
            start, in.excerpt(start) + fault + " in the ECMASCRIPT_UNICODE syntax; " + advice)
        .withOptionAdvice(", or choose ECMASCRIPT with Options.withSyntax");
  }

  private static int octal(PatternReader in, int first) {
    int value = first - '0';
    for (int i = 1; i < 3 && value < 32 && Ascii.digit(in.peek(), 8) >= 0; i++) {
      value = 8 * value + in.take() - '0';
    }
    return value;
  }

  private static int hex(PatternReader in, int digits) {
    int value = 0;
    for (int i = 0; i < digits; i++) {
      if (Ascii.digit(in.peek(), 16) < 0) {
        return NONE;
      }
      value = 16 * value + Ascii.digit(in.take(), 16);
    }
    return value;
  }

  /** Reads what follows a backslash and u, and a second such escape if the two make a pair. */
  private static int unicode(PatternReader in, boolean takesBraces) {
    if (takesBraces && in.accept('{')) {
      int value = NONE;
      while (Ascii.digit(in.peek(), 16) >= 0 && value <= Character.MAX_CODE_POINT) {
        value = 16 * Math.max(value, 0) + Ascii.digit(in.take(), 16);
      }
      return value <= Character.MAX_CODE_POINT && in.accept('}') ? value : NONE;
    }
    int unit = hex(in, 4);
    int after = in.position();
    boolean joins = takesBraces || !in.isOn(Flags.BY_UNIT);
    if (joins && unit != NONE && Character.isHighSurrogate((char) unit) && in.accept("\\u")) {
      int low = hex(in, 4);
      if (low != NONE && Character.isLowSurrogate((char) low)) {
        return Character.toCodePoint((char) unit, (char) low);
      }
    }
    in.moveTo(after);
    return unit;
  }

  /** Reads a group's name and the angle bracket after it. */
  static String name(PatternReader in) {
    StringBuilder name = new StringBuilder();
    do {
      int at = in.position();
      int c = in.accept("\\u") ? unicode(in, true) : wholeCharacter(in);
      if (!isNamePart(c, name.isEmpty())) {
        throw in.malformed(
            at,
            "Write a group name as letters, digits, _ and $, not starting with a digit, and then >");
      }
      name.appendCodePoint(c);
    } while (!in.accept('>'));
    return name.toString();
  }

  /** A name is made of code points, even in a pattern that is read by unit. */
  private static int wholeCharacter(PatternReader in) {
    int c = in.take();
    return Character.isBmpCodePoint(c | in.peek())
            && Character.isSurrogatePair((char) c, (char) in.peek())
        ? Character.toCodePoint((char) c, (char) in.take())
        : c;
  }

  private static boolean isNamePart(int c, boolean first) {
    if (c < 128) {
      return Ascii.isLetter(c) || c == '_' || c == '$' || (!first && Ascii.isDigit(c));
    }
    return first
        ? UnicodeSets.identifierStart().contains(c)
        : c == NON_JOINER || c == JOINER || UnicodeSets.identifierPart().contains(c);
  }
}
