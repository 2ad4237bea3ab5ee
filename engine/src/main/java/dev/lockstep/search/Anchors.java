package dev.lockstep.search;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.text.Text;
import dev.lockstep.unicode.CodePointSet;
import dev.lockstep.unicode.UnicodeSets;
import java.util.List;

/**
 * The meaning of each anchor, for every engine. Nearly always it follows from the <em>kinds</em> of
 * the two neighbouring characters, which is what lets a DFA decide it.
 */
public final class Anchors {
  /** The kind of the missing neighbour at either end of the text. */
  public static final int EDGE = 1;

  private static final int NEWLINE = 1 << 1;
  private static final int RETURN = 1 << 2;
  private static final int TERMINATOR = 1 << 3;
  private static final int WORD = 1 << 4;
  private static final int MARK = 1 << 5;

  /** A {@code $} sees the end across a last line terminator, which has up to this many units. */
  public static final int SIGHT = 3;

  /** No lower code point is a non-spacing mark. */
  public static final int FIRST_MARK = 0x300;

  private static final CodePointSet NEWLINES = CodePointSet.of('\n');
  private static final CodePointSet RETURNS = CodePointSet.of('\r');
  private static final CodePointSet TERMINATORS = CodePointSet.anyOf("\n\r\u0085\u2028\u2029");
  private static final CodePointSet ECMASCRIPT_TERMINATORS = CodePointSet.anyOf("\n\r\u2028\u2029");
  private static final CodePointSet FOLDED_TO_ASCII = CodePointSet.anyOf("\u017F\u212A");
  private static final CodePointSet ASCII_WORD =
      CodePointSet.range('a', 'z')
          .union(CodePointSet.range('A', 'Z'))
          .union(CodePointSet.anyOf("0123456789_"));

  private Anchors() {}

  /** The sets whose members an anchor tells apart. */
  public static List<CodePointSet> sets(Anchor anchor) {
    return switch (anchor) {
      case TEXT_START, TEXT_END, PREVIOUS_END, REPEATS -> List.of();
      case FINAL_LINE_END, LINE_START, LINE_END -> List.of(NEWLINES, RETURNS, TERMINATORS);
      case WORD_BOUNDARY, NOT_WORD_BOUNDARY -> List.of(ASCII_WORD, UnicodeSets.nonSpacingMarks());
      case LEGACY_WORD_BOUNDARY, NOT_LEGACY_WORD_BOUNDARY ->
          List.of(ASCII_WORD, UnicodeSets.lettersAndDigits(), UnicodeSets.nonSpacingMarks());
      case ASCII_WORD_BOUNDARY, NOT_ASCII_WORD_BOUNDARY -> List.of(ASCII_WORD);
      case UNICODE_WORD_BOUNDARY, NOT_UNICODE_WORD_BOUNDARY -> List.of(UnicodeSets.word());
      case FOLDED_WORD_BOUNDARY, NOT_FOLDED_WORD_BOUNDARY -> List.of(ASCII_WORD, FOLDED_TO_ASCII);
      case UCP_WORD_BOUNDARY, NOT_UCP_WORD_BOUNDARY -> List.of(UnicodeSets.ucpWord());
      case LINE_START_ECMASCRIPT, LINE_END_ECMASCRIPT -> List.of(ECMASCRIPT_TERMINATORS);
      default -> List.of(NEWLINES);
    };
  }

