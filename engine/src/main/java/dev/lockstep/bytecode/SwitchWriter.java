package dev.lockstep.bytecode;

import static dev.lockstep.bytecode.ClassCode.CASE;
import static dev.lockstep.bytecode.ClassCode.FUEL;
import static dev.lockstep.bytecode.ClassCode.SEARCH;
import static dev.lockstep.bytecode.ClassCode.STACK;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISHL;
import static org.objectweb.asm.Opcodes.ISHR;

import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Runner;
import java.util.Map;
import org.objectweb.asm.Label;

/**
 * Writes each method's switch and its ways out. Every retry that goes backward passes through the
 * switch, so the JIT sees one loop with one entry, and the fuel is checked in one place.
 */
record SwitchWriter(ClassCode code, Methods methods, Frames frames) {
  /** The outcome with which a method of a split form hands over to another. */
  private static final int ELSEWHERE = 3;

  /** Burns fuel and checks it, as all code must that goes round again. */
  void burn(int fuel) {
    code.increment(FUEL, -fuel);
    if (code.fillsBatch) {
      code.load(FUEL).jump(IFLT, frames.giveUp());
      return;
    }
    Label enough = new Label();
    code.load(FUEL).jump(IFGE, enough);
    code.out().visitVarInsn(ALOAD, 0);
    code.load(SEARCH).load(FUEL).load(ClassCode.AT);
    code.call(ClassCode.CLASS, "refill", "(" + ClassCode.SEARCH_TYPE + "II)I").op(DUP).store(FUEL);
    code.jump(IFLT, frames.giveUp());
    code.bind(enough);
  }

  /** In a split form, makes room for all the frames that the current method may push. */
  void reserve() {
    if (methods.isSplit) {
      frames.reserve(methods.current().pushes);
    }
  }

  private void writeStubs(Map<Integer, Label> stubs, Label target) {
    for (Map.Entry<Integer, Label> stub : stubs.entrySet()) {
      int number = stub.getKey();
      code.bind(stub.getValue());
      (number == Methods.NEWEST_FRAME ? code.load(ClassCode.NEWEST) : code.push(number))
          .store(CASE);
      code.jump(target);
    }
  }

  void finish(int index) {
    Methods.Part part = methods.get(index);
    writeStubs(part.detours, part.dispatch);
    writeStubs(part.retries, part.retry);
    code.bind(part.retry);
    burn(Fuel.RETRY);
    code.bind(part.dispatch);
    reserve();
    Label[] cases = part.cases.toArray(new Label[0]);
    Label elsewhere = methods.isSplit ? new Label() : cases[0];
    int first = index << Methods.CASE_BITS;
    if (cases.length > 0) {
      code.load(CASE).out().visitTableSwitchInsn(first, first + cases.length - 1, elsewhere, cases);
    }
    if (methods.isSplit) {
      code.bind(elsewhere);
      share();
      leave(ELSEWHERE);
    }
    code.bind(part.noMatch);
    leave(Runner.NO_MATCH);
    code.bind(part.giveUp);
    leave(Runner.GAVE_UP);
  }

  void leave(int outcome) {
    code.load(FUEL).push(Runner.OUTCOME_BITS).op(ISHL).push(outcome).op(IOR).op(IRETURN);
  }

  private void share() {
    for (int i = 0; i < Frames.SHARED.length; i++) {
      code.load(STACK).push(i).load(Frames.SHARED[i]).op(IASTORE);
    }
  }

  /** Begins a method of a split form, once its objects are loaded. */
  void takeOver() {
    for (int i = 0; i < Frames.SHARED.length; i++) {
      code.load(STACK).push(i).op(IALOAD).store(Frames.SHARED[i]);
    }
    code.jump(methods.current().dispatch);
  }

  /** Ends the method that sets up a split form: it calls the others, until one has an answer. */
  void callInTurn() {
    Label returned = new Label();
    Label answered = new Label();
    int most = 0;
    for (int i = 0; i < methods.count(); i++) {
      most = Math.max(most, methods.get(i).pushes);
    }
    // Few calls leave more frames in the earlier methods, so few have to copy their stack.
    frames.reserve(most + most / 2);
    share();
    Label again = code.here();
    Label[] calls = new Label[methods.count()];
    for (int i = 0; i < calls.length; i++) {
      calls[i] = new Label();
    }
    code.load(STACK).push(0).op(IALOAD).push(Methods.CASE_BITS).op(ISHR);
    code.out().visitTableSwitchInsn(0, calls.length - 1, calls[0], calls);
    for (int i = 0; i < calls.length; i++) {
      code.bind(calls[i]);
      code.out().visitVarInsn(ALOAD, 0);
      code.load(SEARCH)
          .load(FUEL)
          .call(ClassCode.CLASS, ClassCode.partName(i), ClassCode.RUN)
          .store(FUEL);
      code.jump(returned);
    }
    code.bind(returned);
    code.load(FUEL).push(ELSEWHERE).op(IAND).push(ELSEWHERE).jump(IF_ICMPNE, answered);
    code.load(FUEL).push(Runner.OUTCOME_BITS).op(ISHR).store(FUEL);
    code.load(SEARCH).callSearch("stack", "()[I").out().visitVarInsn(ASTORE, STACK);
    code.jump(again);
    code.bind(answered);
    code.load(FUEL).op(IRETURN);
  }
}
