package dev.lockstep.syntax;

/** Turns literals and classes into all their spellings under CANON_EQ, and charges for that. */
final class CanonicalAtoms {
  /** What any atom costs, in nodes. */
  private static final int SETUP = 16;

  private CanonicalAtoms() {}

  static Node ofClass(Limits limits, Node.Chars chars) {
    Node spellings = CanonicalEquivalence.characterClass(chars.set());
    limits.spendOnNodes(spellings.facts().size() + Math.min(chars.set().size(), 1_000) + SETUP);
    return spellings;
  }

  static Node ofCluster(Source in, Limits limits, String cluster, int start) {
    CaseRule rule = in.caseRule();
    Node spellings = CanonicalEquivalence.literal(cluster, each -> Literals.of(each, rule).set());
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
