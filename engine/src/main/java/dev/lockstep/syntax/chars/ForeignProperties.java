package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.text.Ascii;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;
import dev.lockstep.unicode.UnicodeSets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The names that PCRE, Perl and RE2 give to Unicode properties. */
final class ForeignProperties {
  private ForeignProperties() {}

  /** The property of this name in a syntax other than Java's, or null if it has none. */
  static @Nullable CodePointSet lookup(Dialect dialect, String name, boolean ignoreCase) {
    if (dialect == Dialect.RE2) {
      return re2(name);
    }
    return dialect == Dialect.PCRE ? pcre(loose(name)) : perl(loose(name), ignoreCase);
  }

  static CodePointSet category(String name) {
    return Objects.requireNonNull(Properties.category(name));
  }

  private static @Nullable CodePointSet re2(String name) {
    if (name.isEmpty() || !Character.isUpperCase(name.charAt(0)) || name.indexOf(' ') >= 0) {
      return null;
    } else if (name.equals("Any")) {
      return CodePointSet.ALL;
    } else if (name.equals("C")) {
      return category("C").minus(category("Cn"));
    }
    CodePointSet category = name.length() <= 2 ? Properties.category(name) : null;
    boolean scriptCode =
        name.length() == 4 && !"Ahom Cham Kawi Lisu Miao Modi Newa Thai Toto".contains(name);
    return category != null || scriptCode ? category : Properties.script(name);
  }

  private static @Nullable CodePointSet pcre(String name) {
    int separator = separator(name);
    if (separator >= 0) {
      String key = name.substring(0, separator);
      String value = name.substring(separator + 1);
      return withScript(script(key, value), value);
    }
    return switch (name) {
      case "xan" -> category("L").union(category("N"));
      case "xwd" -> UnicodeSets.ucpWord();
      case "xsp", "xps" -> pcreSpace();
      case "xuc" ->
          CodePointSet.anyOf("$@`")
              .union(CodePointSet.range(0xA0, 0xD7FF))
              .union(CodePointSet.range(0xE000, Character.MAX_CODE_POINT));
      default -> {
        CodePointSet set = name.length() <= 2 ? Properties.category(name) : null;
        set = set != null ? set : withScript(Properties.scriptExtensions(name), name);
        yield set != null ? set : Properties.binary(name);
      }
    };
  }

  static CodePointSet pcreSpace() {
    return category("Z").union(CodePointSet.anyOf("\t\n\013\f\r\u0085\u180E"));
  }

  /** To PCRE a character with extensions also keeps its script, even Common or Inherited. */
  private static @Nullable CodePointSet withScript(@Nullable CodePointSet set, String script) {
    return set == null ? null : set.union(Objects.requireNonNull(Properties.script(script)));
  }

  private static @Nullable CodePointSet perl(String name, boolean ignoreCase) {
    int separator = separator(name);
    if (separator < 0) {
      CodePointSet set = perlSingle(name, ignoreCase);
      if (set == null && name.startsWith("is")) {
        return perlSingle(name.substring(2), ignoreCase);
      }
      return set == null && name.startsWith("in") ? Properties.block(name.substring(2)) : set;
    }
    String key = name.substring(name.startsWith("is") ? 2 : 0, separator);
    String value = name.substring(separator + 1);
    CodePointSet binary = perlBinary(key, ignoreCase);
    if (binary != null) {
      return switch (value) {
        case "y", "yes", "t", "true" -> binary;
        case "n", "no", "f", "false" -> binary.complement();
        default -> null;
      };
    }
    return switch (key) {
      case "gc", "generalcategory", "category" -> perlCategory(value, ignoreCase);
      case "blk", "block" -> Properties.block(value);
      default -> script(key, value);
    };
  }

  private static @Nullable CodePointSet perlSingle(String name, boolean ignoreCase) {
    if (name.startsWith("posix")) {
      return PosixClasses.named(name.substring("posix".length()), false, ignoreCase);
    } else if (name.startsWith("xposix")) {
      return PosixClasses.named(name.substring("xposix".length()), true, ignoreCase);
    }
    CodePointSet set = perlCategory(name, ignoreCase);
    set = set != null ? set : perlBinary(name, ignoreCase);
    set = set != null ? set : Properties.scriptExtensions(name);
    set = set != null ? set : PosixClasses.named(name, true, ignoreCase);
    return set != null ? set : Properties.block(name);
  }

  // When Perl ignores case, a property of one case stands for all cases.

  private static @Nullable CodePointSet perlCategory(String name, boolean ignoreCase) {
    return switch (name) {
      case "lu", "ll", "uppercaseletter", "lowercaseletter" ->
          Properties.category(ignoreCase ? "LC" : name);
      case "lt", "titlecaseletter" -> ignoreCase ? Properties.binary("Cased") : category("Lt");
      case "punct" -> category("P");
      default -> Properties.category(name);
    };
  }

  private static @Nullable CodePointSet perlBinary(String name, boolean ignoreCase) {
    return switch (name) {
      case "upper", "lower", "uppercase", "lowercase" ->
          Properties.binary(ignoreCase ? "Cased" : name);
      case "title", "titlecase" -> perlCategory("lt", ignoreCase);
      case "all", "unicode" -> CodePointSet.ALL;
      case "horizspace" -> NamedClass.horizontalSpace(Dialect.PERL);
      case "vertspace" -> NamedClass.verticalSpace().set();
      case "perlword" -> PosixClasses.named("word", false, false);
      case "perlspace" -> PosixClasses.named("space", false, false);
      case "xperlspace", "spaceperl" -> UnicodeSets.whiteSpace();
      default -> Properties.binary(name);
    };
  }

  private static @Nullable CodePointSet script(String key, String value) {
    return switch (key) {
      case "sc", "script" -> Properties.script(value);
      case "scx", "scriptextensions" -> Properties.scriptExtensions(value);
      default -> null;
    };
  }

  static int separator(String name) {
    return Math.max(name.indexOf('='), name.indexOf(':'));
  }

  /** A name without case, spaces, hyphens and underscores, but for Perl's {@code L_}. */
  static String loose(String name) {
    if (name.equalsIgnoreCase("L_")) {
      return "lc";
    }
    StringBuilder key = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!Ascii.isSpace(c) && c != '-' && c != '_') {
        key.append(Ascii.isLetter(c) ? Character.toLowerCase(c) : c);
      }
    }
    return key.toString();
  }
}