  /** What a character is to an anchor. It is the same for all that {@link #sets} do not split. */
  public static int kind(Anchor anchor, int c) {
    return switch (anchor) {
      case TEXT_START, TEXT_END, PREVIOUS_END, REPEATS -> 0;
      case FINAL_LINE_END, LINE_START, LINE_END ->
          c == '\n'
              ? NEWLINE | TERMINATOR
              : c == '\r' ? RETURN | TERMINATOR : TERMINATORS.contains(c) ? TERMINATOR : 0;
      case WORD_BOUNDARY, NOT_WORD_BOUNDARY -> isAsciiWord(c) ? WORD : isMark(c) ? MARK : 0;
      case LEGACY_WORD_BOUNDARY, NOT_LEGACY_WORD_BOUNDARY ->
          isLegacyWord(c) ? WORD : isMark(c) ? MARK : 0;
      case ASCII_WORD_BOUNDARY, NOT_ASCII_WORD_BOUNDARY -> isAsciiWord(c) ? WORD : 0;
      case UNICODE_WORD_BOUNDARY, NOT_UNICODE_WORD_BOUNDARY ->
          (c < 0x80 ? isAsciiWord(c) : UnicodeSets.word().contains(c)) ? WORD : 0;
      case FOLDED_WORD_BOUNDARY, NOT_FOLDED_WORD_BOUNDARY ->
          isAsciiWord(c) || FOLDED_TO_ASCII.contains(c) ? WORD : 0;
      case UCP_WORD_BOUNDARY, NOT_UCP_WORD_BOUNDARY -> UnicodeSets.ucpWord().contains(c) ? WORD : 0;
      case LINE_START_ECMASCRIPT, LINE_END_ECMASCRIPT ->
          ECMASCRIPT_TERMINATORS.contains(c) ? TERMINATOR : 0;
      default -> c == '\n' ? NEWLINE | TERMINATOR : 0;
    };
  }

  /** Decides an anchor from the kinds of its neighbours, if they are enough. */
  public static Settled verdict(Anchor anchor, int before, int after) {
    boolean insideCrLf = (before & RETURN) != 0 && (after & NEWLINE) != 0;
    boolean startsLine = (before & (EDGE | TERMINATOR)) != 0 && !insideCrLf;
    boolean endsLine = (after & (EDGE | TERMINATOR)) != 0 && !insideCrLf;
    return switch (anchor) {
      case TEXT_START -> Settled.of(before == EDGE);
      case TEXT_END -> Settled.of(after == EDGE);
      case FINAL_LINE_END, FINAL_LINE_END_UNIX ->
          endsLine && after != EDGE ? Settled.OPEN : Settled.of(endsLine);
      case LINE_START, LINE_START_UNIX -> Settled.of(startsLine && after != EDGE);
      case LINE_START_PERL -> Settled.of(before == EDGE || (startsLine && after != EDGE));
      case LINE_START_RE2, LINE_START_ECMASCRIPT -> Settled.of(startsLine);
      case LINE_END, LINE_END_UNIX, LINE_END_ECMASCRIPT -> Settled.of(endsLine);
      case WORD_BOUNDARY,
          LEGACY_WORD_BOUNDARY,
          ASCII_WORD_BOUNDARY,
          UNICODE_WORD_BOUNDARY,
          FOLDED_WORD_BOUNDARY,
          UCP_WORD_BOUNDARY ->
          boundary(before, after);
      case NOT_WORD_BOUNDARY,
          NOT_LEGACY_WORD_BOUNDARY,
          NOT_ASCII_WORD_BOUNDARY,
          NOT_UNICODE_WORD_BOUNDARY,
          NOT_FOLDED_WORD_BOUNDARY,
          NOT_UCP_WORD_BOUNDARY ->
          boundary(before, after).negatedIf(true);
      case PREVIOUS_END, REPEATS -> Settled.OPEN;
    };
  }

  private static Settled boundary(int before, int after) {
    return ((before | after) & MARK) != 0
        ? Settled.OPEN
        : Settled.of((before == WORD) != (after == WORD));
  }

  /** Whether any assertion holds at a position. */
  public static boolean holds(Node.Assertion assertion, int scope, Search search, int at) {
    Node.Backreference reference = assertion.reference();
    return reference == null
        ? holds(assertion.anchor(), scope, search, at)
        : search.workspace().repeats().holds(reference, search, at);
  }

