package dev.lockstep.fuzz.internal.oracle;

import dev.lockstep.syntax.tree.Anchor;
import dev.lockstep.unicode.UnicodeSets;
import java.util.function.BiPredicate;

/** The oracle's anchors. */
record Positions(Request request, Oracle.Scope scope) {
  private static final String TERMINATORS = "\n\r\u0085\u2028\u2029";
  private static final String ECMASCRIPT_TERMINATORS = "\n\r\u2028\u2029";

  boolean holds(Anchor anchor, int at) {
    String text = request.text();
    int start = request.anchoringBounds() ? scope.floor() : 0;
    int end = request.anchoringBounds() ? scope.ceiling() : text.length();
    char before = at > start ? text.charAt(at - 1) : 0;
    char after = at < end ? text.charAt(at) : 0;
    boolean insideCrLf = after == '\n' && text.startsWith("\r", at - 1);
    boolean beforeTerminator = TERMINATORS.indexOf(after) >= 0 && !insideCrLf;
    boolean afterTerminator = TERMINATORS.indexOf(before) >= 0 && !insideCrLf;
    return switch (anchor) {
      case TEXT_START -> at == start;
      case TEXT_END -> at == end;
      case FINAL_LINE_END ->
          at == end
              || (at == end - 1 && beforeTerminator)
              || (at == end - 2 && text.startsWith("\r\n", at));
      case FINAL_LINE_END_UNIX -> at == end || (at == end - 1 && after == '\n');
      case LINE_START -> at != end && (at == start || afterTerminator);
      case LINE_START_UNIX -> at != end && (at == start || before == '\n');
      case LINE_START_PERL -> at == start || (at != end && before == '\n');
      case LINE_START_RE2 -> at == start || before == '\n';
      case LINE_START_ECMASCRIPT -> at == start || ECMASCRIPT_TERMINATORS.indexOf(before) >= 0;
      case LINE_END_ECMASCRIPT -> at == end || ECMASCRIPT_TERMINATORS.indexOf(after) >= 0;
      case LINE_END -> at == end || beforeTerminator;
      case LINE_END_UNIX -> at == end || after == '\n';
      case WORD_BOUNDARY -> isBoundary(at, this::isJavaWord);
      case NOT_WORD_BOUNDARY -> !isBoundary(at, this::isJavaWord);
      case LEGACY_WORD_BOUNDARY -> isBoundary(at, this::isLegacyWord);
      case NOT_LEGACY_WORD_BOUNDARY -> !isBoundary(at, this::isLegacyWord);
      case ASCII_WORD_BOUNDARY -> isBoundary(at, (c, index) -> isAsciiWord(c));
      case NOT_ASCII_WORD_BOUNDARY -> !isBoundary(at, (c, index) -> isAsciiWord(c));
      case UNICODE_WORD_BOUNDARY -> isBoundary(at, (c, index) -> UnicodeSets.word().contains(c));
      case NOT_UNICODE_WORD_BOUNDARY ->
          !isBoundary(at, (c, index) -> UnicodeSets.word().contains(c));
      case FOLDED_WORD_BOUNDARY -> isBoundary(at, (c, index) -> isFoldedWord(c));
      case NOT_FOLDED_WORD_BOUNDARY -> !isBoundary(at, (c, index) -> isFoldedWord(c));
      case UCP_WORD_BOUNDARY -> isBoundary(at, (c, index) -> UnicodeSets.ucpWord().contains(c));
      case NOT_UCP_WORD_BOUNDARY ->
          !isBoundary(at, (c, index) -> UnicodeSets.ucpWord().contains(c));
      case REPEATS -> throw new IllegalArgumentException("Only a program has this anchor");
      case PREVIOUS_END -> at == request.previousEnd();
    };
  }

  /** Whether the characters on the two sides differ; a test takes a code point and its index. */
  private boolean isBoundary(int at, BiPredicate<Integer, Integer> isWord) {
    String text = request.text();
    int end = request.transparentBounds() ? text.length() : request.regionEnd();
    boolean left = at > visibleStart() && isWord.test(text.codePointBefore(at), at - 1);
    return left != (at < end && isWord.test(text.codePointAt(at), at));
  }

  private int visibleStart() {
    return request.transparentBounds() ? 0 : request.regionStart();
  }

  private static boolean isAsciiWord(int codePoint) {
    return codePoint < 0x80 && (codePoint == '_' || Character.isLetterOrDigit(codePoint));
  }

  private static boolean isFoldedWord(int codePoint) {
    return isAsciiWord(codePoint) || codePoint == 0x17F || codePoint == 0x212A;
  }

  private boolean isLegacyWord(int codePoint, int index) {
    return UnicodeSets.lettersAndDigits().contains(codePoint) || isJavaWord(codePoint, index);
  }

  /** As in the JDK, the search for a mark's base steps by chars, so a low surrogate ends it. */
  private boolean isJavaWord(int codePoint, int index) {
    if (!UnicodeSets.nonSpacingMarks().contains(codePoint)) {
      return isAsciiWord(codePoint);
    }
    for (int base = index; base >= visibleStart(); base--) {
      int candidate = request.text().codePointAt(base);
      if (!UnicodeSets.nonSpacingMarks().contains(candidate)) {
        return UnicodeSets.lettersAndDigits().contains(candidate);
      }
    }
    return false;
  }
}
