package dev.lockstep.syntax.tree;

/**
 * A built-in test of a position. A terminator is {@code \n}, {@code \r}, {@code \r\n}, U+0085,
 * U+2028 or U+2029, and no anchor that knows terminators holds inside {@code \r\n}.
 */
public enum Anchor {
  TEXT_START,
  TEXT_END,
  /** At the end, or before a terminator that ends the text. */
  FINAL_LINE_END,
  /** At the end, or before a {@code \n} that ends the text. */
  FINAL_LINE_END_UNIX,
  /** At the start or after a terminator, but never at the end, even of an empty text. */
  LINE_START,
  /** At the start or after {@code \n}, but never at the end, even of an empty text. */
  LINE_START_UNIX,
  /** At the start, or after a {@code \n} that does not end the text. */
  LINE_START_PERL,
  /** At the start, or after any {@code \n}. */
  LINE_START_RE2,
  /** At the start, or after any {@code \n}, {@code \r}, U+2028 or U+2029. */
  LINE_START_ECMASCRIPT,
  /** At the end, or before a terminator. */
  LINE_END,
  /** At the end, or before {@code \n}. */
  LINE_END_UNIX,
  /** At the end, or before any {@code \n}, {@code \r}, U+2028 or U+2029. */
  LINE_END_ECMASCRIPT,
  /** Java's: a word is ASCII {@code \w}, and the non-spacing marks on any letter or digit. */
  WORD_BOUNDARY,
  NOT_WORD_BOUNDARY,
  /** Java's before JDK 19: the same, and the letters and digits of every script. */
  LEGACY_WORD_BOUNDARY,
  NOT_LEGACY_WORD_BOUNDARY,
  /** A word is ASCII {@code \w} alone. */
  ASCII_WORD_BOUNDARY,
  NOT_ASCII_WORD_BOUNDARY,
  /** A word is Unicode {@code \w}. */
  UNICODE_WORD_BOUNDARY,
  NOT_UNICODE_WORD_BOUNDARY,
  /** A word is ASCII {@code \w}, and the long s and the Kelvin sign, which fold to it. */
  FOLDED_WORD_BOUNDARY,
  NOT_FOLDED_WORD_BOUNDARY,
  /** PCRE's under {@code (*UCP)}: a word is letters, numbers and the underscore. */
  UCP_WORD_BOUNDARY,
  NOT_UCP_WORD_BOUNDARY,
  /** {@code \G}: where the last match ended. */
  PREVIOUS_END,
  /** The next character, if there is one, equals the one at a backreference's distance. */
  REPEATS
}
