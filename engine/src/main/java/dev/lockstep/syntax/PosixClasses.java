package dev.lockstep.syntax;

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
      case "punct" -> ForeignProperties.category("P").union(CodePointSet.ofRanges(ascii));
      default ->
          Properties.lookup(
              Character.toUpperCase(name.charAt(0)) + name.substring(1), true, ignoreCase);
    };
  }
}
