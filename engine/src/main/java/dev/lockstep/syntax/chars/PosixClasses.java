package dev.lockstep.syntax.chars;

import static dev.lockstep.syntax.chars.ForeignProperties.category;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;
import dev.lockstep.unicode.UnicodeSets;
import org.jspecify.annotations.Nullable;

/** The classes that POSIX names stand for. */
final class PosixClasses {
  private PosixClasses() {}

  /** The class that {@code [:name:]} stands for, or null if there is none. */
  static @Nullable CodePointSet named(String name, boolean unicode, boolean ignoreCase) {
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
      return CodePointSet.ofRanges(ascii);
    }
    return switch (name) {
      case "ascii" -> CodePointSet.ofRanges(ascii);
      case "word" -> UnicodeSets.word();
      case "xdigit" -> Properties.binary("Hex_Digit");
      case "punct" -> category("P").union(CodePointSet.ofRanges(ascii));
      default ->
          Properties.lookup(
              Character.toUpperCase(name.charAt(0)) + name.substring(1), true, ignoreCase);
    };
  }

  static Refusal unknown(PatternReader in, int start) {
    return in.malformed(
        start,
        "Unknown POSIX class; write alnum, alpha, ascii, blank, cntrl, digit, graph, lower,"
            + " print, punct, space, upper, word or xdigit");
  }

  /** As {@link #named}, under PCRE's {@code (*UCP)}, where case makes no difference. */
  static @Nullable CodePointSet ucp(String name) {
    return switch (name) {
      case "alnum" -> category("L").union(category("N"));
      case "alpha" -> category("L");
      case "blank" -> NamedClass.horizontalSpace(Dialect.PCRE);
      case "cntrl" -> category("Cc");
      case "digit" -> category("Nd");
      case "graph" -> ucpPrintable().minus(category("Zs")).minus(CodePointSet.of(0x180E));
      case "lower" -> category("Ll");
      case "print" -> ucpPrintable();
      case "punct" -> category("P").union(category("S").intersect(CodePointSet.range(0, 0x7F)));
      case "space" -> ForeignProperties.pcreSpace();
      case "upper" -> category("Lu");
      case "word" -> UnicodeSets.ucpWord();
      default -> named(name, false, false);
    };
  }

  /** Format characters count, but for the Arabic letter mark and the isolates. */
  private static CodePointSet ucpPrintable() {
    CodePointSet hidden = CodePointSet.ofRanges("\u061C\u061C\u2028\u2029\u2066\u2069");
    return category("C").minus(category("Cf")).union(hidden).complement();
  }
}
