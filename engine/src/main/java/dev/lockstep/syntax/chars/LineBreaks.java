package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.tree.Node;
import java.util.List;

/** The two meanings of {@code \R}. */
public final class LineBreaks {
  /** It may give back the LF of a CR LF. */
  public static final Node DIVISIBLE =
      new Node.Alternation(
          List.of(
              new Node.Concat(
                  List.of(
                      LiteralAtoms.of('\r', CaseRule.EXACT),
                      LiteralAtoms.of('\n', CaseRule.EXACT))),
              NamedClass.verticalSpace()));

  public static final Node WHOLE = new Node.Atomic(DIVISIBLE);

  private LineBreaks() {}
}
