package dev.lockstep.fuzz;

/** Cases that differ from another in one part. */
final class Variants {
  private Variants() {}

  static Case withRegex(Case c, String regex) {
    return new Case(c.syntax(), regex, c.flags(), c.text());
  }

  static Case withRegex(Case c, String regex, int flags) {
    return new Case(c.syntax(), regex, flags, c.text());
  }

  static Case withText(Case c, String text) {
    return new Case(c.syntax(), c.regex(), c.flags(), text);
  }
}
