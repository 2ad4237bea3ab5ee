package dev.lockstep.bytecode;

import static dev.lockstep.bytecode.ClassCode.AT;
import static dev.lockstep.bytecode.ClassCode.END;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISHR;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.lockstep.direct.Form;
import dev.lockstep.direct.Step;

/**
 * Writes the move at the end of a run's loop, and so chooses whether the JIT unrolls that loop.
 *
 * <p>C2 unrolls a loop whose stride is a constant, which pays only on a long run. It also hoists
 * the bounds checks of both kinds of String, fails one of them, and compiles the whole method
 * again: once for each such loop, which for a list of rules takes it many seconds.
 */
final class Strides {
  private static final int MAX_UNROLLED_LOOPS = 2;
  private static final int LONG_RUN = 32;

  private final ClassCode code;
  private final boolean unrolls;

  Strides(ClassCode code, Form form) {
    int loops = 0;
    for (Step step : form.steps) {
      if (mayRunFar(step)) {
        loops += step.op == Step.RUN && step.retries ? 2 : 1;
      }
    }
    this.code = code;
    this.unrolls = loops <= MAX_UNROLLED_LOOPS;
  }

  /** A class that lacks the space or the letters seldom spans more than a word or a number. */
  private static boolean mayRunFar(Step step) {
    return (step.op == Step.RUN || step.op == Step.LAZY_RUN)
        && !step.isShortRun()
        && (step.min >= LONG_RUN || (step.set.contains(' ') && step.set.contains('e')));
  }

  /** Moves the position by one unit. */
  void move(Step run, boolean forward) {
    if (unrolls && mayRunFar(run)) {
      code.increment(AT, forward ? 1 : -1);
    } else {
      // The end is never negative, so this is 1, but the JIT cannot tell.
      code.load(AT).load(END).push(Integer.SIZE - 1).op(ISHR).push(1).op(IOR);
      code.op(forward ? IADD : ISUB).store(AT);
    }
  }
}
