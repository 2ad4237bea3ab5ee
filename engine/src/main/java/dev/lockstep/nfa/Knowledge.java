package dev.lockstep.nfa;

/** What searches have learned about one region of one text. */
final class Knowledge {
  // The last run of non-spacing marks that a word boundary looked through.
  int marksStart;
  int marksEnd;
  boolean marksHaveBase;
}
