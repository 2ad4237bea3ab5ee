package dev.lockstep.fuzz.internal.generate;

import dev.lockstep.fuzz.Case;

/** Cases that differ from another in one part. */
public final class Variants {
  private Variants() {}

  public static Case withRegex(Case c, String regex) {
    return new Case(c.syntax(), regex, c.flags(), c.text());
  }

  public static Case withRegex(Case c, String regex, int flags) {
    return new Case(c.syntax(), regex, flags, c.text());
  }

  public static Case withText(Case c, String text) {
    return new Case(c.syntax(), c.regex(), c.flags(), text);
  }
}
