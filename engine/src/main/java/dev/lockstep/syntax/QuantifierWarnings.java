package dev.lockstep.syntax;

import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Warning;
import dev.lockstep.syntax.tree.Facts;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Ascii;

/** Finds what is doubtful in a quantifier, or in a brace that looks like one. */
final class QuantifierWarnings {
  private QuantifierWarnings() {}

  static void ofAtom(PatternReader in, Node atom, int min, int max, int start) {
    if (isPointless(atom, max)) {
      in.warn(
          Warning.Kind.QUANTIFIED_ASSERTION,
          start,
          min == 0
              ? "This quantifier lets the assertion before it be skipped, so it never fails"
              : "An assertion consumes nothing, so repeating it changes nothing");
    }
  }

  /** {@code (?=(a))?} has a point: it captures if it can. So has {@code {0}}, as an off switch. */
  private static boolean isPointless(Node atom, int max) {
    return (atom instanceof Node.Assertion || atom instanceof Node.Look)
        && max > (atom.facts().has(Facts.HAS_GROUP_IN_LOOK) ? 1 : 0);
  }

  static void ofBraces(PatternReader in, int start) {
    String braces = in.excerpt(start);
    String plain = withoutBlanks(braces);
    if (plain.startsWith("{,")) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          braces
              + " is a quantifier here, but literal text in PCRE and RE2; {0"
              + plain.substring(1)
              + " is a quantifier everywhere");
    } else if (!plain.equals(braces)) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          braces
              + " is a quantifier here, but literal text in PCRE and RE2; "
              + plain
              + " is a quantifier everywhere");
    } else if (hasLeadingZero(plain, 1) || hasLeadingZero(plain, plain.indexOf(',') + 1)) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          braces + " is a quantifier here, but literal text in RE2; remove the leading zeros");
    }
  }

  private static boolean hasLeadingZero(String braces, int at) {
    return braces.startsWith("0", at)
        && at + 1 < braces.length()
        && Ascii.isDigit(braces.charAt(at + 1));
  }

  static void ofLiteralBrace(PatternReader in) {
    int start = in.position();
    in.take();
    int digits = 0;
    int commas = 0;
    for (int c = in.peek(); Ascii.isDigit(c) || Ascii.isBlank(c) || c == ','; c = in.peek()) {
      digits += Ascii.isDigit(c) ? 1 : 0;
      commas += in.take() == ',' ? 1 : 0;
    }
    if (digits > 0 && commas <= 1 && in.dialect() != Dialect.PERL && in.accept('}')) {
      in.warn(
          Warning.Kind.BRACES,
          start,
          in.excerpt(start)
              + " is literal text here, but a quantifier in PERL; write {n,m} without spaces or"
              + " leading zeros for a quantifier, or \\{ for the text");
    } else {
      in.moveTo(start + 1);
      in.warn(
          Warning.Kind.BRACES,
          start,
          "This brace is literal here, but refused in JAVA; \\{ is literal everywhere");
    }
    in.moveTo(start);
  }

  private static String withoutBlanks(String text) {
    return text.replace(" ", "").replace("\t", "");
  }
}
