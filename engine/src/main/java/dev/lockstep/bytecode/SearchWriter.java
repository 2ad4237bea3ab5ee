package dev.lockstep.bytecode;

import static dev.lockstep.bytecode.ClassCode.AT;
import static dev.lockstep.bytecode.ClassCode.B;
import static dev.lockstep.bytecode.ClassCode.BATCH;
import static dev.lockstep.bytecode.ClassCode.CELL;
import static dev.lockstep.bytecode.ClassCode.END;
import static dev.lockstep.bytecode.ClassCode.FUEL;
import static dev.lockstep.bytecode.ClassCode.LAST_START;
import static dev.lockstep.bytecode.ClassCode.NEXT_START;
import static dev.lockstep.bytecode.ClassCode.SEARCH;
import static dev.lockstep.bytecode.ClassCode.SEARCH_TYPE;
import static dev.lockstep.bytecode.ClassCode.START;
import static dev.lockstep.bytecode.ClassCode.UNIT;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.POP;

import dev.lockstep.direct.Batch;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Step;
import dev.lockstep.search.Exits;
import dev.lockstep.search.InputKind;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes what surrounds the steps: the set-up, the loop over starts, and the report of a match. */
record SearchWriter(
    ClassCode code,
    Form form,
    Methods methods,
    Membership tests,
    Frames frames,
    Entries entries,
    Label nextRequest) {
  private static final String FORM = Type.getInternalName(Form.class);

  /** Gives every local a value, which the JIT drops where nothing reads it. */
  void setLocals() {
    for (int local = END; local < frames.localCount(); local++) {
      boolean isSlot =
          local >= ClassCode.FIRST_FREE && local < ClassCode.FIRST_FREE + form.slotCount;
      code.push(isSlot ? -1 : 0).store(local);
    }
    loadObjects();
    code.load(SEARCH).callSearch("regionEnd", "()I").store(END);
    code.declareLocals(frames.localCount());
  }

  /** Reads the request, and ends with the first case of the switch chosen. */
  void begin() {
    if (methods.isSplit && form.slotCount > 0) {
      code.load(SEARCH).push(form.slotCount).callSearch("clearSlots", "(I)[I").op(POP);
    }
    setLocals();
    // In a batch the range of starts stays in locals, unless each request has its own.
    boolean keepsStarts = code.fillsBatch && !form.anchored && !form.followsPreviousEnd();
    if (keepsStarts) {
      readStarts();
    }
    if (code.fillsBatch) {
      code.load(BATCH).push(0).op(IALOAD).store(CELL);
      code.bind(nextRequest);
    }
    code.push(frames.firstHeight()).store(ClassCode.HEIGHT);
    code.increment(FUEL, -form.entryToll);
    if (!keepsStarts) {
      readStarts();
    }
  }

  private void readStarts() {
    if (form.anchored) {
      code.load(SEARCH).callSearch("from", "()I").op(DUP).store(AT);
      code.store(START);
      code.push(entries.caseFor(form.entry)).store(ClassCode.CASE);
      return;
    } else if (form.followsPreviousEnd()) {
      code.constant(form).load(SEARCH).call(FORM, "firstStart", "(" + SEARCH_TYPE + ")I");
    } else {
      code.load(SEARCH).callSearch("from", "()I");
    }
    Label done = new Label();
    code.store(NEXT_START);
    code.sum(END, -form.minLength).store(LAST_START);
    if (!form.followsPreviousEnd()) {
      code.load(SEARCH).callSearch("isFind", "()Z").jump(IFNE, done);
    }
    code.load(LAST_START).load(NEXT_START).min().store(LAST_START);
    code.bind(done);
  }

  private void loadObjects() {
    if (code.kind == InputKind.UTF8) {
      code.text();
    } else {
      code.load(SEARCH).callSearch("input", "()Ljava/lang/CharSequence;");
    }
    if (code.kind == InputKind.STRING) {
      code.out().visitTypeInsn(CHECKCAST, code.inputClass());
    }
    code.out().visitVarInsn(ASTORE, ClassCode.INPUT);
    (frames.usesStack ? code.load(SEARCH).callSearch("stack", "()[I") : code.op(ACONST_NULL))
        .out()
        .visitVarInsn(ASTORE, ClassCode.STACK);
    (methods.isSplit ? code.load(SEARCH).callSearch("slots", "()[I") : code.op(ACONST_NULL))
        .out()
        .visitVarInsn(ASTORE, ClassCode.SLOTS);
  }

  // B is where the scan stops: past the last start, at the end, or where the fuel runs out.
  void nextStart() {
    Methods.Part part = methods.current();
    Label found = new Label();
    Label stopped = new Label();
    Label skip = new Label();
    Label later = new Label();
    Opening opening = form.opening;
    code.bind(part.cases.get(0));
    code.load(NEXT_START).store(AT);
    code.jumpIf(AT, IF_ICMPGT, LAST_START, part.noMatch);
    if (form.minLength == 0) {
      code.jumpIf(AT, IF_ICMPGE, END, stopped);
    }
    // The JIT's set-up for a loop costs as much as a short match, so the first unit stays outside.
    code.read(0).store(UNIT);
    tests.opens(opening, skip);
    code.jump(found);
    code.bind(skip);
    code.load(LAST_START).load(AT).load(FUEL).push(0).max().op(IADD).min().push(1).op(IADD);
    (form.minLength == 0 ? code.load(END).min() : code).store(B);
    code.increment(AT, 1);
    Exits few = code.kind == InputKind.STRING ? opening.asExits() : null;
    if (few != null) {
      Label far = new Label();
      code.load(B).sum(AT, few.worthwhileRun()).min().store(ClassCode.A);
      scan(ClassCode.A, found, far);
      code.bind(far);
      code.constant(few).load(ClassCode.INPUT).load(AT).load(B);
      code.call(Type.getInternalName(Exits.class), "next", "(Ljava/lang/String;II)I").store(AT);
      code.jumpIf(AT, IF_ICMPGE, B, stopped);
      code.read(0).store(UNIT);
      code.jump(found);
    } else {
      scan(B, found, stopped);
    }

    code.bind(stopped);
    if (form.minLength == 0) {
      code.push(Opening.END).store(UNIT);
      code.jumpIf(AT, IF_ICMPGT, LAST_START, later);
      code.jumpIf(AT, IF_ICMPEQ, END, found);
      code.bind(later);
    }
    code.load(FUEL).difference(AT, NEXT_START).op(ISUB).store(FUEL);
    code.load(AT).store(NEXT_START);
    code.jumpIf(AT, IF_ICMPGT, LAST_START, part.noMatch);
    code.jump(part.retry);

    code.bind(found);
    code.load(FUEL).difference(AT, NEXT_START).op(ISUB).store(FUEL);
    code.sum(AT, 1).store(NEXT_START);
    code.load(AT).store(START);
    code.push(0).store(ClassCode.NEWEST);
    Label entry = entries.of(form.entry, true);
    if (opening.wide()) {
      code.jumpIfUnit(IF_ICMPLT, code.firstTrailingUnit(), entry);
      code.load(AT).load(SEARCH).callSearch("from", "()I").jump(IF_ICMPEQ, entry);
      code.text().load(AT).callText("splitsCharacter", "(I)Z").jump(IFNE, part.retry);
    }
    code.jump(entry);
  }

  /** Moves on to a unit that opens the form, but no further than a local says. */
  private void scan(int stop, Label found, Label stopped) {
    Label skip = new Label();
    Label again = code.here();
    code.jumpIf(AT, IF_ICMPGE, stop, stopped);
    code.read(0).store(UNIT);
    tests.opens(form.opening, skip);
    code.jump(found);
    code.bind(skip);
    code.increment(AT, 1);
    code.jump(again);
  }

  void match(Step step) {
    if (form.whole) {
      code.jumpIf(AT, IF_ICMPNE, END, frames.failure(step));
    }
    if (code.fillsBatch) {
      addToBatch();
      return;
    }
    code.load(SEARCH).load(START).load(AT).callSearch("setMatch", "(II)V");
    if (form.slotCount > 0) {
      if (!methods.isSplit) {
        code.load(SEARCH).push(form.slotCount).callSearch("slotsToWrite", "(I)[I");
        for (int slot = 0; slot < form.slotCount; slot++) {
          code.op(DUP).push(slot);
          frames.loadRegister(slot).op(IASTORE);
        }
        code.op(POP);
      }
      code.load(SEARCH).callSearch("setGroupsKnown", "()V");
    }
  }

  /** Adds the match to the batch, and goes on to the next request. */
  private void addToBatch() {
    Label stop = methods.current().noMatch;
    int slotCount = Math.max(2, form.slotCount);
    code.load(START).load(AT).load(FUEL).callBatch("earns", "(III)Z").jump(IFEQ, stop);
    code.load(BATCH).load(CELL).load(START).op(IASTORE);
    code.load(BATCH).sum(CELL, 1).load(AT).op(IASTORE);
    for (int slot = 2; slot < slotCount; slot++) {
      code.load(BATCH).sum(CELL, slot);
      frames.loadRegister(slot).op(IASTORE);
      code.push(-1).store(ClassCode.FIRST_FREE + slot);
    }
    code.load(BATCH).sum(CELL, slotCount).load(FUEL).op(IASTORE);
    code.increment(CELL, slotCount + 1);
    code.load(BATCH).push(0).load(CELL).op(IASTORE);
    // The last cell is left for the mark that ends the batch.
    code.sum(CELL, 1).load(BATCH).op(ARRAYLENGTH).jump(IF_ICMPGE, stop);
    if (form.minLength == 0) {
      code.jumpIf(START, IF_ICMPGE, END, stop);
      code.load(AT).sum(START, 1).max().store(NEXT_START);
    } else {
      code.load(AT).store(NEXT_START);
    }
    code.load(SEARCH).load(NEXT_START).load(AT).callSearch("requestNext", "(II)V");
    code.push(Batch.FUEL).store(FUEL);
    code.push(0).op(DUP).store(ClassCode.NEWEST);
    code.store(ClassCode.CASE);
    code.jump(nextRequest);
  }
}
