package dev.lockstep.syntax;

import java.util.List;

/** The two meanings of {@code \R}. */
final class LineBreaks {
  /** It may give back the LF of a CR LF. */
  static final Node DIVISIBLE =
      new Node.Alternation(
          List.of(
              new Node.Concat(
                  List.of(Literals.of('\r', CaseRule.EXACT), Literals.of('\n', CaseRule.EXACT))),
              NamedClass.verticalSpace()));

  static final Node WHOLE = new Node.Atomic(DIVISIBLE);

  private LineBreaks() {}
}
