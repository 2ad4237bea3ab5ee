package dev.lockstep.backtrack;

/** Unwinds a run that has used up its steps, or has nothing left to learn. */
final class GiveUp extends RuntimeException {
  private static final long serialVersionUID = 1;

  GiveUp() {
    super(null, null, false, false);
  }
}
