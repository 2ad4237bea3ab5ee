package dev.lockstep.syntax.source;

import dev.lockstep.syntax.source.Refusal.Reason;
import dev.lockstep.syntax.tree.CanonicalEquivalence;
import dev.lockstep.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A position in a pattern, and the flags in force there. It knows which text is ignored. Positions
 * count code points, as {@link Spelling} gives them, and only refusals and warnings translate them.
 */
public final class PatternReader {
  public static final int END = -1;

  /** Set on a code point between {@code \Q} and {@code \E}, so that it equals no metacharacter. */
  public static final int QUOTED = 1 << 24;

  /** Stands where the {@code \Q} and {@code \E} of a quotation stood. */
  private static final int ERASED = -2;

  private static final int LONGEST_EXCERPT = 40;

  private final String pattern;
  private final int[] text;
  private final int end;

  /** The index in the pattern of each position; null if they are equal. */
  private final int @Nullable [] origins;

  private final ParseOptions options;
  private final Dialect dialect;
  private final int dialectBit;
  private final @Nullable List<Warning> warnings;
  private final boolean canonical;
  private final boolean perlIgnorables;
  private int at;
  private int flags;

  // What the flags imply, kept because every token asks.
  private CaseRule caseRule = CaseRule.EXACT;
  private boolean spacedTokens;

  public PatternReader(
      String pattern, int flags, ParseOptions options, @Nullable List<Warning> warnings) {
    this.pattern = pattern;
    this.options = options;
    this.dialect = options.dialect();
    this.dialectBit = Feature.bit(dialect);
    this.warnings = warnings;
    boolean removeQuotes = has(Feature.QUOTES_FIRST) && (flags & Flags.LITERAL) == 0;
    int[] chars = new int[pattern.length() + 1];
    boolean isCopied = copy(pattern, chars, removeQuotes, (flags & Flags.BY_UNIT) != 0);
    Spelling spelling = isCopied ? null : new Spelling(pattern, removeQuotes);
    this.text = spelling == null ? chars : spelling.codePoints();
    this.end = spelling == null ? pattern.length() : spelling.end();
    this.origins = spelling == null ? null : spelling.origins();
    this.canonical = (flags & Flags.CANON_EQ) != 0;
    this.perlIgnorables = !has(Feature.SPACE_INSIDE_TOKENS);
    setFlags(
        (flags & (Flags.PUBLIC | Flags.READING))
            | ((flags & Flags.UNICODE_CLASSES) != 0 ? Flags.UNICODE_CASE : 0)
            | (options.ungreedy() ? Flags.UNGREEDY : 0));
  }

