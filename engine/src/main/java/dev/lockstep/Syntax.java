package dev.lockstep;

/** The dialect in which a pattern is written. */
public enum Syntax {
  // Serialized patterns hold the ordinal, so new constants go at the end.

  /** The syntax of {@code java.util.regex} in JDK 25. */
  JAVA,
  /** The syntax of PCRE2 up to version 10.42. */
  PCRE,
  /** The syntax of Perl from version 5.34. */
  PERL,
  /** The syntax of RE2. */
  RE2,
  /**
   * The syntax of ECMAScript 2025 without the {@code u} flag, with Annex B. As there, it matches
   * UTF-16 units, so an astral character counts as two. On UTF-8 it matches whole characters.
   */
  ECMASCRIPT,
  /** The syntax of ECMAScript 2025 with the {@code u} flag, which JSON Schema asks for. */
  ECMASCRIPT_UNICODE,
  /**
   * Ruby's syntax as Joni 2.2 reads it, in which grok patterns and TextMate grammars are written.
   */
  ONIGURUMA
}
