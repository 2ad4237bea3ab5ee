package dev.lockstep.bytecode;

import static dev.lockstep.bytecode.ClassCode.A;
import static dev.lockstep.bytecode.ClassCode.AT;
import static dev.lockstep.bytecode.ClassCode.B;
import static dev.lockstep.bytecode.ClassCode.SEARCH;
import static dev.lockstep.bytecode.ClassCode.STEP_TYPE;
import static dev.lockstep.bytecode.ClassCode.UNIT;
import static org.objectweb.asm.Opcodes.I2C;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;

import dev.lockstep.direct.Edges;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Step;
import dev.lockstep.syntax.tree.Anchor;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the steps that only look at the neighbouring characters, for plain bounds. */
record LookWriter(ClassCode code, Membership tests, Frames frames, Entries entries) {
  private static final long[] WORD = {Edges.WORD.low(), Edges.WORD.high(), 0, 0};

  void anchor(Step step) {
    Anchor anchor = Objects.requireNonNull(step.anchor);
    boolean isAboutWords = Edges.isBoundary(anchor) || Edges.isNonBoundary(anchor);
    boolean hasPeeked = entries.begin(step, isAboutWords || Edges.endsLine(anchor));
    Label yes = entries.of(step.next, hasPeeked);
    Label no = frames.failure(step);
    Label unusual = new Label();
    if (isAboutWords && code.fillsBatch) {
      // Looking through marks is charged at once, and a call would take the loop's registers.
      boundary(Edges.isBoundary(anchor), yes, no, frames.giveUp());
      return;
    } else if (anchor == Anchor.TEXT_START) {
      code.load(AT).regionStart().jump(IF_ICMPNE, no);
    } else if (anchor == Anchor.TEXT_END) {
      code.jumpIf(AT, IF_ICMPNE, ClassCode.END, no);
    } else {
      if (isAboutWords) {
        boundary(Edges.isBoundary(anchor), yes, no, unusual);
      } else if (Edges.endsLine(anchor)) {
        code.jumpIfUnit(IF_ICMPEQ, Opening.END, yes);
        failIfOrdinary(UNIT, no, unusual);
      } else if (anchor != Anchor.PREVIOUS_END) {
        code.load(AT).regionStart().jump(IF_ICMPLE, unusual);
        code.read(-1).store(A);
        failIfOrdinary(A, no, unusual);
      }
      code.bind(unusual);
      code.constant(step).load(SEARCH).load(AT);
      String descriptor = "(" + STEP_TYPE + ClassCode.SEARCH_TYPE + "I)Z";
      code.callStatic(Type.getInternalName(Edges.class), "holds", descriptor).jump(IFEQ, no);
    }
    code.jump(yes);
  }

  private void failIfOrdinary(int local, Label no, Label unusual) {
    code.load(local).push('\r').jump(IF_ICMPLE, unusual);
    code.load(local).push(0x80).jump(IF_ICMPLT, no);
  }

  private void boundary(boolean wanted, Label yes, Label no, Label unusual) {
    Label known = new Label();
    code.push(0).store(A);
    code.load(AT).regionStart().jump(IF_ICMPLE, known);
    code.read(-1).store(A);
    code.bind(known);
    // As a char, the end is NUL, which is no part of a word either.
    code.load(UNIT).op(I2C).store(B);
    code.load(A).load(B).op(IOR).push(0x80).jump(IF_ICMPGE, unusual);
    tests.lookUp(A, WORD);
    tests.lookUp(B, WORD).jump(wanted ? IF_ICMPEQ : IF_ICMPNE, no);
    code.jump(yes);
  }

  void ahead(Step step) {
    entries.begin(step, true);
    Label yes = entries.of(step.next, true);
    Label no = frames.failure(step);
    tests.member(step, false, step.negated ? yes : no);
    code.jump(step.negated ? no : yes);
  }

  void behind(Step step) {
    entries.begin(step, false);
    Label yes = entries.of(step.next, false);
    Label member = step.negated ? frames.failure(step) : yes;
    Label other = step.negated ? yes : frames.failure(step);
    Label wide = tests.hasWideMembers(step.set) ? new Label() : other;
    code.load(AT).regionStart().jump(IF_ICMPLE, other);
    code.read(-1).store(UNIT);
    tests.narrow(step.set, other, wide);
    code.jump(member);
    if (tests.hasWideMembers(step.set)) {
      code.bind(wide);
      code.constant(step).text().load(AT).regionStart();
      code.callRuns("follows", "(" + STEP_TYPE + ClassCode.TEXT_TYPE + "II)Z").jump(IFEQ, other);
      code.jump(member);
    }
  }
}
