package dev.lockstep.bytecode;

import static dev.lockstep.bytecode.ClassCode.A;
import static dev.lockstep.bytecode.ClassCode.AT;
import static dev.lockstep.bytecode.ClassCode.B;
import static dev.lockstep.bytecode.ClassCode.END;
import static dev.lockstep.bytecode.ClassCode.UNIT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IF_ICMPEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.lockstep.direct.Flow;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Runner;
import dev.lockstep.direct.Step;
import dev.lockstep.search.InputKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Writes the steps of a form, in the order in which they run. */
final class StepWriter {
  /** Each unit that is compared in line uses up some of the JIT's allowance for inlining. */
  private static final int MAX_INLINE_TEXT = 6;

  private static final int MIN_SWITCH_BRANCHES = 6;
  private static final int MAX_SWITCH_BRANCHES = 128;

  private final ClassCode code;
  private final Form form;
  private final Flow flow;
  private final Membership tests;
  private final Frames frames;
  private final Entries entries;
  private final RunWriter runs;
  private final LookWriter looks;
  private final SearchWriter search;
  private final Methods methods;
  private final SwitchWriter switches;
  private final List<MethodVisitor> bodies = new ArrayList<>();
  private final boolean[] isInSwitch;

  StepWriter(ClassCode code, Form form, boolean longMethods) {
    this.code = code;
    this.form = form;
    this.flow = new Flow(form);
    this.methods = new Methods(form, flow, longMethods);
    this.tests = new Membership(code);
    this.frames = new Frames(code, form, flow, methods);
    this.entries = new Entries(code, form, methods);
    this.runs = new RunWriter(code, tests, frames, entries, new Strides(code, form));
    this.looks = new LookWriter(code, tests, frames, entries);
    this.search = new SearchWriter(code, form, methods, tests, frames, entries, new Label());
    this.switches = new SwitchWriter(code, methods, frames);
    this.isInSwitch = new boolean[form.steps.length];
  }

  boolean isSplit() {
    return methods.isSplit;
  }

  /** Writes the code's current method and any more that it needs, and returns the largest size. */
  int write(ClassVisitor target) {
    search.begin();
    if (methods.isSplit) {
      switches.callInTurn();
      code.end(frames.localCount());
      for (int i = 0; i < methods.count(); i++) {
        bodies.add(target.visitMethod(ACC_FINAL, ClassCode.partName(i), ClassCode.RUN, null, null));
        bodies.get(i).visitCode();
        select(i);
        search.setLocals();
        switches.takeOver();
      }
    } else {
      bodies.add(code.out());
      code.jump(methods.current().dispatch);
    }
    select(0);
    if (!form.anchored) {
      search.nextStart();
    }
    for (int id = form.steps.length - 1; id >= 0; id--) {
      if (flow.isReached(form.steps[id])) {
        select(methods.of(id));
        write(form.steps[id]);
      }
    }
    writeForwardRetries();
    int largest = 0;
    for (int i = 0; i < methods.count(); i++) {
      select(i);
      if (methods.current().reachesMatch) {
        Step match = form.steps[0];
        code.bind(methods.current().match);
        code.increment(ClassCode.FUEL, -match.toll);
        match(match);
      }
      switches.finish(i);
      largest = Math.max(largest, code.end(frames.localCount()));
    }
    return largest;
  }

  private void select(int method) {
    methods.select(method);
    code.moveTo(bodies.get(method));
  }

  // From the last step to the first, since a retry may fail in turn to an older frame.
  private void writeForwardRetries() {
    for (Step step : form.steps) {
      select(methods.of(step.id));
      if (step.op == Step.BRANCH && frames.isRetried(step)) {
        frames.pop(step, AT, B);
        code.increment(ClassCode.FUEL, -Fuel.BRANCH);
        entries.goTo(step.alt, false);
      } else if (step.op == Step.KEEP && frames.isRetried(step)) {
        frames.pop(step, A, B);
        if (frames.keepsUnsetGroup(step)) {
          code.push(-1).op(DUP).store(A);
          code.store(B);
        }
        frames.storeRegister(step.register, A);
        frames.storeRegister(step.register + 1, B);
        code.jump(frames.failure(step));
      }
    }
  }

