package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.Properties;

/** Reads {@code \p} and {@code \P}, by the names that each syntax knows. */
final class PropertyNames {
  private PropertyNames() {}

  /** Reads a property, from the letter after the backslash. */
  static CodePointSet read(PatternReader in, CompileLimits limits) {
    int start = in.position() - 1;
    boolean negated = in.take() == 'P';
    String name;
    if (in.has(Feature.ECMASCRIPT_TOKENS)) {
      return ecmaScript(in, limits, start, negated);
    } else if (in.acceptSpaced('{')) {
      in.peekSpaced();
      in.skipBlanksInBraces();
      negated ^= in.dialect() != Dialect.JAVA && in.accept('^');
      name = in.takeUntil('}', start);
    } else if (in.peek() == PatternReader.END) {
      throw in.malformed(start, "A property needs a name; write it as in \\pL or \\p{Lu}");
    } else {
      name = Character.toString(in.take());
    }
    boolean ignoreCase = in.isOn(Flags.CASE_INSENSITIVE);
    CodePointSet set =
        in.dialect() == Dialect.JAVA
            ? Properties.lookup(name, in.hasUnicodeClasses(), ignoreCase)
            : ForeignProperties.lookup(in.dialect(), name, ignoreCase);
    if (set == null) {
      throw unknown(in, start, name);
    }
    // The other syntaxes make some of their sets anew each time.
    limits.spend(in.dialect() == Dialect.JAVA ? 0 : set.rangeCount());
    return NamedClass.finish(in, limits, set, negated);
  }

  /** The complement is taken before the folding, so {@code \P{Lu}} can match {@code A}. */
  private static CodePointSet ecmaScript(
      PatternReader in, CompileLimits limits, int start, boolean negated) {
    CodePointSet set = in.accept('{') ? Properties.ecmaScript(in.takeUntil('}', start)) : null;
    if (set == null) {
      throw in.malformed(
          start,
          "Unknown property "
              + in.excerpt(start)
              + "; write it in braces and in its exact spelling, as in \\p{Lu}, \\p{Alphabetic}"
              + " or \\p{Script=Greek}");
    }
    set = negated ? limits.complement(set) : set;
    return in.isOn(Flags.CASE_INSENSITIVE) ? SetBuilder.fold(set, limits) : set;
  }

  private static Refusal unknown(PatternReader in, int start, String name) {
    String script = in.dialect() == Dialect.JAVA ? "\\p{IsGreek}" : "\\p{Greek}";
    String advice = "; write a category such as \\p{Lu} or a script such as " + script;
    if (in.has(Feature.PERL_ESCAPES) && ForeignProperties.separator(name) >= 0) {
      return in.unsupported(
          start, "The property " + in.excerpt(start) + " is unknown or not supported" + advice);
    }
    return in.malformed(start, "Unknown property " + in.excerpt(start) + advice);
  }
}
