package dev.lockstep.syntax.chars;

import dev.lockstep.syntax.source.CaseRule;
import dev.lockstep.syntax.source.CompileLimits;
import dev.lockstep.syntax.source.PatternReader;
import dev.lockstep.syntax.source.Refusal;
import dev.lockstep.syntax.tree.CanonicalEquivalence;
import dev.lockstep.syntax.tree.Node;

/** Turns literals and classes into all their spellings under CANON_EQ, and charges for that. */
public final class CanonicalAtoms {
  /** What any atom costs, in nodes. */
  private static final int SETUP = 16;

  private CanonicalAtoms() {}

  public static Node ofClass(CompileLimits limits, Node.Chars chars) {
    Node spellings = CanonicalEquivalence.characterClass(chars.set());
    limits.spendOnNodes(spellings.facts().size() + Math.min(chars.set().size(), 1_000) + SETUP);
    return spellings;
  }

  public static Node ofCluster(PatternReader in, CompileLimits limits, String cluster, int start) {
    CaseRule rule = in.caseRule();
    Node spellings =
        CanonicalEquivalence.literal(cluster, each -> LiteralAtoms.of(each, rule).set());
    if (spellings == null) {
      throw in.refusal(
          Refusal.Reason.PROGRAM_TOO_LARGE,
          start,
          "This character has too many combining marks for CANON_EQ; normalize the text instead");
    }
    limits.spendOnNodes(spellings.facts().size() * cluster.length() + SETUP);
    return spellings;
  }
}
