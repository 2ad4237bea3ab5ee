package dev.lockstep.fuzz;

import dev.lockstep.Syntax;

/**
 * A pattern and a text to search.
 *
 * @param flags the flags of {@code Pattern.compile}
 */
public record Case(Syntax syntax, String regex, int flags, String text) {
  Case withRegex(String regex) {
    return new Case(syntax, regex, flags, text);
  }

  Case withFlags(int flags) {
    return new Case(syntax, regex, flags, text);
  }

  Case withText(String text) {
    return new Case(syntax, regex, flags, text);
  }

  @Override
  public String toString() {
    return syntax + " " + Source.of(regex) + " with flags " + flags + " on " + Source.of(text);
  }
}
