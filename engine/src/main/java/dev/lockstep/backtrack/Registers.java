package dev.lockstep.backtrack;

import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Facts;
import java.util.Arrays;
import java.util.BitSet;

/**
 * All that backtracking must undo, with the trail of old values that undoes it. The trail is apart
 * from the {@link ChoiceStack}, so an atomic group drops its choices and keeps its groups at no
 * cost.
 *
 * <p>The first registers are the program's slots. Each holds {@link #UNSET} between runs.
 */
final class Registers {
  static final int UNSET = -1;

  private final Program program;
  private final RunBudget budget;
  private final int slotCount;
  // A backreference inside its own group sees the previous iteration, so an irregular program
  // holds a group's start aside until the group closes.
  private final boolean holdsStarts;
  private final int[] values;
  private int[] trail = RunBudget.NO_INTS;
  private int height;

  Registers(Program program, RunBudget budget) {
    this.program = program;
    this.budget = budget;
    this.slotCount = program.slotCount();
    this.holdsStarts = program.facts().has(Facts.IRREGULAR);
    this.values = new int[(holdsStarts ? 2 * slotCount : slotCount) + 2];
    Arrays.fill(values, UNSET);
  }

  private int heldStart(int group) {
    return slotCount + 2 * group;
  }

  /** Where an open group of an irregular program began. */
  int openStart(int group) {
    return values[heldStart(group)];
  }

  /** The register with the position of the innermost running call of a group. */
  int callPosition(int group) {
    return slotCount + 2 * group + 1;
  }

  /** The register with the frame of the innermost running call. */
  int call() {
    return values.length - 2;
  }

  /** The register that is set once more input could block the current path. */
  int fragile() {
    return values.length - 1;
  }

  int get(int register) {
    return values[register];
  }

  void set(int register, int value) {
    if (height == trail.length) {
      trail = budget.grow(trail);
    }
    trail[height] = register;
    trail[height + 1] = values[register];
    height += 2;
    values[register] = value;
  }

  /** Runs a SAVE state. */
  void save(int state, int at) {
    int slot = program.slot(state);
    if (!holdsStarts || slot == 0) {
      set(slot, at);
    } else if ((slot % 2 == 0) != program.isBackward(state)) {
      set(heldStart(slot / 2), at);
    } else {
      set(slot ^ 1, values[heldStart(slot / 2)]);
      set(slot, at);
    }
  }

  /** Runs a CLEAR state. */
  void clear(int slot) {
    if (values[slot] != UNSET) {
      set(slot, UNSET);
      set(slot + 1, UNSET);
    }
  }

  int height() {
    return height;
  }

  /** Goes back to the values that held at an earlier height of the trail. */
  void undo(int earlier) {
    while (height > earlier) {
      height -= 2;
      values[trail[height]] = trail[height + 1];
    }
  }

  /** Keeps only the oldest value of each register above a height, since no frame lies there. */
  void compactAbove(int floor) {
    if (height - floor <= 4 * values.length) {
      return;
    }
    BitSet seen = new BitSet(values.length);
    int kept = floor;
    for (int entry = floor; entry < height; entry += 2) {
      if (!seen.get(trail[entry])) {
        seen.set(trail[entry]);
        trail[kept++] = trail[entry];
        trail[kept++] = trail[entry + 1];
      }
    }
    height = kept;
  }

  /** Writes to the trail what a call restores: all but the start of the match, and fragility. */
  void snapshot() {
    budget.spend(values.length);
    for (int register = 2; register <= call(); register++) {
      set(register, values[register]);
    }
  }

  /** Sets the values of the snapshot that was taken at a height, in a way that can be undone. */
  void restore(int snapshotHeight) {
    budget.spend(values.length);
    for (int register = 2, entry = snapshotHeight; register <= call(); register++, entry += 2) {
      if (values[register] != trail[entry + 1]) {
        set(register, trail[entry + 1]);
      }
    }
  }

  void copySlots(int[] slots) {
    System.arraycopy(values, 0, slots, 0, slotCount);
  }

  void trim() {
    undo(0);
    trail = budget.trim(trail);
  }
}
