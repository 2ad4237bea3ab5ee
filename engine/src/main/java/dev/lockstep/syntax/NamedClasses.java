package dev.lockstep.syntax;

import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;
import dev.lockstep.unicode.UnicodeSets;
import org.jspecify.annotations.Nullable;

/** The dot, and the classes that a letter or a POSIX name stands for. */
final class NamedClasses {
  /** A class and its complement, shared by all patterns. */
  private record Pair(Node.Chars members, Node.Chars others) {
    Pair(CodePointSet set) {
      this(new Node.Chars(set), new Node.Chars(set.complement()));
    }

    Node.Chars get(boolean negated) {
      return negated ? others : members;
    }
  }

  private static final Node.Chars ANY = new Node.Chars(CodePointSet.ALL);
  private static final Pair NEWLINE = new Pair(CodePointSet.of('\n'));
  private static final Pair TERMINATOR = new Pair(CodePointSet.anyOf("\n\r\u0085\u2028\u2029"));
  private static final Pair DIGIT = new Pair(ranges("09"));
  private static final Pair WORD = new Pair(ranges("09AZ__az"));
  private static final Pair SPACE = new Pair(ranges("\t\r  "));
  private static final Pair SPACE_WITHOUT_VERTICAL_TAB = new Pair(ranges("\t\n\f\r  "));
  private static final Pair VERTICAL = new Pair(ranges("\n\r\u0085\u0085\u2028\u2029"));
  private static final Pair BLANK =
      new Pair(
          CodePointSet.anyOf("\t \u00A0\u1680\u202F\u205F\u3000").union(ranges("\u2000\u200A")));

  /** Java and PCRE still count the Mongolian vowel separator, which Unicode no longer does. */
  private static final Pair HORIZONTAL =
      new Pair(BLANK.members.set().union(CodePointSet.of(0x180E)));

  // A holder each, so that a table is loaded when a pattern first needs it.

  private static final class UnicodeDigit {
    static final Pair PAIR = new Pair(UnicodeSets.digit());
  }

  private static final class UnicodeWord {
    static final Pair PAIR = new Pair(UnicodeSets.word());
  }

  private static final class UnicodeSpace {
    static final Pair PAIR = new Pair(UnicodeSets.whiteSpace());
  }

  private NamedClasses() {}

  static Node.Chars dot(Source in) {
    return in.isOn(Flags.DOTALL) ? ANY : in.hasOnlyNewlines() ? NEWLINE.others : TERMINATOR.others;
  }

  static Node.Chars notNewline() {
    return NEWLINE.others;
  }

  static Node.Chars verticalSpace() {
    return VERTICAL.members;
  }

  static Node.Chars word(Source in) {
    return (in.hasUnicodeClasses() ? UnicodeWord.PAIR : WORD).members;
  }

  /** Reads the escape after a backslash if it stands for a class, and else reads nothing. */
  static Node.@Nullable Chars escape(Source in, Limits limits) {
    int letter = in.peek();
    if (letter == 'p' || letter == 'P') {
      return limits.keep(PropertyNames.read(in, limits));
    }
    Pair pair = pair(in, letter);
    if (pair == null) {
      return null;
    }
    in.take();
    boolean negated = letter < 'a';
    if (in.isOn(Flags.CASE_INSENSITIVE) && in.has(Feature.FOLDED_NAMED_CLASSES)) {
      return limits.keep(finish(in, limits, pair.members.set(), negated));
    }
    return pair.get(negated);
  }

  private static @Nullable Pair pair(Source in, int letter) {
    return switch (letter) {
      case 'd', 'D' -> in.hasUnicodeClasses() ? UnicodeDigit.PAIR : DIGIT;
      case 'w', 'W' -> in.hasUnicodeClasses() ? UnicodeWord.PAIR : WORD;
      case 's', 'S' ->
          in.hasUnicodeClasses()
              ? UnicodeSpace.PAIR
              : in.has(Feature.VERTICAL_TAB_IS_SPACE) ? SPACE : SPACE_WITHOUT_VERTICAL_TAB;
      case 'h', 'H' ->
          !in.has(Feature.EXTENDED_ESCAPES)
              ? null
              : in.dialect() == Dialect.PERL ? BLANK : HORIZONTAL;
      case 'v', 'V' -> in.has(Feature.EXTENDED_ESCAPES) ? VERTICAL : null;
      default -> null;
    };
  }

  /** Folds a named class if the syntax does that, and only then negates it. */
  static CodePointSet finish(Source in, Limits limits, CodePointSet set, boolean negated) {
    boolean fold = in.isOn(Flags.CASE_INSENSITIVE) && in.has(Feature.FOLDED_NAMED_CLASSES);
    CodePointSet folded = fold ? SetBuilder.fold(set, limits) : set;
    return negated ? limits.complement(folded) : folded;
  }

  /** The class that {@code [:name:]} stands for, or null if there is none. */
  static @Nullable CodePointSet posix(String name, boolean unicode, boolean ignoreCase) {
    String ascii =
        switch (name) {
          case "alnum" -> "09AZaz";
          case "alpha" -> "AZaz";
          case "ascii" -> "\0\177";
          case "blank" -> "\t\t  ";
          case "cntrl" -> "\0\037\177\177";
          case "digit" -> "09";
          case "graph" -> "!~";
          case "lower" -> ignoreCase ? "AZaz" : "az";
          case "print" -> " ~";
          case "punct" -> "!/:@[`{~";
          case "space" -> "\t\r  ";
          case "upper" -> ignoreCase ? "AZaz" : "AZ";
          case "word" -> "09AZ__az";
          case "xdigit" -> "09AFaf";
          default -> null;
        };
    if (ascii == null) {
      return null;
    } else if (!unicode) {
      return ranges(ascii);
    }
    return switch (name) {
      case "ascii" -> ranges(ascii);
      case "word" -> UnicodeSets.word();
      case "xdigit" -> Properties.binary("Hex_Digit");
      case "punct" -> PropertyNames.category("P").union(ranges(ascii));
      default ->
          Properties.lookup(
              Character.toUpperCase(name.charAt(0)) + name.substring(1), true, ignoreCase);
    };
  }

  /** The set of the ranges whose first and last characters a string lists. */
  private static CodePointSet ranges(String ends) {
    CodePointSet.Builder set = new CodePointSet.Builder();
    for (int i = 0; i < ends.length(); i += 2) {
      set.add(ends.charAt(i), ends.charAt(i + 1));
    }
    return set.build();
  }
}
