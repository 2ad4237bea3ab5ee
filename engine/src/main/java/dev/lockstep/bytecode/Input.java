package dev.lockstep.bytecode;

import dev.lockstep.text.Text;

/** The kinds of text. Each has generated code of its own, so that none slows another. */
public enum Input {
  STRING,
  CHARS,
  UTF8;

  public static Input of(Text text) {
    return text.string() != null ? STRING : text.isUtf8() ? UTF8 : CHARS;
  }
}
