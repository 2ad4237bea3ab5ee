package dev.lockstep.bytecode;

import static dev.lockstep.bytecode.ClassCode.A;
import static dev.lockstep.bytecode.ClassCode.AT;
import static dev.lockstep.bytecode.ClassCode.B;
import static dev.lockstep.bytecode.ClassCode.END;
import static dev.lockstep.bytecode.ClassCode.FUEL;
import static dev.lockstep.bytecode.ClassCode.STEP_TYPE;
import static dev.lockstep.bytecode.ClassCode.TEXT_TYPE;
import static dev.lockstep.bytecode.ClassCode.UNIT;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Step;
import dev.lockstep.search.InputKind;
import dev.lockstep.syntax.tree.Node;
import dev.lockstep.unicode.CodePointSet;
import org.objectweb.asm.Label;

/** Writes the steps that repeat one class, or move back over characters, with their retries. */
record RunWriter(
    ClassCode code, Membership tests, Frames frames, Entries entries, Strides strides) {
  void greedy(Step step) {
    Label failure = frames.failure(step);
    if (step.isShortRun() && step.min == step.max) {
      entries.begin(step, false);
      code.difference(END, AT).push(step.max).jump(IF_ICMPLT, failure);
      for (int i = 0; i < step.max; i++) {
        code.read(i).store(UNIT);
        tests.narrow(step.set, failure, failure);
      }
      code.increment(AT, step.max);
      entries.goTo(step.next, false);
    } else if (step.isShortRun()) {
      entries.begin(step, true);
      tests.member(step, true, entries.of(step.next, true));
      entries.goTo(step.next, false);
    } else {
      loop(step, failure);
    }
  }

  // A is where the run began, and then its least end; B is where it must stop.
  private void loop(Step step, Label failure) {
    boolean isOpen = step.max == Node.UNBOUNDED;
    Label done = new Label();
    Label full = isOpen ? new Label() : done;
    Label wide = tests.hasWideMembers(step.set) ? new Label() : done;
    Label ended = new Label();
    int near = code.kind == InputKind.CHARS ? step.room : step.nearRoom();
    Label resume = new Label();
    // Most text leaves such a run empty, which takes one test and none of the set-up of its loop.
    boolean looksFirst = (step.set.asciiBits(0) | step.set.asciiBits(1)) == 0 && step.min == 0;
    entries.begin(step, looksFirst);
    code.load(AT).store(A);
    if (looksFirst) {
      code.jumpIfUnit(IF_ICMPLT, 0x80, ended);
    }
    code.load(END).sum(AT, near).min().store(B);
    Label far = near < step.room ? new Label() : full;
    Label again = code.here();
    code.jumpIf(AT, IF_ICMPGE, B, far);
    code.read(0).store(UNIT);
    tests.narrow(step.set, done, wide);
    Label taken = code.here();
    strides.move(step, true);
    code.jump(again);
    if (tests.hasWideMembers(step.set)) {
      code.bind(wide);
      tests.beyondTable(step, taken, done);
      if (near < step.room) {
        code.jump(resume);
        code.bind(far);
        code.jumpIf(AT, IF_ICMPGE, END, full);
        code.bind(resume);
      }
      code.constant(step).text().load(A).load(AT).load(END);
      code.callRuns("resume", "(" + STEP_TYPE + TEXT_TYPE + "III)I").store(AT);
      if (isOpen) {
        code.difference(AT, A).push(step.room).jump(IF_ICMPGE, full);
        code.peek();
      }
      code.jump(done);
    }
    if (isOpen) {
      code.bind(full);
      code.push(Opening.END).store(UNIT);
      code.jumpIf(AT, IF_ICMPGE, END, done);
      code.increment(FUEL, -step.room);
      code.jump(frames.giveUp());
    }
    code.bind(done);
    code.load(FUEL).difference(AT, A).op(ISUB).store(FUEL);
    if (step.isLeadingRun) {
      Label later = new Label();
      code.jumpIf(A, IF_ICMPNE, ClassCode.START, later);
      code.load(AT).sum(A, 1).max().store(ClassCode.NEXT_START);
      code.bind(later);
    }
    if (step.min > 0) {
      code.increment(A, step.min);
      code.jumpIf(AT, IF_ICMPLT, A, failure);
    }
    code.bind(ended);
    if (step.retries) {
      frames.push(step, A, AT);
      entries.goTo(step.next, isOpen);
      giveBack(step, ended, failure);
    } else {
      entries.goTo(step.next, isOpen);
    }
  }

  private void giveBack(Step step, Label keep, Label failure) {
    frames.pop(step, A, AT);
    Label again = code.here();
    code.jumpIf(AT, IF_ICMPLE, A, failure);
    strides.move(step, false);
    code.read(0).store(UNIT);
    tests.opens(step.guard, again);
    if (step.guard.wide() && tests.hasWideMembers(step.set)) {
      code.jumpIfUnit(IF_ICMPLT, code.firstTrailingUnit(), keep);
      code.constant(step).text().load(A).load(AT);
      code.callRuns("mayEndAt", "(" + STEP_TYPE + TEXT_TYPE + "II)Z").jump(IFEQ, again);
    }
    code.jump(keep);
  }

  // B is how many more characters it may take.
  void lazy(Step step) {
    Label closed = new Label();
    entries.begin(step, false);
    code.push(step.room).store(B);
    Label again = code.here();
    passPlainUnits(step);
    code.peek();
    tests.opens(step.guard, closed);
    frames.push(step, AT, B);
    entries.goTo(step.next, true);
    code.bind(closed);
    takeOne(step, again);
    // A copy, since a jump into the middle of that loop would give it a second entry.
    frames.pop(step, AT, B);
    code.peek();
    takeOne(step, again);
  }

  /**
   * Takes the ASCII members at which nothing opens, with one test each. A is where it must stop.
   */
  private void passPlainUnits(Step step) {
    long low = step.set.asciiBits(0) & ~step.guard.low();
    long high = step.set.asciiBits(1) & ~step.guard.high();
    if ((low | high) == 0) {
      return;
    }
    Label done = new Label();
    code.load(B).load(AT).op(IADD).store(B);
    code.load(FUEL).load(AT).op(IADD).store(FUEL);
    code.load(END).load(B).min().store(A);
    Label again = code.here();
    code.jumpIf(AT, IF_ICMPGE, A, done);
    code.read(0).store(UNIT);
    tests.narrow(CodePointSet.ofAscii(low, high), done, done);
    strides.move(step, true);
    code.jump(again);
    code.bind(done);
    code.difference(B, AT).store(B);
    code.difference(FUEL, AT).store(FUEL);
  }

  private void takeOne(Step step, Label again) {
    Label failure = frames.failure(step);
    code.load(B).jump(IFEQ, step.max == Node.UNBOUNDED ? frames.giveUp() : failure);
    tests.member(step, true, failure);
    code.increment(B, -1);
    code.increment(FUEL, -1);
    code.jump(again);
  }

  // B is how much further back it may go.
  void back(Step step) {
    entries.begin(step, false);
    moveBack(step, step.min);
    if (!step.retries) {
      entries.goTo(step.next, false);
      return;
    }
    code.push(step.max - step.min).store(B);
    Label keep = code.here();
    frames.push(step, AT, B);
    entries.goTo(step.next, false);
    frames.pop(step, AT, B);
    code.load(B).jump(IFEQ, frames.failure(step));
    code.increment(B, -1);
    moveBack(step, 1);
    code.jump(keep);
  }

  private void moveBack(Step step, int count) {
    code.increment(FUEL, -count / 2);
    code.text().load(AT).push(count).regionStart();
    code.callRuns("back", "(" + TEXT_TYPE + "III)I").store(A);
    code.load(A).jump(IFLT, frames.failure(step));
    code.load(A).store(AT);
  }
}
