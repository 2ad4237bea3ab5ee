package dev.lockstep.direct;

import java.util.Arrays;

/**
 * Which frame is the newest at each step, where that is the same on every path. A failure there is
 * a plain jump. Other frames are <em>dispatched</em>: found at run time, through one switch.
 */
public final class Flow {
  public static final int UNKNOWN = -1;
  private static final int UNREACHED = -2;

  /** The frame under all others, which moves to the next start. Others are named by their step. */
  public final int bottom;

  private final Step[] steps;
  private final int[] newest;
  private final int[] marks;
  private final boolean[] dispatched;
  private boolean changed;

  public Flow(Form form) {
    steps = form.steps;
    bottom = steps.length;
    newest = new int[steps.length];
    marks = new int[form.registerCount];
    dispatched = new boolean[steps.length + 1];
    Arrays.fill(newest, UNREACHED);
    reach(form.entry, bottom);
    while (changed) {
      changed = false;
      for (int id = steps.length - 1; id >= 0; id--) {
        if (isReached(steps[id])) {
          follow(steps[id]);
        }
      }
    }
  }

  private void follow(Step step) {
    int frame = newest[step.id];
    switch (step.op) {
      case Step.MATCH, Step.FAIL -> {}
      case Step.CUT -> reach(step.next, marks[step.register]);
      case Step.MARK -> {
        marks[step.register] = frame;
        reach(step.next, frame);
      }
      case Step.BRANCH, Step.IF_BELOW, Step.IF_MOVED -> {
        reach(step.next, step.retries ? step.id : frame);
        reach(step.alt, frame);
      }
      default -> {
        // A retry that goes to the same step again makes a loop, and all those share one entry.
        dispatched[step.id] |= step.retries && step.op != Step.KEEP;
        reach(step.next, step.retries ? step.id : frame);
      }
    }
  }

  private void reach(Step step, int frame) {
    int known = newest[step.id];
    if (known != frame && known != UNREACHED) {
      dispatch(known);
      dispatch(frame);
    }
    newest[step.id] = known == frame || known == UNREACHED ? frame : UNKNOWN;
    changed |= newest[step.id] != known;
  }

  private void dispatch(int frame) {
    if (frame != UNKNOWN) {
      dispatched[frame] = true;
    }
  }

  public boolean isReached(Step step) {
    return newest[step.id] != UNREACHED;
  }

  /** The newest frame when a step begins. */
  public int newest(Step step) {
    return newest[step.id];
  }

  /** Whether a failure of a step may go back in the form, and not just on to a later branch. */
  boolean failsBackward(Step step, boolean isAnchored) {
    int frame = newest[step.id];
    if (frame == bottom) {
      return !isAnchored;
    }
    return frame < 0 || (steps[frame].op != Step.BRANCH && steps[frame].op != Step.KEEP);
  }

  /** The newest frame after a cut. */
  public int marked(Step cut) {
    return marks[cut.register];
  }

  public boolean isDispatched(int frame) {
    return dispatched[frame];
  }

  /** Whether the switch leads into a loop, which must then go round through the switch too. */
  public boolean hasSideEntry(Step again) {
    for (int id = again.id + 1; id <= again.next.id; id++) {
      Step step = steps[id];
      boolean leaves = step.op == Step.BRANCH && step.alt.id < again.id;
      if (step.op == Step.AGAIN ? hasSideEntry(step) : dispatched[id] && !leaves) {
        return true;
      }
      id = step.op == Step.AGAIN ? Math.max(id, step.next.id) : id;
    }
    return false;
  }
}
