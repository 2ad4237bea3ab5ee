package dev.lockstep.fuzz;

import dev.lockstep.Syntax;

/**
 * A pattern and a text to search.
 *
 * @param flags the flags of {@code Pattern.compile}
 */
public record Case(Syntax syntax, String regex, int flags, String text) {
  @Override
  public String toString() {
    return syntax + " " + Source.of(regex) + " with flags " + flags + " on " + Source.of(text);
  }
}
