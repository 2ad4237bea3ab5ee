package dev.lockstep.syntax.source;

import dev.lockstep.syntax.source.Refusal.Reason;

/** The refusals of a construct, just read, that other options would admit. */
public final class Refusals {
  private Refusals() {}

  static Refusal ofOtherSyntax(
      PatternReader in, Feature feature, int start, String construct, String advice) {
    return in.unsupported(
            start,
            "The "
                + construct
                + " "
                + in.excerpt(start)
                + " is not part of the "
                + in.dialect()
                + " syntax; "
                + advice)
        .withOptionAdvice(
            ", or choose "
                + (feature.isIn(Dialect.PCRE) ? Dialect.PCRE : Dialect.PERL)
                + " with Options.withSyntax");
  }

  /** The advice says what to write instead, or is empty. */
  public static Refusal ofIrregular(PatternReader in, int start, String construct, String advice) {
    return in.refusal(
            Reason.NEEDS_BACKTRACKING,
            start,
            "The "
                + construct
                + " "
                + in.excerpt(start)
                + " cannot be matched in linear time"
                + advice)
        .withOptionAdvice(
            (advice.isEmpty() ? "; set" : ", or set")
                + " Options.withBacktracking(true) to run it under a step limit");
  }
}
