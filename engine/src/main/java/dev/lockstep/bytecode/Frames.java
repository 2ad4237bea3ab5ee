package dev.lockstep.bytecode;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IF_ICMPGT;
import static org.objectweb.asm.Opcodes.IF_ICMPLE;

import dev.lockstep.direct.Flow;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Where the generated code keeps its frames and registers, and how a failure finds its way. In a
 * small form all that can be is a local, so most searches allocate nothing. In a split one the
 * groups are in the search's slots, and its stack holds the state that passes between the methods,
 * then the other registers, and then the frames.
 */
final class Frames {
  /** The locals that pass between methods, in the order in which the stack holds them. */
  static final int[] SHARED = {
    ClassCode.CASE,
    ClassCode.AT,
    ClassCode.START,
    ClassCode.NEXT_START,
    ClassCode.LAST_START,
    ClassCode.NEWEST,
    ClassCode.HEIGHT
  };

  private static final int SPARE_STACK = 24;

  final boolean usesStack;

  private final ClassCode code;
  private final Form form;
  private final Flow flow;
  private final Methods methods;
  private final int[] saves;
  private final int[] firstLocal;
  private final @Nullable Label[] retries;
  private int localCount;

  Frames(ClassCode code, Form form, Flow flow, Methods methods) {
    this.code = code;
    this.form = form;
    this.flow = flow;
    this.methods = methods;
    saves = countSaves(form);
    firstLocal = new int[flow.bottom];
    retries = new Label[flow.bottom + 1];
    localCount = ClassCode.FIRST_FREE + (methods.isSplit ? 0 : form.registerCount);
    retries[flow.bottom] = form.anchored ? methods.get(0).noMatch : new Label();
    caseOf(flow.bottom);
    boolean isAnyStacked = methods.isSplit;
    for (Step step : form.steps) {
      if (step.retries && flow.isReached(step)) {
        int size = fields(step, 0, 0).length;
        firstLocal[step.id] = localCount;
        localCount += isStacked(step) ? 0 : size;
        methods.get(methods.of(step.id)).pushes += Step.FRAME;
        isAnyStacked |= isStacked(step);
      }
    }
    usesStack = isAnyStacked;
  }

  /** By slot: how many steps write it, where one in a loop counts as two. */
  private static int[] countSaves(Form form) {
    int[] saves = new int[form.slotCount];
    int loopEnd = -1;
    for (Step step : form.steps) {
      loopEnd = step.op == Step.AGAIN ? Math.max(loopEnd, step.next.id) : loopEnd;
      if (step.op == Step.SAVE && step.register < saves.length) {
        saves[step.register] += step.id <= loopEnd ? 2 : 1;
      }
    }
    return saves;
  }

  /** Whether a step keeps a group that is set only once, so that its frame need hold nothing. */
  boolean keepsUnsetGroup(Step step) {
    return step.op == Step.KEEP && step.register < saves.length && saves[step.register] == 1;
  }

  int localCount() {
    return localCount;
  }

  /** Where the frames begin in the stack. */
  int firstHeight() {
    return methods.isSplit ? SHARED.length + form.registerCount - form.slotCount : 0;
  }

  ClassCode loadRegister(int register) {
    return methods.isSplit ? cell(register).op(IALOAD) : code.load(ClassCode.FIRST_FREE + register);
  }

  void storeRegister(int register, int fromLocal) {
    if (methods.isSplit) {
      cell(register).load(fromLocal).op(IASTORE);
    } else {
      code.load(fromLocal).store(ClassCode.FIRST_FREE + register);
    }
  }

  private ClassCode cell(int register) {
    return register < form.slotCount
        ? code.load(ClassCode.SLOTS).push(register)
        : code.load(ClassCode.STACK).push(SHARED.length + register - form.slotCount);
  }

  /** The code that pops a frame and goes on from it, in the frame's own method. */
  Label retry(int frame) {
    Label label = retries[frame];
    if (label == null) {
      label = new Label();
      retries[frame] = label;
    }
    return label;
  }

  private int caseOf(int frame) {
    return methods.caseFor(frame, retry(frame));
  }

  boolean isRetried(Step step) {
    return retries[step.id] != null;
  }

