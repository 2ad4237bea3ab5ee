package dev.lockstep.unicode;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the name inside {@code \p{...}}. Each method returns null for a name that it does not
 * know. Sets are cached, not spellings, so no run of patterns can make the cache grow without end.
 */
public final class Properties {
  private static final Set<String> POSIX_NAMES =
      Set.of(
          "ALNUM", "ALPHA", "BLANK", "CNTRL", "DIGIT", "GRAPH", "LOWER", "PRINT", "PUNCT", "SPACE",
          "UPPER", "XDIGIT");

  private Properties() {}

  /** The property as JDK 25 reads it, under UNICODE_CHARACTER_CLASS and CASE_INSENSITIVE or not. */
  public static @Nullable CodePointSet lookup(
      String name, boolean unicodeClasses, boolean caseInsensitive) {
    int equals = name.indexOf('=');
    if (equals >= 0) {
      String value = name.substring(equals + 1);
      return switch (name.substring(0, equals).toLowerCase(Locale.ROOT)) {
        case "sc", "script" -> anyCase(Tables.SCRIPTS, value);
        case "blk", "block" -> anyCase(Tables.BLOCKS, value);
        case "gc", "general_category" -> exactName(value, caseInsensitive);
        default -> null;
      };
    }
    if (name.startsWith("In")) {
      return anyCase(Tables.BLOCKS, name.substring(2));
    }
    if (name.startsWith("Is")) {
      String rest = name.substring(2);
      CodePointSet set = unicodeClass(rest, caseInsensitive);
      set = set != null ? set : exactName(rest, caseInsensitive);
      return set != null ? set : anyCase(Tables.SCRIPTS, rest);
    }
    return unicodeClasses && POSIX_NAMES.contains(name.toUpperCase(Locale.ROOT))
        ? unicodeClass(name, caseInsensitive)
        : exactName(name, caseInsensitive);
  }

  /** The property as ECMAScript reads it, which knows only the exact spellings of some. */
  public static @Nullable CodePointSet ecmaScript(String name) {
    int equals = name.indexOf('=');
    String value = name.substring(equals + 1);
    if (equals < 0 && isSpelled("binary", value)) {
      // The one property that no other syntax has keeps its members beside its spellings.
      CodePointSet shared = binary(value);
      return shared != null ? shared : Tables.ECMASCRIPT.set("binary." + value);
    }
    return switch (equals < 0 ? "gc" : name.substring(0, equals)) {
      case "gc", "General_Category" -> isSpelled("gc", value) ? category(value) : null;
      case "sc", "Script" -> isSpelled("sc", value) ? script(value) : null;
      case "scx", "Script_Extensions" -> isSpelled("sc", value) ? scriptExtensions(value) : null;
      default -> null;
    };
  }

  private static boolean isSpelled(String kind, String name) {
    return Tables.ECMASCRIPT.find(kind + "." + name) != null;
  }

  /** A general category by its short or long name, matched loosely; {@code L&} is {@code LC}. */
  public static @Nullable CodePointSet category(String name) {
    return loosely(Tables.CATEGORIES, name);
  }

  /** A value of Script by its name or its four-letter code, matched loosely. */
  public static @Nullable CodePointSet script(String name) {
    return loosely(Tables.SCRIPTS, name);
  }

  /** As {@link #script}, for Script_Extensions: what a bare script name means in Perl and PCRE. */
  public static @Nullable CodePointSet scriptExtensions(String name) {
    CodePointSet extended = loosely(Tables.SCRIPT_EXTENSIONS, name);
    return extended != null ? extended : script(name);
  }

  /** A block by its short or long name, matched loosely. */
  public static @Nullable CodePointSet block(String name) {
    return loosely(Tables.BLOCKS, name);
  }

  /** A binary property, or Any, ASCII or Assigned, by its short or long name, matched loosely. */
  public static @Nullable CodePointSet binary(String name) {
    return loosely(Tables.BINARY, name);
  }

  /** The form in which names match loosely: without case, spaces, hyphens and underscores. */
  static String looseKey(String name) {
    return name.replace(" ", "").replace("-", "").replace("_", "").toLowerCase(Locale.ROOT);
  }

  private static @Nullable CodePointSet loosely(PropertyTable table, String name) {
    return table.find(looseKey(name));
  }

  private static @Nullable CodePointSet anyCase(PropertyTable table, String name) {
    return table.find(name.toUpperCase(Locale.ROOT));
  }

  private static @Nullable CodePointSet unicodeClass(String name, boolean caseInsensitive) {
    String key = name.toUpperCase(Locale.ROOT);
    return switch (key) {
      case "LOWER", "UPPER", "LOWERCASE", "UPPERCASE", "TITLECASE" ->
          Tables.CLASSES.set(caseInsensitive ? "cased" : key);
      default -> Tables.CLASSES.find(key);
    };
  }

  /** The names whose case matters: ASCII classes, {@code java...} and categories. */
  private static @Nullable CodePointSet exactName(String name, boolean caseInsensitive) {
    if (name.startsWith("java")) {
      return JavaProperties.find(name, caseInsensitive);
    }
    return switch (name) {
      case "all" -> CodePointSet.ALL;
      case "L1" -> CodePointSet.range(0, 0xFF);
      case "ASCII" -> CodePointSet.range(0, 0x7F);
      case "Alnum" -> CodePointSet.ofRanges("09AZaz");
      case "Alpha" -> CodePointSet.ofRanges("AZaz");
      case "Blank" -> CodePointSet.ofRanges("\t\t  ");
      case "Cntrl" -> CodePointSet.ofRanges("\0\037\177\177");
      case "Digit" -> CodePointSet.ofRanges("09");
      case "Graph" -> CodePointSet.ofRanges("!~");
      case "Lower" -> CodePointSet.ofRanges(caseInsensitive ? "AZaz" : "az");
      case "Print" -> CodePointSet.ofRanges(" ~");
      case "Punct" -> CodePointSet.ofRanges("!/:@[`{~");
      case "Space" -> CodePointSet.ofRanges("\t\r  ");
      case "Upper" -> CodePointSet.ofRanges(caseInsensitive ? "AZaz" : "AZ");
      case "XDigit" -> CodePointSet.ofRanges("09AFaf");
      case "Lu", "Ll", "Lt" -> Tables.CATEGORIES.set(caseInsensitive ? "LC" : name);
      default -> name.equals(looseKey(name)) ? null : Tables.CATEGORIES.find(name);
    };
  }
}