  private void write(Step step) {
    switch (step.op) {
      case Step.MATCH -> {
        entries.begin(step, false);
        match(step);
      }
      case Step.CHAR -> character(step);
      case Step.TEXT -> text(step);
      case Step.COPY -> copy(step);
      case Step.RUN -> runs.greedy(step);
      case Step.LAZY_RUN -> runs.lazy(step);
      case Step.BACK -> runs.back(step);
      case Step.BRANCH -> branch(step);
      case Step.AGAIN -> again(step);
      case Step.ANCHOR -> looks.anchor(step);
      case Step.AHEAD -> looks.ahead(step);
      case Step.BEHIND -> looks.behind(step);
      case Step.FAIL -> {
        entries.begin(step, false);
        code.jump(frames.failure(step));
      }
      default -> onRegister(step);
    }
  }

  private void match(Step step) {
    search.match(step);
    if (!code.fillsBatch) {
      switches.leave(Runner.MATCH);
    }
  }

  private void character(Step step) {
    Label failure = frames.failure(step);
    if (!entries.begin(step, entries.mayHavePeeked(step))) {
      code.jumpIf(AT, IF_ICMPGE, END, failure);
      code.read(0).store(UNIT);
    }
    tests.member(step, true, failure);
    entries.goTo(step.next, false);
  }

  private void text(Step step) {
    Label failure = frames.failure(step);
    String text = step.text;
    int compared = 0;
    if (entries.begin(step, false)) {
      code.jumpIfUnit(IF_ICMPNE, text.charAt(compared++), failure);
    }
    code.difference(END, AT).push(text.length()).jump(IF_ICMPLT, failure);
    for (; compared < (text.length() <= MAX_INLINE_TEXT ? text.length() : 2); compared++) {
      code.read(compared).push(text.charAt(compared)).jump(IF_ICMPNE, failure);
    }
    if (compared < text.length()) {
      code.increment(ClassCode.FUEL, -text.length() / Step.UNITS_PER_COMPARISON);
      if (code.kind == InputKind.STRING) {
        code.load(ClassCode.INPUT).constant(text).load(AT);
        code.call("java/lang/String", "startsWith", "(Ljava/lang/String;I)Z").jump(IFEQ, failure);
      } else {
        code.text().load(AT).constant(text);
        code.callRuns("common", "(" + ClassCode.TEXT_TYPE + "ILjava/lang/String;)I");
        code.push(text.length()).jump(IF_ICMPNE, failure);
      }
    }
    code.increment(AT, text.length());
    entries.goTo(step.next, false);
  }

  private void copy(Step step) {
    entries.begin(step, false);
    Label failure = frames.failure(step);
    Label compare = new Label();
    Label differs = new Label();
    if (!Objects.requireNonNull(step.reference).folding().ignoresCase()) {
      // Most tries fail at the first unit, which takes no call if that is ASCII.
      frames.loadRegister(step.register).store(A);
      code.load(A).jump(IFLT, compare);
      code.load(A);
      frames.loadRegister(step.register + 1).jump(IF_ICMPGE, compare);
      code.jumpIf(AT, IF_ICMPGE, END, failure);
      code.readAt(A).store(B);
      code.load(B).push(0x80).jump(IF_ICMPGE, compare);
      code.read(0).load(B).jump(IF_ICMPNE, failure);
      code.bind(compare);
    }
    code.constant(step).text();
    frames.loadRegister(step.register);
    frames.loadRegister(step.register + 1).load(AT).load(END);
    code.callRuns("copy", "(" + ClassCode.STEP_TYPE + ClassCode.TEXT_TYPE + "IIII)I").store(A);
    code.load(A).jump(IFLT, differs);
    code.load(ClassCode.FUEL).difference(A, AT).op(ISUB).store(ClassCode.FUEL);
    code.load(A).store(AT);
    entries.goTo(step.next, false);
    code.bind(differs);
    code.load(ClassCode.FUEL).sum(A, 1).load(AT).op(IADD).op(IADD).store(ClassCode.FUEL);
    code.jump(failure);
  }