  /** Where a step goes if it fails before it has left a frame. */
  Label failure(Step step) {
    int frame = flow.newest(step);
    if (step.failsBackward) {
      return methods.retry(frame == Flow.UNKNOWN ? Methods.NEWEST_FRAME : caseOf(frame));
    }
    return frame == flow.bottom ? methods.current().noMatch : methods.reach(frame, retry(frame));
  }

  Label giveUp() {
    return methods.current().giveUp;
  }

  private boolean isStacked(Step step) {
    return methods.isSplit || step.keepsFrames;
  }

  /** The local that each int of a frame comes from and goes back to. */
  private int[] fields(Step step, int a, int b) {
    int own = step.op == Step.BRANCH ? 1 : keepsUnsetGroup(step) ? 0 : 2;
    int[] fields =
        Arrays.copyOf(new int[] {a, b}, flow.newest(step) == Flow.UNKNOWN ? own + 1 : own);
    Arrays.fill(fields, own, fields.length, ClassCode.NEWEST);
    return fields;
  }

  /** Makes room for this many more ints on the stack. */
  void reserve(int ints) {
    Label fits = new Label();
    code.sum(ClassCode.HEIGHT, ints).load(ClassCode.STACK).op(ARRAYLENGTH).jump(IF_ICMPLE, fits);
    code.load(ClassCode.SEARCH)
        .sum(ClassCode.HEIGHT, ints + SPARE_STACK)
        .callSearch("growStack", "(I)[I");
    code.out().visitVarInsn(ASTORE, ClassCode.STACK);
    code.bind(fits);
  }

  /** Gives up if the frames are more than the search may hold. */
  void limitHeight() {
    code.sum(ClassCode.HEIGHT, -firstHeight()).load(ClassCode.SEARCH);
    code.callRuns("maxStack", "(" + ClassCode.SEARCH_TYPE + ")I").jump(IF_ICMPGT, giveUp());
  }

  /** Leaves a step's frame, made of two locals, of which it may need fewer. */
  void push(Step step, int a, int b) {
    int[] fields = fields(step, a, b);
    if (step.keepsFrames && !methods.isSplit) {
      reserve(Step.FRAME);
    }
    for (int i = 0; i < fields.length; i++) {
      if (isStacked(step)) {
        code.load(ClassCode.STACK).sum(ClassCode.HEIGHT, i).load(fields[i]).op(IASTORE);
      } else {
        code.load(fields[i]).store(firstLocal[step.id] + i);
      }
    }
    // Frames in locals count too, so that the height is the interpreter's.
    code.increment(ClassCode.HEIGHT, usesStack ? Step.FRAME : 0);
    expose(step.id);
  }

  /** Begins the retry of a step's frame, by popping it into two locals. */
  void pop(Step step, int a, int b) {
    int[] fields = fields(step, a, b);
    code.bind(retry(step.id));
    code.increment(ClassCode.HEIGHT, usesStack ? -Step.FRAME : 0);
    for (int i = 0; i < fields.length; i++) {
      if (isStacked(step)) {
        code.load(ClassCode.STACK).sum(ClassCode.HEIGHT, i).op(IALOAD).store(fields[i]);
      } else {
        code.load(firstLocal[step.id] + i).store(fields[i]);
      }
    }
    expose(flow.newest(step));
  }

  /** Records that a frame is now the newest, if the switch will ever need to know. */
  private void expose(int frame) {
    if (frame != Flow.UNKNOWN && flow.isDispatched(frame)) {
      code.push(caseOf(frame)).store(ClassCode.NEWEST);
    }
  }

  void mark(Step step) {
    if (flow.newest(step) == Flow.UNKNOWN) {
      storeRegister(step.register, ClassCode.NEWEST);
    }
    if (usesStack) {
      storeRegister(step.register + 1, ClassCode.HEIGHT);
    }
  }

  void cut(Step step) {
    if (flow.marked(step) == Flow.UNKNOWN) {
      loadRegister(step.register).store(ClassCode.NEWEST);
    }
    expose(flow.marked(step));
    if (usesStack) {
      loadRegister(step.register + 1).store(ClassCode.HEIGHT);
    }
  }
}
