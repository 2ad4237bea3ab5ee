package dev.lockstep.direct;

import dev.lockstep.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests a short String for some {@link Requirement}s. {@code String.indexOf} rules out a line
 * several times faster than the form can read it, which counts when hundreds of patterns are tried
 * in turn. Each object is one substring, and leads to the next to test.
 */
public final class Screen {
  static final int CASE_BIT = 'a' - 'A';

  /** Up to this length, reading all of a text costs only a constant. */
  private static final int SHORT_TEXT = 1 << 10;

  private final String substring;
  private final boolean ignoresCase;
  private final char rarest;
  private final int rarestAt;
  private final @Nullable Screen ifFound;
  private final @Nullable Screen ifMissing;

  private Screen(Substring choice, @Nullable Screen ifFound, @Nullable Screen ifMissing) {
    this.substring = choice.text();
    this.ignoresCase = choice.ignoresCase();
    this.rarestAt = choice.rarest();
    this.rarest = substring.charAt(rarestAt);
    this.ifFound = ifFound;
    this.ifMissing = ifMissing;
  }

  /** Tests a requirement, and then goes on to another screen. */
  public static Screen of(Requirement requirement, @Nullable Screen rest) {
    List<Substring> choices = requirement.choices;
    Screen first = new Screen(choices.get(choices.size() - 1), rest, null);
    for (int i = choices.size() - 2; i >= 0; i--) {
      first = new Screen(choices.get(i), rest, first);
    }
    return first;
  }

  /** Whether a text is short, and fails a requirement. */
  public boolean rulesOut(String text) {
    if (text.length() > SHORT_TEXT) {
      return false;
    }
    Screen test = this;
    boolean found;
    do {
      found = test.ignoresCase ? test.occursInAnyCase(text) : test.occursIn(text);
      test = found ? test.ifFound : test.ifMissing;
    } while (test != null);
    return !found;
  }

  private boolean occursIn(String text) {
    int at = text.indexOf(rarest, rarestAt);
    return at >= 0 && text.indexOf(substring, at - rarestAt) >= 0;
  }

  private boolean occursInAnyCase(String text) {
    return (Ascii.isLowerCase(rarest) && occursAround(text, rarest - CASE_BIT))
        || occursAround(text, rarest);
  }

  private boolean occursAround(String text, int unit) {
    int last = text.length() - substring.length() + rarestAt;
    for (int at = text.indexOf(unit, rarestAt); at >= 0 && at <= last; ) {
      if (startsInAnyCase(text, at - rarestAt)) {
        return true;
      }
      at = text.indexOf(unit, at + 1);
    }
    return false;
  }

  private boolean startsInAnyCase(String text, int start) {
    for (int i = 0; i < substring.length(); i++) {
      // This takes a few other pairs for equal, which only lets a text through.
      if (((text.charAt(start + i) ^ substring.charAt(i)) & ~CASE_BIT) != 0) {
        return false;
      }
    }
    return true;
  }
}
