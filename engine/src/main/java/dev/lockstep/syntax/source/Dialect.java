package dev.lockstep.syntax.source;

import dev.lockstep.syntax.tree.Anchor;

/** A syntax. The rules that it has or lacks are in {@link Feature}. */
public enum Dialect {
  JAVA(99_999, "idmsuxUc", Anchor.LINE_START_UNIX),
  PCRE(65_535, "imnsxJU", Anchor.LINE_START_PERL),
  PERL(65_534, "imnsxadup", Anchor.LINE_START_PERL),
  RE2(99_999, "imsU", Anchor.LINE_START_RE2),
  ECMASCRIPT(99_999, "ims", Anchor.LINE_START_RE2),
  ECMASCRIPT_UNICODE(99_999, "ims", Anchor.LINE_START_RE2),
  ONIGURUMA(99_999, "imxadu", Anchor.LINE_START_PERL);

  private final int highestRepeat;
  private final String flagLetters;
  private final Anchor afterNewline;

  Dialect(int highestRepeat, String flagLetters, Anchor afterNewline) {
    this.highestRepeat = highestRepeat;
    this.flagLetters = flagLetters;
    this.afterNewline = afterNewline;
  }

  /** The largest count in a quantifier, whatever {@link ParseOptions#maxRepeat} says. */
  public int highestRepeat() {
    return highestRepeat;
  }

  String flagLetters() {
    return flagLetters;
  }

  /** The meaning of a multiline {@code ^} where only {@code \n} ends a line. */
  public Anchor afterNewline() {
    return afterNewline;
  }
}
