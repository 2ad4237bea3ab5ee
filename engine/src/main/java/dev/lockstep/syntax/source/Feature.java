package dev.lockstep.syntax.source;

import static dev.lockstep.syntax.source.Dialect.ECMASCRIPT;
import static dev.lockstep.syntax.source.Dialect.ECMASCRIPT_UNICODE;
import static dev.lockstep.syntax.source.Dialect.JAVA;
import static dev.lockstep.syntax.source.Dialect.ONIGURUMA;
import static dev.lockstep.syntax.source.Dialect.PCRE;
import static dev.lockstep.syntax.source.Dialect.PERL;
import static dev.lockstep.syntax.source.Dialect.RE2;

/** The table of differences: each rule on which the syntaxes disagree, and those that have it. */
@SuppressWarnings("EnumOrdinal") // A bit set of dialects, which never leaves this package.
public enum Feature {
  // Text that is not part of the pattern.

  /** {@code \Q} and {@code \E} are removed before anything is read, even inside a token. */
  QUOTES_FIRST(JAVA),
  QUOTES_BETWEEN_TOKENS(PCRE, PERL, RE2),
  /** Quotes work in a class and before a quantifier's suffix; a lone {@code \E} is ignored. */
  LOOSE_QUOTES(PCRE, PERL),
  /** Under COMMENTS, white space and comments are also skipped inside classes and most tokens. */
  SPACE_INSIDE_TOKENS(JAVA),
  COMMENT_GROUPS(PCRE, PERL, ONIGURUMA),
  /** A backslash keeps a parenthesis from ending a comment group. */
  ESCAPES_IN_COMMENTS(ONIGURUMA),
  /** Under COMMENTS, the vertical tab and Unicode's pattern white space are skipped too. */
  WIDE_PATTERN_SPACE(PCRE, PERL, RE2, ECMASCRIPT, ECMASCRIPT_UNICODE),

  // Quantifiers.

  /** A greedy class with no maximum takes the half of a surrogate pair that ends the region. */
  HALF_PAIRS(JAVA),
  /** <code>{,6}</code> is a quantifier. */
  OMITTED_MINIMUM(JAVA, PERL, ONIGURUMA),
  /** Blanks may stand next to the braces, and the comma, of a quantifier or an escape. */
  BLANKS_IN_BRACES(PERL),
  /** A brace that opens no quantifier is literal. */
  LITERAL_BRACES(PCRE, PERL, RE2, ECMASCRIPT, ONIGURUMA),
  /** <code>{01}</code> is a quantifier. */
  LEADING_ZEROS(JAVA, PCRE, PERL, ECMASCRIPT, ECMASCRIPT_UNICODE, ONIGURUMA),
  POSSESSIVE_SUFFIX(JAVA, PCRE, PERL, ONIGURUMA),
  /**
   * A quantifier may repeat another, as the last sign of <code>{1,2}+</code> or <code>{2}?</code>
   * does.
   */
  STACKED_QUANTIFIERS(ONIGURUMA),
  /** Anchors and verbs take a quantifier. */
  QUANTIFIED_ANCHORS(JAVA, PERL, RE2, ONIGURUMA),
  /** An empty iteration does not end a loop that has a maximum. */
  UNCHECKED_COUNTS(PCRE, RE2, ONIGURUMA),
  /** Past the minimum, an empty iteration fails, and the body's next choice is tried. */
  NO_EMPTY_ITERATIONS(ECMASCRIPT, ECMASCRIPT_UNICODE),
  /** Each iteration starts with the groups inside it unset. */
  CLEARED_ITERATIONS(ECMASCRIPT, ECMASCRIPT_UNICODE),

  // Characters.

  /** Lines also end in CR, CR LF, U+0085, U+2028 and U+2029, unless UNIX_LINES is set. */
  ALL_TERMINATORS(JAVA),
  /** In chars, each half of a surrogate pair is a character, in the pattern and in the text. */
  UTF16_UNITS(ECMASCRIPT),
  /** Lines also end in CR, U+2028 and U+2029, and CR LF ends two, unless UNIX_LINES is set. */
  ECMASCRIPT_TERMINATORS(ECMASCRIPT, ECMASCRIPT_UNICODE),
  /** {@code $} holds before a terminator that ends the text. */
  DOLLAR_BEFORE_TERMINATOR(JAVA, PCRE, PERL),
  /** {@code ^} and {@code $} always hold at each line, and {@code (?m)} means DOTALL. */
  ALWAYS_MULTILINE(ONIGURUMA),
  /** Ignoring case always means Unicode's simple case folding. */
  SIMPLE_FOLDING(PCRE, PERL, RE2, ECMASCRIPT_UNICODE, ONIGURUMA),
  /** Ignoring case compares the upper cases, within the BMP and never across the end of ASCII. */
  UPPER_CASE_FOLDING(ECMASCRIPT),
  /** Ignoring case also applies to {@code \w}, POSIX classes and properties, by folding them. */
  FOLDED_NAMED_CLASSES(RE2, ECMASCRIPT_UNICODE),
  /** Ignoring case also applies to {@code \b}. */
  FOLDED_BOUNDARIES(ECMASCRIPT_UNICODE),
  /** {@code \d}, {@code \s}, {@code \w}, {@code \b} and POSIX classes know Unicode by default. */
  UNICODE_BY_DEFAULT(PERL),
  /** {@code \b} and POSIX classes know Unicode by default, though {@code \w} does not. */
  UNICODE_BOUNDARIES(ONIGURUMA),
  /** {@code \b} counts a non-spacing mark as part of the word before it. */
  MARKS_IN_WORDS(JAVA),
  VERTICAL_TAB_IS_SPACE(JAVA, PCRE, PERL, ONIGURUMA),
  /** {@code \R} may match the CR of a CR LF alone, if the rest of the pattern needs that. */
  DIVISIBLE_LINE_BREAK(JAVA),

