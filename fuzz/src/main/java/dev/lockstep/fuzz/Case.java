package dev.lockstep.fuzz;

import dev.lockstep.Syntax;
import dev.lockstep.fuzz.internal.generate.JavaSource;

/**
 * A pattern and a text to search.
 *
 * @param flags the flags of {@code Pattern.compile}
 */
public record Case(Syntax syntax, String regex, int flags, String text) {
  @Override
  public String toString() {
    return syntax
        + " "
        + JavaSource.of(regex)
        + " with flags "
        + flags
        + " on "
        + JavaSource.of(text);
  }
}
