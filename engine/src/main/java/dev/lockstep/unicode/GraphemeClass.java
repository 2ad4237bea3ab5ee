package dev.lockstep.unicode;

/** The classes of characters that the grapheme cluster rules of UAX #29 speak of. */
public enum GraphemeClass {
  /** Controls, CR and LF included; for the JDK also surrogates and unassigned code points. */
  CONTROL,
  PREPEND,
  /** What joins the character before it: Extend, SpacingMark and the zero-width joiner. */
  MARK,
  REGIONAL_INDICATOR,
  PICTOGRAPH,
  HANGUL_L,
  HANGUL_V,
  HANGUL_T,
  HANGUL_LV,
  HANGUL_LVT,
  CONJUNCT_CONSONANT,
  CONJUNCT_LINKER,
  CONJUNCT_EXTEND;

  public CodePointSet set() {
    return Tables.GRAPHEMES.set(name());
  }
}