  /** Copies a pattern whose chars are read as they stand, and else returns false. */
  private static boolean copy(String pattern, int[] text, boolean removeQuotes, boolean byUnit) {
    char[] chars = pattern.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c == 'Q'
          ? removeQuotes && i > 0 && text[i - 1] == '\\'
          : c >= 128 && Character.isSurrogate(c) && !byUnit) {
        return false;
      }
      text[i] = c;
    }
    text[chars.length] = END;
    return true;
  }

  private int origin(int position) {
    return origins == null ? position : origins[position];
  }

  public ParseOptions options() {
    return options;
  }

  public Dialect dialect() {
    return dialect;
  }

  public boolean has(Feature feature) {
    return (feature.dialects & dialectBit) != 0;
  }

  public int flags() {
    return flags;
  }

  public void setFlags(int flags) {
    this.flags = flags;
    caseRule = CaseRule.of(flags, dialect);
    spacedTokens = isOn(Flags.COMMENTS) && has(Feature.SPACE_INSIDE_TOKENS);
  }

  public CaseRule caseRule() {
    return caseRule;
  }

  public boolean isOn(int flag) {
    return (flags & flag) != 0;
  }

  public boolean hasUnicodeClasses() {
    return isOn(Flags.UNICODE_CLASSES | Flags.UCP)
        || (has(Feature.UNICODE_BY_DEFAULT) && !isOn(Flags.ASCII_CLASSES));
  }

  public boolean hasUnicodeBoundaries() {
    return hasUnicodeClasses() || (has(Feature.UNICODE_BOUNDARIES) && !isOn(Flags.ASCII_CLASSES));
  }

  public boolean hasOnlyNewlines() {
    return isOn(Flags.UNIX_LINES) || !has(Feature.ALL_TERMINATORS);
  }

  public boolean hasEcmaScriptLines() {
    return has(Feature.ECMASCRIPT_TERMINATORS) && !isOn(Flags.UNIX_LINES);
  }

  /** The code points and then {@link #END}, for loops that should call nothing when interpreted. */
  public int[] text() {
    return text;
  }

  public int position() {
    return at;
  }

  public void moveTo(int position) {
    at = position;
  }

  public int charAt(int position) {
    return text[position < end ? position : end];
  }

  public int peek() {
    return text[at];
  }

  public int peek(int ahead) {
    return charAt(at + ahead);
  }

  /** Returns the next code point and moves past it, unless it is {@link #END}. */
  public int take() {
    int c = text[at];
    at += c == END ? 0 : 1;
    return c;
  }

  public boolean accept(int c) {
    if (text[at] != c) {
      return false;
    }
    at++;
    return true;
  }

  public boolean accept(String expected) {
    for (int i = 0; i < expected.length(); i++) {
      if (peek(i) != expected.charAt(i)) {
        return false;
      }
    }
    at += expected.length();
    return true;
  }

  /** As {@link #peek}, at a place inside a token where Java's COMMENTS mode skips white space. */
  public int peekSpaced() {
    if (spacedTokens) {
      skipJavaSpace();
    }
    return text[at];
  }

  public int takeSpaced() {
    peekSpaced();
    return take();
  }

  public boolean acceptSpaced(int c) {
    return peekSpaced() == c && accept(c);
  }

  /** Skips the blanks that Perl allows just inside braces. */
  public void skipBlanksInBraces() {
    while (Ascii.isBlank(text[at]) && has(Feature.BLANKS_IN_BRACES)) {
      at++;
    }
  }

  /** As {@link #peek}, between tokens. */
  public int peekToken() {
    if (perlIgnorables) {
      skipPerlIgnorables();
    } else if (spacedTokens) {
      skipJavaSpace();
    }
    return text[at];
  }

  /** How many of the next characters are sure to be ASCII, literal and unquantified. */
  public int plainCount() {
    int to = at;
    if (perlIgnorables || spacedTokens || canonical) {
      // What ends the run may be ignored text before a quantifier, or a combining mark.
      while (Ascii.isLetter(text[to]) || (text[to] >= '/' && text[to] <= '>')) {
        to++;
      }
      return Math.max(to - at - 1, 0);
    }
    to = Ascii.endOfOrdinary(text, at);
    int next = text[to];
    return to > at && (next == '?' || next == '*' || next == '+' || next == '{')
        ? to - at - 1
        : to - at;
  }

  /** As {@link #peek}, between the members of a class that is not Java's. */
  public int peekMember() {
    while (has(Feature.LOOSE_QUOTES)) {
      if (Ascii.isBlank(text[at]) && isOn(Flags.BLANKS_IN_CLASSES)) {
        at++;
      } else if (!skipQuoteMark()) {
        break;
      }
    }
    return text[at];
  }

  private void skipPerlIgnorables() {
    while (skipQuoteMark() || skipCommentGroup() || (isOn(Flags.COMMENTS) && skipPerlSpace())) {
      // Each kind of ignored text may follow any other.
    }
  }

  private void skipJavaSpace() {
    for (int c = text[at]; c == '#' || Ascii.isSpace(c); c = text[at]) {
      at++;
      while (c == '#' && !endsJavaComment(text[at])) {
        at++;
      }
    }
  }

  /** What ends a comment is not part of it, so NUL and the wide terminators are then literal. */
  private boolean endsJavaComment(int c) {
    return switch (c) {
      case END, 0, '\n' -> true;
      case '\r', 0x85, 0x2028, 0x2029 -> !isOn(Flags.UNIX_LINES);
      default -> false;
    };
  }

  private boolean skipPerlSpace() {
    int c = text[at];
    if (c == '#') {
      while (text[at] != END && text[at] != '\n') {
        at++;
      }
      return true;
    }
    boolean wide = c == 0x0B || c == 0x85 || (c | 1) == 0x200F || (c | 1) == 0x2029;
    return (wide ? has(Feature.WIDE_PATTERN_SPACE) : Ascii.isSpace(c)) && accept(c);
  }

  private boolean skipCommentGroup() {
    int start = at;
    if (text[at] != '(' || !has(Feature.COMMENT_GROUPS) || !accept("(?#")) {
      return false;
    }
    while (!accept(')')) {
      if (has(Feature.ESCAPES_IN_COMMENTS)) {
        accept('\\');
      }
      if (take() == END) {
        throw malformed(start, "This comment is never closed; add )");
      }
    }
    return true;
  }

  private boolean skipQuoteMark() {
    if (text[at] != '\\') {
      return accept(ERASED);
    } else if (text[at + 1] != 'Q' || !has(Feature.QUOTES_BETWEEN_TOKENS)) {
      return has(Feature.LOOSE_QUOTES) && accept("\\E");
    }
    text[at] = ERASED;
    text[at + 1] = ERASED;
    for (int i = at + 2; text[i] != END; i++) {
      if (text[i] == '\\' && text[i + 1] == 'E') {
        text[i] = ERASED;
        text[i + 1] = ERASED;
        break;
      }
      text[i] |= QUOTED;
    }
    return true;
  }

  /**
   * If CANON_EQ gives other spellings to the cluster that starts with the character just taken,
   * reads the rest of it and returns it. The inline flag does not reach literals.
   */
  public @Nullable String takeCluster() {
    if (!canonical) {
      return null;
    }
    int from = origin(at - 1);
    int to = CanonicalEquivalence.atomEnd(pattern, from);
    while (origin(at) < to) {
      at++;
    }
    return to > from ? pattern.substring(from, to) : null;
  }

  /** Reads up to a delimiter and past it, and returns what stood before it. */
  public String takeUntil(char delimiter, int tokenStart) {
    int from = at;
    while (peekSpaced() != delimiter) {
      if (take() == END) {
        throw malformed(tokenStart, excerpt(tokenStart) + " is never closed; add " + delimiter);
      }
    }
    return new String(text, from, at++ - from);
  }

  /** The pattern from a position to the current one, cut short to fit a message. */
  public String excerpt(int from) {
    int to = Math.min(at, from + LONGEST_EXCERPT);
    String shown = pattern.substring(origin(from), origin(to));
    return to < at ? shown + "..." : shown;
  }

  public Refusal refusal(Reason reason, int position, String message) {
    return new Refusal(reason, origin(position), message);
  }

  public Refusal malformed(int position, String message) {
    return refusal(Reason.MALFORMED, position, message);
  }

  public Refusal unsupported(int position, String message) {
    return refusal(Reason.UNSUPPORTED, position, message);
  }

  /** Refuses the construct just read if only other syntaxes have it. */
  public void require(Feature feature, int start, String construct) {
    require(feature, start, construct, "rewrite it");
  }

  public void require(Feature feature, int start, String construct, String advice) {
    if (!has(feature)) {
      throw Refusals.ofOtherSyntax(this, feature, start, construct, advice);
    }
  }

  /** Refuses the irregular construct just read unless backtracking is on. */
  public void requireBacktracking(int start, String construct) {
    if (!options.backtracking()) {
      throw Refusals.ofIrregular(this, start, construct, "");
    }
  }

  public boolean wantsWarnings() {
    return warnings != null;
  }

  public void warn(Warning.Kind kind, int start, String message) {
    if (warnings != null) {
      warnings.add(new Warning(kind, origin(start), origin(at), message));
    }
  }
}
