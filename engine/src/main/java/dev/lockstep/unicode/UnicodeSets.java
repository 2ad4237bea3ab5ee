package dev.lockstep.unicode;

/** The Unicode 16 sets behind the predefined classes and {@code \b}, each loaded on first use. */
public final class UnicodeSets {
  private UnicodeSets() {}

  /** Unicode {@code \w}. */
  public static CodePointSet word() {
    return Word.SET;
  }

  /** Category Mn. */
  public static CodePointSet nonSpacingMarks() {
    return NonSpacingMarks.SET;
  }

  /** Categories L and Nd. */
  public static CodePointSet lettersAndDigits() {
    return LettersAndDigits.SET;
  }

  /** Unicode {@code \d}. */
  public static CodePointSet digit() {
    return Tables.CLASSES.set("DIGIT");
  }

  /** Unicode {@code \s}. */
  public static CodePointSet whiteSpace() {
    return Tables.CLASSES.set("WHITE_SPACE");
  }

  // A word boundary asks for these at each position, so they are constants to the JIT compiler.

  private static final class Word {
    static final CodePointSet SET = Tables.CLASSES.set("WORD");
  }

  private static final class NonSpacingMarks {
    static final CodePointSet SET = Tables.CATEGORIES.set("Mn");
  }

  private static final class LettersAndDigits {
    static final CodePointSet SET = Tables.CATEGORIES.set("LD");
  }

  /** ID_Start. */
  public static CodePointSet identifierStart() {
    return Tables.BINARY.set("ids");
  }

  /** ID_Continue. */
  public static CodePointSet identifierPart() {
    return Tables.BINARY.set("idc");
  }

  /** PCRE's {@code \w} under {@code (*UCP)}: letters, numbers and the underscore. */
  public static CodePointSet ucpWord() {
    return Tables.CLASSES.set("xwd");
  }
}
