package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.Dialect;
import dev.lockstep.syntax.source.Feature;
import dev.lockstep.syntax.source.Flags;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.UnicodeSets;
import org.jspecify.annotations.Nullable;

/** A class that the dot or an escaped letter stands for, and its complement. All are shared. */
public final class NamedClass {
  private static final Node.Chars ANY = new Node.Chars(CodePointSet.ALL);
  private static final NamedClass NEWLINE = ofRanges("\n\n");
  private static final NamedClass TERMINATOR = ofRanges("\n\n\r\r\u0085\u0085\u2028\u2029");
  private static final NamedClass DIGIT = ofRanges("09");
  private static final NamedClass HEX_DIGIT = ofRanges("09AFaf");
  private static final NamedClass WORD = ofRanges("09AZ__az");
  private static final NamedClass SPACE = ofRanges("\t\r  ");
  private static final NamedClass SPACE_WITHOUT_VERTICAL_TAB = ofRanges("\t\n\f\r  ");
  private static final NamedClass VERTICAL = ofRanges("\n\r\u0085\u0085\u2028\u2029");
  private static final NamedClass BLANK =
      ofRanges("\t\t  \u00A0\u00A0\u1680\u1680\u2000\u200A\u202F\u202F\u205F\u205F\u3000\u3000");

  /** Java and PCRE still count the Mongolian vowel separator, which Unicode no longer does. */
  private static final NamedClass HORIZONTAL =
      new NamedClass(BLANK.members.set().union(CodePointSet.of(0x180E)));

  // A holder each, so that a table is loaded when a pattern first needs it.

  private static final class UnicodeDigit {
    static final NamedClass CLASS = new NamedClass(UnicodeSets.digit());
  }

  private static final class UnicodeWord {
    static final NamedClass CLASS = new NamedClass(UnicodeSets.word());
  }

  private static final class UnicodeSpace {
    static final NamedClass CLASS = new NamedClass(UnicodeSets.whiteSpace());
  }

  private static final class EcmaScript {
    static final NamedClass TERMINATOR = ofRanges("\n\n\r\r\u2028\u2029");
    static final NamedClass SPACE =
        new NamedClass(
            BLANK.members.set().union(CodePointSet.ofRanges("\n\r\u2028\u2029\uFEFF\uFEFF")));
  }

  private static final class Ucp {
    static final NamedClass WORD = new NamedClass(UnicodeSets.ucpWord());
    static final NamedClass SPACE = new NamedClass(ForeignProperties.pcreSpace());
  }

  private final Node.Chars members;
  private final Node.Chars others;

  private NamedClass(CodePointSet set) {
    members = new Node.Chars(set);
    others = new Node.Chars(set.complement());
  }

  private static NamedClass ofRanges(String ends) {
    return new NamedClass(CodePointSet.ofRanges(ends));
  }

  public static Node.Chars dot(PatternReader in) {
    if (in.isOn(Flags.DOTALL)) {
      return ANY;
    } else if (in.hasEcmaScriptLines()) {
      return EcmaScript.TERMINATOR.others;
    }
    return in.hasOnlyNewlines() ? NEWLINE.others : TERMINATOR.others;
  }

  public static Node.Chars notNewline() {
    return NEWLINE.others;
  }

  static Node.Chars verticalSpace() {
    return VERTICAL.members;
  }

  static Node.Chars word(PatternReader in) {
    return words(in).members;
  }

  /** What {@code \h} holds. */
  static CodePointSet horizontalSpace(Dialect dialect) {
    return (dialect == Dialect.PERL ? BLANK : HORIZONTAL).members.set();
  }

  private static NamedClass words(PatternReader in) {
    return in.isOn(Flags.UCP) ? Ucp.WORD : in.hasUnicodeClasses() ? UnicodeWord.CLASS : WORD;
  }

  private static NamedClass spaces(PatternReader in) {
    if (in.hasUnicodeClasses()) {
      return in.isOn(Flags.UCP) ? Ucp.SPACE : UnicodeSpace.CLASS;
    } else if (in.has(Feature.VERTICAL_TAB_IS_SPACE)) {
      return SPACE;
    }
    return in.has(Feature.ECMASCRIPT_TOKENS) ? EcmaScript.SPACE : SPACE_WITHOUT_VERTICAL_TAB;
  }

  /** What {@code \d}, {@code \w} or {@code \s} holds by default in Java; else null. */
  static @Nullable CodePointSet asciiSet(int letter) {
    NamedClass named = letter == 'd' ? DIGIT : letter == 'w' ? WORD : letter == 's' ? SPACE : null;
    return named == null ? null : named.members.set();
  }

  /** Reads the escape after a backslash if it stands for a class, and else reads nothing. */
  public static Node.@Nullable Chars escape(PatternReader in, CompileLimits limits) {
    int letter = in.peek();
    if ((letter == 'p' || letter == 'P') && in.has(Feature.ONIGURUMA_TOKENS)) {
      return in.peek(1) == '{' ? limits.keep(OnigProperties.read(in, limits, false).set()) : null;
    } else if (letter == 'p' || letter == 'P') {
      return in.has(Feature.LEGACY_TOKENS) ? null : limits.keep(PropertyNames.read(in, limits));
    }
    NamedClass named = ofLetter(in, letter);
    if (named == null) {
      return null;
    }
    in.take();
    boolean negated = letter < 'a';
    if (in.isOn(Flags.CASE_INSENSITIVE) && in.has(Feature.FOLDED_NAMED_CLASSES)) {
      return limits.keep(finish(in, limits, named.members.set(), negated));
    }
    return negated ? named.others : named.members;
  }

  private static @Nullable NamedClass ofLetter(PatternReader in, int letter) {
    return switch (letter) {
      case 'd', 'D' -> in.hasUnicodeClasses() ? UnicodeDigit.CLASS : DIGIT;
      case 'w', 'W' -> words(in);
      case 's', 'S' -> spaces(in);
      case 'h', 'H' ->
          !in.has(Feature.EXTENDED_ESCAPES)
              ? (in.has(Feature.ONIGURUMA_TOKENS) ? HEX_DIGIT : null)
              : in.dialect() == Dialect.PERL ? BLANK : HORIZONTAL;
      case 'v', 'V' -> in.has(Feature.EXTENDED_ESCAPES) ? VERTICAL : null;
      default -> null;
    };
  }

  /** Folds a named class if the syntax does that, and only then negates it. */
  static CodePointSet finish(
      PatternReader in, CompileLimits limits, CodePointSet set, boolean negated) {
    boolean fold = in.isOn(Flags.CASE_INSENSITIVE) && in.has(Feature.FOLDED_NAMED_CLASSES);
    CodePointSet folded = fold ? SetBuilder.fold(set, limits) : set;
    return negated ? limits.complement(folded) : folded;
  }
}