  /** Whether an anchor in a state of this {@code Program#scope} holds at a position. */
  public static boolean holds(Anchor anchor, int scope, Search search, int at) {
    Text text = search.text();
    return switch (anchor) {
      case PREVIOUS_END -> at == search.previousEnd();
      case TEXT_START -> at == start(scope, search);
      case TEXT_END -> at == end(scope, search);
      case LINE_START, LINE_START_UNIX, LINE_START_PERL, LINE_START_RE2, LINE_START_ECMASCRIPT ->
          holdsWithin(anchor, search, at, start(scope, search), end(scope, search));
      // As in the JDK, a \r just outside the region still pairs with a \n inside it.
      case FINAL_LINE_END, FINAL_LINE_END_UNIX, LINE_END, LINE_END_UNIX, LINE_END_ECMASCRIPT ->
          holdsWithin(anchor, search, at, 0, end(scope, search));
      default ->
          search.hasTransparentBounds()
              ? holdsWithin(anchor, search, at, 0, text.length())
              : holdsWithin(anchor, search, at, search.regionStart(), search.regionEnd());
    };
  }

  private static int start(int scope, Search search) {
    return search.hasAnchoringBounds() ? search.floor(scope) : 0;
  }

  private static int end(int scope, Search search) {
    return search.hasAnchoringBounds() ? search.ceiling(scope) : search.text().length();
  }

  private static boolean holdsWithin(Anchor anchor, Search search, int at, int start, int end) {
    Text text = search.text();
    int before = at <= start ? EDGE : kind(anchor, Text.codePoint(text.decodeBefore(at, 0)));
    int after = at >= end ? EDGE : kind(anchor, Text.codePoint(text.decode(at)));
    Settled verdict = verdict(anchor, before, after);
    if (verdict != Settled.OPEN) {
      return verdict == Settled.YES;
    }
    if (anchor == Anchor.FINAL_LINE_END || anchor == Anchor.FINAL_LINE_END_UNIX) {
      int next = at + Text.width(text.decode(at));
      return next == end || ((after & RETURN) != 0 && next + 1 == end && text.unit(next) == '\n');
    }
    boolean onBase = followsBase(search, at, start);
    boolean wordBefore = before == WORD || (before == MARK && onBase);
    boolean wordAfter = after == WORD || (after == MARK && onBase);
    return (wordBefore != wordAfter)
        == (anchor == Anchor.WORD_BOUNDARY || anchor == Anchor.LEGACY_WORD_BOUNDARY);
  }

  /**
   * Whether a letter or digit comes before a position, past any marks; as in the JDK, both must be
   * in the BMP. The last run of marks is remembered, so that a long one is read once.
   */
  private static boolean followsBase(Search search, int at, int start) {
    Workspace known = search.workspace();
    int runStart = at;
    boolean hasBase = false;
    while (runStart > start) {
      if (runStart > known.marksStart && runStart <= known.marksEnd) {
        known.marksEnd = Math.max(known.marksEnd, at);
        return known.marksHaveBase;
      }
      int decoded = search.text().decodeBefore(runStart, start);
      int c = Text.codePoint(decoded);
      if (!Character.isBmpCodePoint(c) || !isMark(c)) {
        hasBase = Character.isBmpCodePoint(c) && UnicodeSets.lettersAndDigits().contains(c);
        break;
      }
      runStart -= Text.width(decoded);
      search.budget().spend(1);
    }
    if (runStart < at) {
      known.marksStart = runStart;
      known.marksEnd = at;
      known.marksHaveBase = hasBase;
    }
    return hasBase;
  }

  private static boolean isAsciiWord(int c) {
    return c < 0x80 && ASCII_WORD.contains(c);
  }

  private static boolean isLegacyWord(int c) {
    return c < 0x80 ? ASCII_WORD.contains(c) : UnicodeSets.lettersAndDigits().contains(c);
  }

  private static boolean isMark(int c) {
    return c >= FIRST_MARK && UnicodeSets.nonSpacingMarks().contains(c);
  }
}
