package dev.lockstep.syntax;

import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.ParseOptions;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.source.Warning;
import dev.lockstep.syntax.tree.Tree;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a pattern whose syntax matches UTF-16 units. UTF-8 has no surrogates, so a pattern that
 * names one is read a second time, by code point, for bytes.
 */
final class Readings {
  private Readings() {}

  static Tree parse(
      String regex,
      int flags,
      ParseOptions options,
      @Nullable List<Warning> warnings,
      @Nullable ParseBatch batch) {
    Tree tree = forChars(regex, flags, options, warnings, batch);
    return mayNameHighSurrogate(regex)
        ? tree.withUtf8(forBytes(regex, flags | Flags.FOR_UTF8, options, batch))
        : tree;
  }

  private static Tree forChars(
      String regex,
      int flags,
      ParseOptions options,
      @Nullable List<Warning> warnings,
      @Nullable ParseBatch batch) {
    // Canonical equivalence relates whole characters.
    if ((flags & Flags.CANON_EQ) == 0) {
      try {
        return Parser.parse(regex, flags | Flags.BY_UNIT, options, warnings, batch).matchingUnits();
      } catch (Refusal refusal) {
        // A range between two astral characters runs backward by unit, yet stored patterns have it.
        if (refusal.reason() != Refusal.Reason.MALFORMED || !mayNameHighSurrogate(regex)) {
          throw refusal;
        } else if (warnings != null) {
          warnings.clear();
        }
      }
    }
    return Parser.parse(regex, flags | Flags.BY_CODE_POINT, options, warnings, batch);
  }

  private static Tree forBytes(
      String regex, int flags, ParseOptions options, @Nullable ParseBatch batch) {
    try {
      return Parser.parse(regex, flags | Flags.BY_CODE_POINT, options, null, batch);
    } catch (Refusal refusal) {
      // A range from an astral character to U+FFFF runs forward only by unit.
      if (refusal.reason() != Refusal.Reason.MALFORMED) {
        throw refusal;
      }
      return Parser.parse(regex, flags | Flags.BY_UNIT, options, null, batch);
    }
  }

  private static boolean mayNameHighSurrogate(String regex) {
    for (int at = 0; at < regex.length(); at++) {
      char c = regex.charAt(at);
      if (Character.isHighSurrogate(c) || (c == '\\' && escapesHighSurrogate(regex, at))) {
        return true;
      }
    }
    return false;
  }

  private static boolean escapesHighSurrogate(String regex, int backslash) {
    return backslash + 3 < regex.length()
        && regex.charAt(backslash + 1) == 'u'
        && "dD".indexOf(regex.charAt(backslash + 2)) >= 0
        && "89abAB".indexOf(regex.charAt(backslash + 3)) >= 0;
  }
}
