package dev.lockstep.syntax;

/** Which other characters a literal or a range also matches. */
enum CaseRule {
  EXACT,
  /** Java's {@code (?i)}. */
  ASCII,
  /** Java's {@code (?iu)}, which goes by the upper and lower case mappings. */
  JAVA_UNICODE,
  /** Unicode's simple case folding. */
  SIMPLE;

  static CaseRule at(Source in) {
    if (!in.isOn(Flags.CASE_INSENSITIVE)) {
      return EXACT;
    } else if (in.has(Feature.SIMPLE_FOLDING)) {
      return SIMPLE;
    }
    return in.isOn(Flags.UNICODE_CASE) ? JAVA_UNICODE : ASCII;
  }

  Node.Folding ofBackreference() {
    return switch (this) {
      case EXACT -> Node.Folding.EXACT;
      case ASCII -> Node.Folding.ASCII;
      case JAVA_UNICODE -> Node.Folding.UNICODE;
      case SIMPLE -> Node.Folding.SIMPLE;
    };
  }
}
