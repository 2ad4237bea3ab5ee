package dev.lockstep.unicode;

import java.util.Locale;

/**
 * The names of {@code \N{...}}. The resource is sorted by name and searched as it is. A line holds
 * a few dozen entries of {@code <shared><rest>:<step>;}, where one character counts how much of the
 * name before is shared, and the step from the code point before is in base 36.
 */
public final class CharacterNames {
  /** The character that stands for a shared length of 0. */
  static final char NOTHING_SHARED = '!';

  private CharacterNames() {}

  /** The code point with this name, in any case and with blanks around it ignored, or -1. */
  public static int lookup(String name) {
    String key = name.trim().toUpperCase(Locale.ROOT);
    int named = searchLine(lineFor(key), key);
    return named >= 0 ? named : unnamed(key);
  }

  /** As {@link #lookup}, for the aliases: abbreviations, corrections, and names of controls. */
  public static int alias(String name) {
    CodePointSet only = Tables.ALIASES.find(name.trim().toUpperCase(Locale.ROOT));
    return only == null ? -1 : only.first(0);
  }

  /** The start of the last line whose first name is not after the key, or of the first line. */
  private static int lineFor(String key) {
    String text = Resource.TEXT;
    int low = 0;
    int high = text.length() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      int line = text.lastIndexOf('\n', middle - 1) + 1;
      if (text.substring(line + 1, text.indexOf(':', line)).compareTo(key) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return text.lastIndexOf('\n', low - 1) + 1;
  }

  private static int searchLine(int start, String key) {
    String text = Resource.TEXT;
    StringBuilder name = new StringBuilder();
    int codePoint = 0;
    for (int at = start; text.charAt(at) >= NOTHING_SHARED; ) {
      int colon = text.indexOf(':', at + 1);
      int end = text.indexOf(';', colon);
      name.setLength(text.charAt(at) - NOTHING_SHARED);
      name.append(text, at + 1, colon);
      codePoint += Integer.parseInt(text, colon + 1, end, PropertyTable.RADIX);
      if (key.contentEquals(name)) {
        return codePoint;
      }
      at = end + 1;
    }
    return -1;
  }

  /** Java calls a character with no name of its own by its block and number. */
  private static int unnamed(String key) {
    int space = key.lastIndexOf(' ');
    CodePointSet block = space < 0 ? null : Tables.UNNAMED.find(key.substring(0, space));
    String digits = key.substring(space + 1);
    if (block == null || digits.length() > 6 || digits.startsWith("0")) {
      return -1;
    }
    int codePoint = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = "0123456789ABCDEF".indexOf(digits.charAt(i));
      if (digit < 0) {
        return -1;
      }
      codePoint = 16 * codePoint + digit;
    }
    return block.contains(codePoint) ? codePoint : -1;
  }

  private static final class Resource {
    static final String TEXT = DataFiles.text(DataFiles.read("names.txt"));
  }
}
