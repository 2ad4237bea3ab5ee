package dev.lockstep.backtrack;

import dev.lockstep.nfa.Program;
import dev.lockstep.syntax.tree.Facts;
import org.jspecify.annotations.Nullable;

/**
 * What a run remembers of the choices from which every path has failed. It starts to once the run
 * has read the same text again and again, and then keeps each failure in the memo that suits it.
 */
final class Failures {
  // It starts once the steps pass the size of the program, this allowance, and this many for each
  // unit reached.
  private static final int STEPS_BEFORE_MEMO = 256;
  private static final int STEPS_PER_UNIT_BEFORE_MEMO = 16;

  private final Program program;
  private final RunBudget budget;
  private final ReadHead head;
  private final ChoiceStack frames;
  private final Registers registers;
  private final boolean isEager;

  // Made when first needed, and kept for later runs.
  private @Nullable FailureMemo byPosition;
  private @Nullable SpanMemo bySpans;

  private boolean isOn;
  private int start;
  private int furthest;

  /** An eager one starts at the first failure, so that small tests reach it. */
  Failures(
      Program program,
      RunBudget budget,
      ReadHead head,
      ChoiceStack frames,
      Registers registers,
      boolean isEager) {
    this.program = program;
    this.budget = budget;
    this.head = head;
    this.frames = frames;
    this.registers = registers;
    this.isEager = isEager;
  }

  boolean isOn() {
    return isOn;
  }

  void beginRun(int from) {
    furthest = from;
  }

  void beginAttempt(int at) {
    start = at;
    if (isOn && bySpans != null) {
      bySpans.beginAttempt();
    }
  }

  void endRun() {
    if (isOn && byPosition != null) {
      byPosition.trim();
    }
    if (isOn && bySpans != null) {
      bySpans.trim();
    }
    isOn = false;
  }

  /** Starts to remember, if the run has earned that by a failure at this position. */
  void consider(int failedAt) {
    furthest = Math.max(furthest, failedAt);
    long reached = (long) furthest - head.search().from();
    long allowance = STEPS_PER_UNIT_BEFORE_MEMO * reached + STEPS_BEFORE_MEMO + program.size();
    if (budget.steps() > allowance || isEager) {
      if (byPosition == null) {
        byPosition = new FailureMemo(program, budget);
        // Calls and verbs make a path's future depend on the stack too.
        boolean readsOnlyGroups =
            program.facts().has(Facts.IRREGULAR) && !program.facts().has(Facts.NEEDS_STACK);
        bySpans = readsOnlyGroups ? new SpanMemo(program, registers, budget) : null;
      }
      byPosition.clear();
      isOn = true;
      beginAttempt(start);
    }
  }

  boolean has(int split, int at) {
    if (!isOn || byPosition == null) {
      return false;
    } else if (byPosition.covers(split, head.scope) && byPosition.hasFailed(split, at)) {
      return true;
    } else if (bySpans == null || !bySpans.hasFailed(split, at, lookEnd())) {
      return false;
    }
    frames.markDependent();
    return true;
  }

  /** Remembers that all paths from a frame's choice at a position have failed. */
  void add(int frame, int at) {
    int split = frames.state(frame);
    if (!isOn || byPosition == null) {
      return;
    } else if (!frames.isDependent(frame) && byPosition.covers(split, head.scope)) {
      byPosition.add(split, at, start);
    } else if (bySpans != null) {
      bySpans.add(split, at, lookEnd());
    }
  }

  /** Inside a lookbehind, a path fails or not by where the innermost lookaround began. */
  private int lookEnd() {
    return (head.scope & Program.IN_LOOKBEHIND) == 0 ? 0 : frames.at(head.look);
  }
}
