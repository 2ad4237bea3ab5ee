package dev.lockstep.cli.scan.witness;

import java.util.BitSet;
import java.util.List;

/**
 * A word whose repetition may hurt a backtracker.
 *
 * @param state where the repetition begins
 * @param loop tells the loop in which the word ends from the pattern's others
 * @param word the letters that each of its places allows
 */
record Lead(Kind kind, int state, int loop, List<BitSet> word) {
  enum Kind {
    /** It goes round a loop in two ways, so each repeat can double the work. */
    FORK,
    /** It goes round a repeated group, for which the JDK recurses. */
    ROUND,
    /** It goes round two loops, and from the first to the second, which adds a degree. */
    LINK
  }
}
