package dev.lockstep.search;

import org.jspecify.annotations.Nullable;

/**
 * The part of a {@link Search} that only the automata need: what they have read twice, and hold.
 */
final class Ledger {
  final Pace pace = new Pace();
  long reread;
  long overshoot;
  long rerunSteps;
  long lostGroupSteps;
  long countingWork;
  @Nullable Knowledge knowledge;
  Search.@Nullable Notes notes;

  // What the caller holds for this search, and the engines that the pattern had no room to keep.
  long heldBytes;
  @Nullable Object ownEngines;
  long ownEngineBytes;

  /** Drops what belongs to the text. */
  void forget() {
    reread = 0;
    overshoot = 0;
    rerunSteps = 0;
    lostGroupSteps = 0;
    countingWork = 0;
    knowledge = null;
    notes = null;
    pace.reset();
  }

  long bytes() {
    return heldBytes
        + ownEngineBytes
        + (knowledge == null ? 0 : knowledge.bytes())
        + (notes == null ? 0 : notes.bytes());
  }
}
