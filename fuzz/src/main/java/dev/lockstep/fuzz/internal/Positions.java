package dev.lockstep.fuzz.internal;

import dev.lockstep.syntax.Anchor;
import dev.lockstep.unicode.UnicodeSets;
import java.util.function.IntPredicate;

/** The oracle's anchors. */
record Positions(Request request, Oracle.Scope scope) {
  private static final String TERMINATORS = "\n\r\u0085\u2028\u2029";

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
      case LINE_END -> at == end || beforeTerminator;
      case LINE_END_UNIX -> at == end || after == '\n';
      case WORD_BOUNDARY -> isBoundary(at, this::isJavaWord);
      case NOT_WORD_BOUNDARY -> !isBoundary(at, this::isJavaWord);
      case ASCII_WORD_BOUNDARY -> isBoundary(at, this::isAsciiWord);
      case NOT_ASCII_WORD_BOUNDARY -> !isBoundary(at, this::isAsciiWord);
      case UNICODE_WORD_BOUNDARY -> isBoundary(at, this::isUnicodeWord);
      case NOT_UNICODE_WORD_BOUNDARY -> !isBoundary(at, this::isUnicodeWord);
      case PREVIOUS_END -> at == request.previousEnd();
    };
  }

  private boolean isBoundary(int at, IntPredicate wordStartsAt) {
    int end = request.transparentBounds() ? request.text().length() : scope.ceiling();
    boolean left = at > visibleStart() && !request.splitsPair(at) && wordStartsAt.test(back(at));
    return left != (at < end && wordStartsAt.test(at));
  }

  private int visibleStart() {
    return request.transparentBounds() ? 0 : scope.floor();
  }

  /** The start of the character that ends at a position. */
  private int back(int at) {
    return at - 1 > visibleStart() && request.splitsPair(at - 1) ? at - 2 : at - 1;
  }

  private boolean isAsciiWord(int at) {
    char unit = request.text().charAt(at);
    return unit < 0x80 && (unit == '_' || Character.isLetterOrDigit(unit));
  }

  private boolean isUnicodeWord(int at) {
    return UnicodeSets.word().contains(request.text().codePointAt(at));
  }

  private boolean isJavaWord(int at) {
    if (!isMark(at)) {
      return isAsciiWord(at);
    }
    int base = at;
    while (isMark(base) && base > visibleStart()) {
      base = back(base);
    }
    return UnicodeSets.lettersAndDigits().contains(request.text().codePointAt(base));
  }

  private boolean isMark(int at) {
    return UnicodeSets.nonSpacingMarks().contains(request.text().codePointAt(at));
  }
}
