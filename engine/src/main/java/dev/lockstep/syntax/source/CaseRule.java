package dev.lockstep.syntax.source;

import dev.lockstep.syntax.tree.Node;

/** Which other characters a literal or a range also matches. */
public enum CaseRule {
  EXACT,
  /** Java's {@code (?i)}. */
  ASCII,
  /** Java's {@code (?iu)}, which goes by the upper and lower case mappings. */
  JAVA_UNICODE,
  /** Unicode's simple case folding. */
  SIMPLE,
  /** ECMAScript's without the {@code u} flag. */
  UPPER_CASE;

  static CaseRule of(int flags, Dialect dialect) {
    if ((flags & Flags.CASE_INSENSITIVE) == 0) {
      return EXACT;
    } else if (Feature.SIMPLE_FOLDING.isIn(dialect)) {
      return SIMPLE;
    } else if (Feature.UPPER_CASE_FOLDING.isIn(dialect)) {
      return UPPER_CASE;
    }
    return (flags & Flags.UNICODE_CASE) != 0 ? JAVA_UNICODE : ASCII;
  }

  public Node.Folding ofBackreference(PatternReader in) {
    return switch (this) {
      case EXACT ->
          in.has(Feature.WHOLE_CHARACTER_REFERENCES)
              ? Node.Folding.CODE_POINTS
              : Node.Folding.EXACT;
      case ASCII -> Node.Folding.ASCII;
      case JAVA_UNICODE -> Node.Folding.UNICODE;
      case SIMPLE -> Node.Folding.SIMPLE;
      case UPPER_CASE -> Node.Folding.UPPER_CASE;
    };
  }
}
