package dev.lockstep.firstpath;

import dev.lockstep.nfa.Anchors;
import dev.lockstep.nfa.Search;
import dev.lockstep.syntax.Anchor;
import org.jspecify.annotations.Nullable;

/**
 * What a path of empty moves does at its position.
 *
 * @param saves a bit for each slot that it saves
 * @param guard the anchors that must hold
 */
record Actions(long saves, @Nullable Guard guard) {
  static final Actions NONE = new Actions(0, null);

  record Guard(Anchor anchor, @Nullable Guard next) {}

  Actions saving(int slot) {
    return new Actions(saves | 1L << slot, guard);
  }

  Actions requiring(Anchor anchor) {
    return new Actions(saves, new Guard(anchor, guard));
  }

  /** Saves the position, and says whether the anchors hold. */
  boolean run(Search search, int at, int[] slots) {
    for (long left = saves; left != 0; left &= left - 1) {
      slots[Long.numberOfTrailingZeros(left)] = at;
    }
    for (Guard each = guard; each != null; each = each.next) {
      if (!Anchors.holds(each.anchor, 0, search, at)) {
        return false;
      }
    }
    return true;
  }
}
