package dev.lockstep.syntax;

import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what refers to a group: backreferences, calls and the tests of conditionals. */
final class References {
  /** More groups than any pattern has; longer numbers are cut to it. */
  private static final int TOO_LARGE = 100_000_000;

  private References() {}

  /** Reads a backslash and digits as a backreference, or returns null if they are octal. */
  static @Nullable Node afterDigit(PatternReader in, GroupTable groups, int start) {
    if (!in.has(Feature.BACKREFERENCES)) {
      return null;
    }
    int first = in.charAt(start + 1) - '0';
    if (in.has(Feature.JAVA_ESCAPES)) {
      // A further digit belongs to the number only if that group has been opened.
      int number = first;
      while (Ascii.isDigit(in.peekSpaced()) && 10L * number + in.peek() - '0' <= groups.count()) {
        number = 10 * number + in.take() - '0';
      }
      return backreference(in, groups, groups.exists(number) ? List.of(number) : List.of(), start);
    }
    in.moveTo(start + 1);
    int number = number(in);
    if (number >= 10 && first < 8 && number > groups.lastNumber()) {
      return null;
    }
    return backreference(in, groups, List.of(existing(in, groups, number, start)), start);
  }

  static Node afterK(PatternReader in, GroupTable groups, int start) {
    in.require(Feature.BACKREFERENCES, start, "backreference");
    int opener = in.takeSpaced();
    if (opener != '<' && !((opener == '\'' || opener == '{') && in.has(Feature.PERL_GROUPS))) {
      throw in.malformed(start, "\\k needs the name of a group, as in \\k<name>");
    } else if (opener == '{') {
      in.skipBlanksInBraces();
    }
    return namedBackreference(in, groups, closer(opener), start);
  }

  static Node afterG(PatternReader in, GroupTable groups, int start) {
    in.require(Feature.PERL_GROUPS, start, "escape");
    if ((in.peek() == '<' || in.peek() == '\'') && in.has(Feature.PCRE_REFERENCES)) {
      char closer = closer(in.take());
      return isNumberNext(in)
          ? numberedCall(in, groups, closer, start)
          : namedCall(in, groups, closer, start);
    }
    boolean braced = in.accept('{');
    if (braced) {
      in.skipBlanksInBraces();
      if (!isNumberNext(in)) {
        return namedBackreference(in, groups, '}', start);
      }
    }
    boolean valid = isNumberNext(in) && (in.peek() != '+' || in.has(Feature.PCRE_REFERENCES));
    int number = valid ? signedNumber(in, groups, start) : 0;
    if (braced) {
      in.skipBlanksInBraces();
    }
    if (number == 0 || (braced && !in.accept('}'))) {
      throw in.malformed(start, "\\g needs a group, as in \\g1, \\g{-1} or \\g{name}");
    }
    return backreference(in, groups, List.of(number), start);
  }

  static Node namedBackreference(PatternReader in, GroupTable groups, char closer, int start) {
    return backreference(in, groups, named(in, groups, closer, start), start);
  }

  static Node namedCall(PatternReader in, GroupTable groups, char closer, int start) {
    return new Node.Call(named(in, groups, closer, start).get(0));
  }

  static Node numberedCall(PatternReader in, GroupTable groups, char closer, int start) {
    int number = signedNumber(in, groups, start);
    expect(in, closer);
    return new Node.Call(number);
  }

  /** Reads a condition that is not a lookaround, and the parenthesis after it. */
  static Node condition(PatternReader in, GroupTable groups, int start) {
    Node test;
    boolean pcre = in.has(Feature.PCRE_REFERENCES);
    if (pcre ? isNumberNext(in) : Ascii.isDigit(in.peek())) {
      int number = pcre ? signedNumber(in, groups, start) : number(in);
      if (number == 0) {
        throw in.malformed(start, "Groups are numbered from 1; test one of them");
      }
      test = new Node.GroupIsSet(groups.exists(number) ? List.of(number) : List.of());
    } else if (in.peek() == '<' || in.peek() == '\'') {
      test = new Node.GroupIsSet(named(in, groups, closer(in.take()), start));
    } else if (in.accept("R&")) {
      List<Integer> named = named(in, groups, ')', start);
      return new Node.InCall(pcre ? named : List.of(named.get(0)));
    } else if (in.accept("VERSION=") || in.accept("VERSION>=")) {
      throw in.unsupported(start, "The VERSION condition is not supported; keep only one branch");
    } else {
      return bareCondition(in, groups, start);
    }
    expect(in, ')');
    return test;
  }

