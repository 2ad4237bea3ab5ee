package dev.lockstep.syntax.source;

/** The modes of a pattern, as bits, and the inline flags that change them. */
public final class Flags {
  // These have the values of the constants of Pattern.
  static final int UNIX_LINES = 1;
  public static final int CASE_INSENSITIVE = 1 << 1;
  public static final int COMMENTS = 1 << 2;
  public static final int MULTILINE = 1 << 3;
  public static final int LITERAL = 1 << 4;
  public static final int DOTALL = 1 << 5;
  static final int UNICODE_CASE = 1 << 6;
  public static final int CANON_EQ = 1 << 7;
  public static final int UNICODE_CLASSES = 1 << 8;
  public static final int PUBLIC = (1 << 9) - 1;

  public static final int UNGREEDY = 1 << 9;
  public static final int NO_AUTO_CAPTURE = 1 << 10;
  public static final int DUPLICATE_NAMES = 1 << 11;
  static final int BLANKS_IN_CLASSES = 1 << 12;
  static final int ASCII_CLASSES = 1 << 13;
  public static final int UCP = 1 << 14;

  /** The pattern is read by code point, though its syntax has UTF-16 units. */
  public static final int BY_CODE_POINT = 1 << 28;

  /** The pattern is read by UTF-16 unit, so an astral character is two atoms. */
  public static final int BY_UNIT = 1 << 29;

  /** The tree will match only UTF-8. */
  public static final int FOR_UTF8 = 1 << 30;

  /** The choices that are made before a pattern of UTF-16 units is read. */
  public static final int READING = BY_CODE_POINT | BY_UNIT | FOR_UTF8;

  private static final int RESET_BY_CARET =
      CASE_INSENSITIVE
          | MULTILINE
          | DOTALL
          | COMMENTS
          | BLANKS_IN_CLASSES
          | NO_AUTO_CAPTURE
          | ASCII_CLASSES;

  private Flags() {}

  /** Reads the flags after {@code (?} and applies them, up to the colon or the parenthesis. */
  public static void read(PatternReader in, int groupStart) {
    boolean reset = in.has(Feature.PERL_GROUPS) && in.accept('^');
    if (reset) {
      in.setFlags(in.flags() & ~RESET_BY_CARET);
    }
    boolean clearing = false;
    int seen = 0;
    for (int c = in.peekSpaced(); c != ':' && c != ')'; c = in.peekSpaced()) {
      int at = in.position();
      in.take();
      if (c == PatternReader.END) {
        throw in.malformed(groupStart, "This group is never closed; add ) after its flags");
      } else if (c == '-' && !clearing && !reset) {
        clearing = true;
        if (in.dialect() == Dialect.RE2 && (in.peek() == ':' || in.peek() == ')')) {
          throw in.malformed(at, "No flag follows the minus sign; remove it");
        }
      } else if (clearing) {
        int bits = bits(in, c, at);
        if (in.dialect() != Dialect.JAVA && "adu".indexOf(c) >= 0) {
          throw in.malformed(at, "This flag cannot be turned off; set (?a) or (?u) instead");
        }
        in.setFlags(in.flags() & ~(bits == COMMENTS ? bits | BLANKS_IN_CLASSES : bits));
      } else {
        int bits = bits(in, c, at);
        in.setFlags(set(in, bits, (seen & bits) != 0, at));
        seen |= bits;
      }
    }
  }

  /** As {@link #read}, for ECMAScript, whose flags each stand once and only open a group. */
  public static void readModifiers(PatternReader in, int groupStart) {
    int from = in.position();
    read(in, groupStart);
    int seen = 0;
    for (int at = from; at < in.position(); at++) {
      int bits = in.charAt(at) == '-' ? 0 : bits(in, in.charAt(at), at);
      if ((seen & bits) != 0) {
        throw in.malformed(at, "This flag is given twice; remove one");
      }
      seen |= bits;
    }
    if (seen == 0 || in.peek() != ':') {
      throw in.malformed(
          groupStart,
          "In ECMAScript, flags apply to a group; write them as in (?i:...) or (?-i:...)");
    }
  }

  private static int set(PatternReader in, int bits, boolean again, int at) {
    int flags = in.flags();
    if (bits == COMMENTS && in.has(Feature.PERL_GROUPS)) {
      return again ? flags | BLANKS_IN_CLASSES : (flags | COMMENTS) & ~BLANKS_IN_CLASSES;
    } else if (bits == ASCII_CLASSES && in.has(Feature.UNICODE_BOUNDARIES)) {
      int letter = in.charAt(at);
      int chosen = letter == 'a' ? ASCII_CLASSES : letter == 'u' ? UNICODE_CLASSES : 0;
      return (flags & ~(ASCII_CLASSES | UNICODE_CLASSES)) | chosen;
    } else if (bits == ASCII_CLASSES && again) {
      throw in.unsupported(at, "The flag (?aa) is not supported; write (?a)");
    } else if (bits == ASCII_CLASSES && in.charAt(at) != 'a') {
      return flags & ~ASCII_CLASSES;
    }
    return flags | bits;
  }

  private static int bits(PatternReader in, int letter, int at) {
    Dialect dialect = in.dialect();
    if (dialect == Dialect.PERL && letter == 'l') {
      throw in.unsupported(at, "The locale flag (?l) is not supported; write (?u) or (?a)");
    } else if (dialect.flagLetters().indexOf(letter) < 0) {
      throw in.malformed(
          at,
          "Unknown inline flag or kind of group; the flags of the "
              + dialect
              + " syntax are "
              + dialect.flagLetters());
    }
    boolean java = dialect == Dialect.JAVA;
    return switch (letter) {
      case 'i' -> CASE_INSENSITIVE;
      case 'm' -> in.has(Feature.ALWAYS_MULTILINE) ? DOTALL : MULTILINE;
      case 's' -> DOTALL;
      case 'x' -> COMMENTS;
      case 'c' -> CANON_EQ;
      case 'n' -> NO_AUTO_CAPTURE;
      case 'J' -> DUPLICATE_NAMES;
      case 'a' -> ASCII_CLASSES;
      case 'd' -> java ? UNIX_LINES : ASCII_CLASSES;
      case 'u' -> java ? UNICODE_CASE : ASCII_CLASSES;
      case 'U' -> java ? UNICODE_CLASSES | UNICODE_CASE : UNGREEDY;
      default -> 0; // Perl's p has no effect on matching.
    };
  }
}