  private void branch(Step step) {
    entries.begin(step, true);
    if (!isInSwitch[step.id]) {
      switchOnUnit(step);
    }
    tests.opens(step.guard, entries.of(step.alt, true));
    if (step.retries) {
      frames.push(step, AT, B);
    }
    entries.goTo(step.next, true);
  }

  /** In a long chain of branches, jumps to the first that an ASCII unit opens. */
  private void switchOnUnit(Step head) {
    List<Step> chain = new ArrayList<>();
    Step last = head;
    for (; last.op == Step.BRANCH && chain.size() < MAX_SWITCH_BRANCHES; last = last.alt) {
      if (last.toll > 0 && !chain.isEmpty()) {
        break;
      }
      chain.add(last);
    }
    if (chain.size() < MIN_SWITCH_BRANCHES - 1) {
      return;
    }
    Label inTurn = new Label();
    Label[] targets = new Label[0x80];
    int first = 0x7F;
    int end = 0;
    for (int unit = 0; unit < targets.length; unit++) {
      int index = 0;
      while (index < chain.size() && !chain.get(index).guard.allows(unit)) {
        index++;
      }
      targets[unit] =
          index == 0 ? inTurn : entries.of(index < chain.size() ? chain.get(index) : last, true);
      first = index < chain.size() ? Math.min(first, unit) : first;
      end = index < chain.size() ? unit + 1 : end;
    }
    for (Step member : chain) {
      isInSwitch[member.id] = true;
    }
    if (first < end) {
      code.jumpIfUnit(IF_ICMPGE, targets.length, inTurn);
      Label[] used = Arrays.copyOfRange(targets, first, end);
      code.load(UNIT).out().visitTableSwitchInsn(first, end - 1, entries.of(last, true), used);
      code.bind(inTurn);
    }
  }

  private void again(Step step) {
    entries.begin(step, false);
    if (step.limitsStack) {
      frames.limitHeight();
    }
    switches.burn(Fuel.ITERATION);
    if (flow.hasSideEntry(step) || !methods.isHere(step.next.id)) {
      code.jump(methods.detour(entries.caseFor(step.next)));
    } else {
      switches.reserve();
      entries.goTo(step.next, false);
    }
  }

  private void onRegister(Step step) {
    boolean hasPeeked =
        entries.begin(step, false) && step.op != Step.RETURN && step.op != Step.TO_END;
    int register = step.register;
    switch (step.op) {
      case Step.SAVE -> frames.storeRegister(register, AT);
      case Step.TO_END -> code.load(END).store(AT);
      case Step.RETURN -> frames.loadRegister(register).store(AT);
      case Step.KEEP -> {
        if (!frames.keepsUnsetGroup(step)) {
          frames.loadRegister(register).store(A);
          frames.loadRegister(register + 1).store(B);
        }
        frames.push(step, A, B);
      }
      case Step.ZERO -> {
        code.push(0).store(A);
        frames.storeRegister(register, A);
      }
      case Step.UNSET -> {
        code.push(-1).store(A);
        frames.storeRegister(register, A);
        frames.storeRegister(register + 1, A);
      }
      case Step.COUNT -> {
        frames.loadRegister(register).push(1).op(IADD).store(A);
        frames.storeRegister(register, A);
        frames.storeRegister(register + 1, AT);
      }
      case Step.IF_BELOW ->
          frames
              .loadRegister(register)
              .push(step.max)
              .jump(IF_ICMPGE, entries.of(step.alt, hasPeeked));
      case Step.IF_MOVED ->
          frames.loadRegister(register).load(AT).jump(IF_ICMPEQ, entries.of(step.alt, hasPeeked));
      case Step.MARK -> frames.mark(step);
      case Step.CUT -> frames.cut(step);
      default -> throw new IllegalArgumentException("Unknown step " + step.op);
    }
    entries.goTo(step.next, hasPeeked);
  }
}