  /** {@code R} and {@code R1} test for a call, unless PCRE finds a group of that name. */
  private static Node bareCondition(PatternReader in, GroupTable groups, int start) {
    int nameStart = in.position();
    String name = groups.readName(')');
    boolean pcre = in.has(Feature.PCRE_REFERENCES);
    if (!(pcre && groups.isName(name))) {
      int end = in.position();
      in.moveTo(nameStart);
      if (in.accept("R)")) {
        return Node.InCall.ANY;
      } else if (in.accept('R')) {
        int number = number(in);
        if (in.accept(')')) {
          return pcre && number == 0
              ? Node.InCall.ANY
              : new Node.InCall(List.of(pcre ? existing(in, groups, number, start) : number));
        }
      }
      in.moveTo(end);
    }
    if (!pcre) {
      throw in.malformed(start, "Unknown condition; write (?(1)...) or (?(<name>)...)");
    }
    return new Node.GroupIsSet(known(in, groups, name, start));
  }

  static boolean isNumberNext(PatternReader in) {
    return Ascii.isDigit(in.peek(in.peek() == '+' || in.peek() == '-' ? 1 : 0));
  }

  static Node backreference(PatternReader in, GroupTable groups, List<Integer> numbers, int start) {
    Node.Backreference reference =
        new Node.Backreference(
            numbers, in.caseRule().ofBackreference(in), in.has(Feature.UNSET_GROUPS_MATCH));
    groups.addReference(reference, start);
    return reference;
  }

  static List<Integer> named(PatternReader in, GroupTable groups, char closer, int start) {
    return known(in, groups, groups.readName(closer), start);
  }

  private static List<Integer> known(PatternReader in, GroupTable groups, String name, int start) {
    List<Integer> numbers = groups.named(name);
    if (numbers.isEmpty()) {
      throw noSuchGroup(in, start);
    }
    return numbers;
  }

  /** Reads the number of a group; with a sign, it counts from here. */
  private static int signedNumber(PatternReader in, GroupTable groups, int start) {
    int sign = in.accept('+') ? 1 : in.accept('-') ? -1 : 0;
    int written = number(in);
    int number = sign == 0 ? written : groups.lastNumber() + (sign > 0 ? written : 1 - written);
    if ((sign != 0 && (written == 0 || number <= 0)) || !groups.exists(number)) {
      // The message shows the whole reference.
      in.accept(")}>'".indexOf(in.peek()) >= 0 ? in.peek() : ')');
      throw noSuchGroup(in, start);
    }
    return number;
  }

  private static int existing(PatternReader in, GroupTable groups, int number, int start) {
    if (!groups.exists(number)) {
      throw noSuchGroup(in, start);
    }
    return number;
  }

  static int number(PatternReader in) {
    int number = 0;
    while (Ascii.isDigit(in.peek())) {
      number = Math.min(10 * number + in.take() - '0', TOO_LARGE);
    }
    return number;
  }

  static Refusal noSuchGroup(PatternReader in, int start) {
    return in.malformed(
        start,
        in.excerpt(start)
            + " refers to no group; correct it, or add the group"
            + (in.has(Feature.SHARED_NAMES) ? "" : " before it"));
  }

  private static void expect(PatternReader in, char closer) {
    if (!in.accept(closer)) {
      throw in.malformed(in.position(), "The reference to a group ends here; add " + closer);
    }
  }

  private static char closer(int opener) {
    return opener == '<' ? '>' : opener == '{' ? '}' : '\'';
  }
}