  // Escapes.

  /** ECMAScript's own escapes, classes, group names and modifiers, in place of the rules below. */
  ECMASCRIPT_TOKENS(ECMASCRIPT, ECMASCRIPT_UNICODE),
  /** Oniguruma's own escapes, classes, group names and references, in place of the rules below. */
  ONIGURUMA_TOKENS(ONIGURUMA),
  /** ECMAScript's Annex B: what is not a valid token is mostly text, and lookahead repeats. */
  LEGACY_TOKENS(ECMASCRIPT),
  /**
   * Octal starts with {@code \0}, a backslash and u take four digits, {@code \c} takes anything.
   */
  JAVA_ESCAPES(JAVA),
  /** {@code \o}, {@code \N} alone, <code>\N{U+41}</code>, {@code [\b]}, short {@code \x}. */
  PERL_ESCAPES(PCRE, PERL),
  /** {@code \c \e \h \H \v \V \R \X \G \Z}; without them, {@code \v} is a vertical tab. */
  EXTENDED_ESCAPES(JAVA, PCRE, PERL),
  /** <code>\N{DIGIT ONE}</code>. */
  CHARACTER_NAMES(JAVA, PERL),
  /** <code>\N{NBSP}</code>. */
  NAME_ALIASES(PERL),
  /** A backslash before a letter that has no meaning is dropped. */
  UNKNOWN_ESCAPES(PERL),
  SURROGATE_ESCAPES(JAVA, PERL, RE2),
  /** {@code \K} and {@code \C}. */
  KEEP_AND_CODE_UNIT(PCRE, PERL),

  // Classes.

  /** {@code [a[b]]} and {@code [a&&b]}; without them, {@code [[:alpha:]]}. */
  CLASS_ALGEBRA(JAVA),
  /** {@code [[.a.]]} and {@code [[=a=]]} are recognised, to be refused. */
  COLLATING_ELEMENTS(PCRE, PERL),
  /** {@code [[:<:]]} and {@code [[:>:]]} are the edges of a word; a bare {@code [:x:]} is wrong. */
  POSIX_OUTSIDE_CLASS(PCRE),
  /** The hyphen of {@code [\d-x]} is literal. */
  HYPHEN_AFTER_CLASS(JAVA, PERL, RE2),
  /** The hyphen of {@code [x-\d]} is literal. */
  HYPHEN_BEFORE_CLASS(PERL),

  // Groups.

  ATOMIC_GROUPS(JAVA, PCRE, PERL, RE2, ONIGURUMA),
  LOOKAROUND(JAVA, PCRE, PERL, ECMASCRIPT, ECMASCRIPT_UNICODE, ONIGURUMA),
  /** A lookbehind matches from right to left. */
  BACKWARD_LOOKBEHIND(ECMASCRIPT, ECMASCRIPT_UNICODE),
  /** A lookbehind tries its alternatives in order, wherever each has to start. */
  ORDERED_LOOKBEHIND(PCRE, ONIGURUMA),
  /** {@code (?P<a_b>x)}, and underscores in any name. */
  PYTHON_NAMES(PCRE, PERL, RE2),
  NAMES_START_WITH_DIGITS(RE2),
  /** A name can belong to several groups, and may be used before them. */
  SHARED_NAMES(PCRE, PERL, ECMASCRIPT, ECMASCRIPT_UNICODE, ONIGURUMA),
  /** Names may repeat without {@code (?J)}, and one group may have several. */
  FREE_NAMES(PERL, ONIGURUMA),
  /** Once any group has a name, plain parentheses do not capture. */
  ONLY_NAMES_CAPTURE(ONIGURUMA),
  /** A shared name stands for the last of its groups that is set, and not the first. */
  LAST_OF_SHARED_NAME(ONIGURUMA),
  /** A call sets the group that it calls, and the groups inside that. */
  CAPTURING_CALLS(ONIGURUMA),
  /** Flags with no body open a group, so <code>a(?i)b|c</code> is <code>a(?i:b|c)</code>. */
  FLAGS_OPEN_GROUP(ONIGURUMA),
  /** Flags that are set inside a conditional stay in force after it. */
  FLAGS_OUTLIVE_CONDITIONALS(PERL),
  BACKREFERENCES(JAVA, PCRE, PERL, ECMASCRIPT, ECMASCRIPT_UNICODE, ONIGURUMA),
  /** A backreference to a group that is unset matches nothing, and does not fail. */
  UNSET_GROUPS_MATCH(ECMASCRIPT, ECMASCRIPT_UNICODE),
  /** A backreference never matches half of a character. */
  WHOLE_CHARACTER_REFERENCES(ECMASCRIPT, ECMASCRIPT_UNICODE),
  /** {@code (?'a'x)}, {@code (?|x)}, {@code (?^)}, {@code \g}, calls, conditionals and verbs. */
  PERL_GROUPS(PCRE, PERL),
  /** {@code \g<1>}, <code>\g{+1}</code>, {@code (?(name)x)} and {@code (?(-1)x)}. */
  PCRE_REFERENCES(PCRE);

  /** The {@link #bit} of each syntax that has it. */
  final int dialects;

  Feature(Dialect... having) {
    int bits = 0;
    for (Dialect dialect : having) {
      bits |= bit(dialect);
    }
    this.dialects = bits;
  }

  public boolean isIn(Dialect dialect) {
    return (dialects & bit(dialect)) != 0;
  }

  static int bit(Dialect dialect) {
    return 1 << dialect.ordinal();
  }
}
