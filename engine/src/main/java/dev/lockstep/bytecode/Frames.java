package dev.lockstep.bytecode;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;

import dev.lockstep.direct.Form;
import dev.lockstep.direct.Step;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Where the generated code keeps its frames and registers, and how a failure finds its way. All
 * that can be is a local of the method, so most searches allocate nothing.
 */
final class Frames {
  // Every local is alive at the switch, and many more than this slow the JIT and its code.
  private static final int MAX_FRAMES_IN_LOCALS = 16;
  private static final int MAX_SLOTS_IN_LOCALS = 24;

  private static final int FIRST_STACK = 24;

  final Label giveUp = new Label();
  final Label noMatch = new Label();
  final Label dispatch = new Label();

  /** Where the switch leads. Case 0 is the bottom frame. */
  final List<Label> cases = new ArrayList<>();

  final boolean usesStack;
  final boolean slotsAreLocals;

  private final Code code;
  private final Form form;
  private final Flow flow;
  private final boolean stacksAll;
  private final int[] caseOf;
  private final int[] firstLocal;
  private final @Nullable Label[] retries;

  // By frame, and last for an unknown one: the code that sends a failure to the switch.
  private final @Nullable Label[] detours;
  private int localCount;

  Frames(Code code, Form form, Flow flow) {
    this.code = code;
    this.form = form;
    this.flow = flow;
    int count = 0;
    boolean piles = false;
    for (Step step : form.steps) {
      count += step.retries ? 1 : 0;
      piles |= step.retries && step.piles;
    }
    stacksAll = count > MAX_FRAMES_IN_LOCALS;
    usesStack = stacksAll || piles;
    slotsAreLocals = form.slotCount <= MAX_SLOTS_IN_LOCALS;
    caseOf = new int[flow.bottom + 1];
    firstLocal = new int[flow.bottom];
    retries = new Label[flow.bottom + 1];
    detours = new Label[flow.bottom + 2];
    localCount = local(form.registerCount);
    retries[flow.bottom] = form.anchored ? noMatch : new Label();
    addCase(retry(flow.bottom));
    for (Step step : form.steps) {
      if (step.retries && flow.isReached(step)) {
        caseOf[step.id] = flow.isDispatched(step.id) ? addCase(retry(step.id)) : 0;
        firstLocal[step.id] = localCount;
        localCount += isStacked(step) ? 0 : size(step);
      }
    }
  }

  int localCount() {
    return localCount;
  }

  int addCase(Label target) {
    cases.add(target);
    return cases.size() - 1;
  }

  private int local(int register) {
    return Code.FIRST_FREE + register - (slotsAreLocals ? 0 : form.slotCount);
  }

  Code loadRegister(int register) {
    return slotsAreLocals || register >= form.slotCount
        ? code.load(local(register))
        : code.load(Code.SLOTS).push(register).op(IALOAD);
  }

  void storeRegister(int register, int fromLocal) {
    if (slotsAreLocals || register >= form.slotCount) {
      code.load(fromLocal).store(local(register));
    } else {
      code.load(Code.SLOTS).push(register).load(fromLocal).op(IASTORE);
    }
  }

  /** The local of a register that is no slot. */
  int counter(int register) {
    return local(register);
  }

  /** The code that pops a frame and goes on from it. */
  Label retry(int frame) {
    Label label = retries[frame];
    if (label == null) {
      label = new Label();
      retries[frame] = label;
    }
    return label;
  }

  boolean isRetried(Step step) {
    return retries[step.id] != null;
  }

  /** Where a step goes if it fails before it has left a frame. */
  Label failure(Step step) {
    int frame = flow.newest(step);
    boolean isBottom = frame == flow.bottom;
    if (frame != Flow.UNKNOWN && (isBottom ? form.anchored : goesForward(form.steps[frame]))) {
      return retry(frame);
    }
    int index = frame == Flow.UNKNOWN ? detours.length - 1 : frame;
    Label detour = detours[index];
    if (detour == null) {
      detour = new Label();
      detours[index] = detour;
    }
    return detour;
  }

  private static boolean goesForward(Step frame) {
    return frame.op == Step.BRANCH || frame.op == Step.KEEP;
  }

  void writeDetours() {
    for (int frame = 0; frame < detours.length; frame++) {
      Label detour = detours[frame];
      if (detour != null) {
        code.bind(detour);
        (frame > flow.bottom ? code.load(Code.NEWEST) : code.push(caseOf[frame])).store(Code.CASE);
        code.jump(dispatch);
      }
    }
  }

  private boolean isStacked(Step step) {
    return stacksAll || step.piles;
  }

  private int size(Step step) {
    return (step.op == Step.BRANCH ? 1 : 2) + (flow.newest(step) == Flow.UNKNOWN ? 1 : 0);
  }

  /** The local that each int of a frame comes from and goes back to. */
  private int[] fields(Step step, int a, int b) {
    return new int[] {a, step.op == Step.BRANCH ? Code.NEWEST : b, Code.NEWEST};
  }

  /** Leaves a step's frame, made of two locals; a branch has only the first. */
  void push(Step step, int a, int b) {
    int size = size(step);
    int[] fields = fields(step, a, b);
    if (isStacked(step)) {
      Label fits = new Label();
      code.sum(Code.HEIGHT, size).load(Code.STACK).op(ARRAYLENGTH).jump(IF_ICMPLE, fits);
      code.load(Code.SEARCH).sum(Code.HEIGHT, FIRST_STACK).callSearch("growStack", "(I)[I");
      code.out().visitVarInsn(ASTORE, Code.STACK);
      code.load(Code.STACK).jump(IFNULL, giveUp);
      code.bind(fits);
    }
    for (int i = 0; i < size; i++) {
      if (isStacked(step)) {
        code.load(Code.STACK).sum(Code.HEIGHT, i).load(fields[i]).op(IASTORE);
      } else {
        code.load(fields[i]).store(firstLocal[step.id] + i);
      }
    }
    if (isStacked(step)) {
      code.increment(Code.HEIGHT, size);
    }
    expose(step.id);
  }

  /** Begins the retry of a step's frame, by popping it into two locals. */
  void pop(Step step, int a, int b) {
    int size = size(step);
    int[] fields = fields(step, a, b);
    code.bind(retry(step.id));
    if (isStacked(step)) {
      code.increment(Code.HEIGHT, -size);
    }
    for (int i = 0; i < size; i++) {
      if (isStacked(step)) {
        code.load(Code.STACK).sum(Code.HEIGHT, i).op(IALOAD).store(fields[i]);
      } else {
        code.load(firstLocal[step.id] + i).store(fields[i]);
      }
    }
    expose(flow.newest(step));
  }

  /** Records that a frame is now the newest, if the switch will ever need to know. */
  void expose(int frame) {
    if (frame != Flow.UNKNOWN && flow.isDispatched(frame)) {
      code.push(caseOf[frame]).store(Code.NEWEST);
    }
  }

  void mark(Step step) {
    if (flow.newest(step) == Flow.UNKNOWN) {
      storeRegister(step.register, Code.NEWEST);
    }
    if (usesStack) {
      storeRegister(step.register + 1, Code.HEIGHT);
    }
  }

  void cut(Step step) {
    if (flow.marked(step) == Flow.UNKNOWN) {
      loadRegister(step.register).store(Code.NEWEST);
    }
    expose(flow.marked(step));
    if (usesStack) {
      loadRegister(step.register + 1).store(Code.HEIGHT);
    }
  }
}
