package dev.lockstep.syntax.source;

import dev.lockstep.text.Ascii;
import java.util.Arrays;

/**
 * The code points that the parser reads, for a pattern that has surrogates or a quotation. A
 * quotation is spelled as escapes: in the JDK, quoted letters and digits can complete the token
 * before them and an empty quotation can split one, so only a pass of its own reads them alike.
 */
final class Spelling {
  private int[] codePoints;
  private int[] origins;
  private int length;

  Spelling(String pattern, boolean removeQuotes) {
    codePoints = new int[pattern.length() + 1];
    origins = new int[pattern.length() + 1];
    boolean escaped = false;
    for (int at = 0; at < pattern.length(); ) {
      if (removeQuotes && !escaped && pattern.startsWith("\\Q", at)) {
        at = quotation(pattern, at + 2);
      } else {
        int c = pattern.codePointAt(at);
        add(c, at);
        at += Character.charCount(c);
        escaped = !escaped && c == '\\';
      }
    }
    add(PatternReader.END, pattern.length());
  }

  /** They are followed by {@link PatternReader#END}. */
  int[] codePoints() {
    return codePoints;
  }

  /** The index in the pattern of each code point, and of the end. */
  int[] origins() {
    return origins;
  }

  int end() {
    return length - 1;
  }

  private int quotation(String pattern, int start) {
    int at = start;
    while (at < pattern.length() && !pattern.startsWith("\\E", at)) {
      int c = pattern.codePointAt(at);
      if (Ascii.isDigit(c) && at == start) {
        // As \x3 and itself, a digit cannot lengthen a number before the quotation.
        add('\\', at);
        add('x', at);
        add('3', at);
      } else if (c < 128 && !Ascii.isLetter(c) && !Ascii.isDigit(c)) {
        add('\\', at);
      }
      add(c, at);
      at += Character.charCount(c);
    }
    return at + 2;
  }

  private void add(int codePoint, int origin) {
    if (length == codePoints.length) {
      codePoints = Arrays.copyOf(codePoints, 2 * length);
      origins = Arrays.copyOf(origins, 2 * length);
    }
    codePoints[length] = codePoint;
    origins[length++] = origin;
  }
}
