package dev.lockstep.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as the code points that the parser reads.
 *
 * @param codePoints followed by at least one {@link Source#END}
 * @param origins the index in the pattern of each code point and of the end; null if they are equal
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would only cost time.
record Spelling(int[] codePoints, int length, int @Nullable [] origins) {

  static Spelling of(String pattern, boolean removeQuotes) {
    int length = pattern.length();
    int[] codePoints = new int[length + 1];
    char previous = 0;
    for (int i = 0; i < length; i++) {
      char c = pattern.charAt(i);
      if (Character.isSurrogate(c) || (c == 'Q' && previous == '\\' && removeQuotes)) {
        return new Writer(length).write(pattern, removeQuotes);
      }
      codePoints[i] = c;
      previous = c;
    }
    codePoints[length] = Source.END;
    return new Spelling(codePoints, length, null);
  }

  int origin(int position) {
    return origins == null ? position : origins[position];
  }

  /**
   * Spells a quotation as escapes. In the JDK, quoted letters and digits can complete the token
   * before them and an empty quotation can split one, so only a pass of its own reads them alike.
   */
  private static final class Writer {
    private int[] codePoints;
    private int[] origins;
    private int length;

    Writer(int capacity) {
      codePoints = new int[capacity + 1];
      origins = new int[capacity + 1];
    }

    Spelling write(String pattern, boolean removeQuotes) {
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
      add(Source.END, pattern.length());
      return new Spelling(codePoints, length - 1, origins);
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
}
