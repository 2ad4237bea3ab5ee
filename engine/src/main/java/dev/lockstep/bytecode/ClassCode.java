package dev.lockstep.bytecode;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.TOP;

import dev.lockstep.direct.Batch;
import dev.lockstep.direct.Opening;
import dev.lockstep.direct.Runs;
import dev.lockstep.direct.Step;
import dev.lockstep.search.InputKind;
import dev.lockstep.search.Search;
import dev.lockstep.text.Text;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * The class that is being written: its constants, its methods' fixed locals, and words for code.
 */
final class ClassCode {
  // Names come from the classes themselves, since a build may have moved them to another package.
  static final String CLASS = ClassCode.class.getPackageName().replace('.', '/') + "/Generated";
  static final String SEARCH_TYPE = Type.getDescriptor(Search.class);
  static final String TEXT_TYPE = Type.getDescriptor(Text.class);
  static final String STEP_TYPE = Type.getDescriptor(Step.class);

  /** The descriptor of every method that runs steps. */
  static final String RUN = "(" + SEARCH_TYPE + "I)I";

  /** The same for the one that fills a batch. Only it has a value for {@link #BATCH}. */
  static final String FILL = "(" + SEARCH_TYPE + "I[I)I";

  static final int SEARCH = 1;
  static final int FUEL = 2;
  static final int BATCH = 3;
  static final int INPUT = 4;
  static final int STACK = 5;
  static final int SLOTS = 6;
  static final int END = 7;
  static final int AT = 8;

  /** The unit at {@link #AT}, or {@link Opening#END}, wherever the code has peeked. */
  static final int UNIT = 9;

  static final int START = 10;
  static final int NEXT_START = 11;
  static final int LAST_START = 12;

  /** The case of the switch that belongs to the newest frame, and the case to go to. */
  static final int NEWEST = 13;

  static final int CASE = 14;
  static final int HEIGHT = 15;

  /** The two ints of a frame on their way in or out, and otherwise free to use. */
  static final int A = 16;

  static final int B = 17;

  /** Where in the batch the next match goes. */
  static final int CELL = 18;

  static final int FIRST_FREE = 19;

  private static final int MAX_OPERANDS = 8;

  /** The {@link InputKind} of input that it reads. */
  final int kind;

  /** The values of the class's static fields. */
  final List<Object> constants;

  /** Whether the method goes on from match to match, and gives up where another would ask. */
  final boolean fillsBatch;

  private MethodVisitor method;

  // Held back, since a jump to the very next instruction need not be written.
  private @Nullable Label pendingJump;

  ClassCode(MethodVisitor method, int kind, List<Object> constants, boolean fillsBatch) {
    this.method = method;
    this.kind = kind;
    this.constants = constants;
    this.fillsBatch = fillsBatch;
  }

  /** Goes on in another method. */
  void moveTo(MethodVisitor other) {
    out();
    method = other;
  }

  static String partName(int index) {
    return "part" + index;
  }

  MethodVisitor out() {
    if (pendingJump != null) {
      method.visitJumpInsn(GOTO, pendingJump);
      pendingJump = null;
    }
    return method;
  }

  @SuppressWarnings("ReferenceEquality") // A label is its identity.
  void bind(Label label) {
    pendingJump = pendingJump == label ? null : pendingJump;
    out().visitLabel(label);
    method.visitFrame(F_SAME, 0, null, 0, null);
  }

  /**
   * Declares the types of the locals, once all are set. They never change, so every label shares
   * this stack map, and ASM need not work any out.
   */
  void declareLocals(int count) {
    Object[] types = new Object[count];
    Arrays.fill(types, INTEGER);
    types[0] = CLASS;
    types[SEARCH] = Type.getInternalName(Search.class);
    types[BATCH] = fillsBatch ? "[I" : TOP;
    types[INPUT] = inputClass();
    types[STACK] = "[I";
    types[SLOTS] = "[I";
    out().visitFrame(F_FULL, count, types, 0, null);
  }

  String inputClass() {
    if (kind == InputKind.UTF8) {
      return Type.getInternalName(Text.class);
    }
    return kind == InputKind.STRING ? "java/lang/String" : "java/lang/CharSequence";
  }

  /** Ends the current method, and returns its size. */
  int end(int localCount) {
    Label end = new Label();
    out().visitLabel(end);
    method.visitMaxs(MAX_OPERANDS, localCount);
    return end.getOffset();
  }

  Label here() {
    Label label = new Label();
    bind(label);
    return label;
  }

  void jump(Label label) {
    out();
    pendingJump = label;
  }

  void jump(int opcode, Label label) {
    out().visitJumpInsn(opcode, label);
  }

  /** Jumps if two locals compare so. */
  void jumpIf(int left, int opcode, int right, Label label) {
    load(left).load(right).jump(opcode, label);
  }

  /** Jumps if the peeked unit and a number compare so. */
  void jumpIfUnit(int opcode, int value, Label label) {
    load(UNIT).push(value).jump(opcode, label);
  }

  ClassCode op(int opcode) {
    out().visitInsn(opcode);
    return this;
  }

  ClassCode load(int local) {
    out()
        .visitVarInsn(local == SEARCH || (local >= BATCH && local <= SLOTS) ? ALOAD : ILOAD, local);
    return this;
  }

  void store(int local) {
    out().visitVarInsn(ISTORE, local);
  }

  void increment(int local, int by) {
    if (by != (short) by) {
      load(local).push(by).op(IADD).store(local);
    } else if (by != 0) {
      out().visitIincInsn(local, by);
    }
  }

  ClassCode push(int value) {
    if (value >= -1 && value <= 5) {
      op(ICONST_0 + value);
    } else if (value == (short) value) {
      out().visitIntInsn(value == (byte) value ? BIPUSH : SIPUSH, value);
    } else {
      out().visitLdcInsn(value);
    }
    return this;
  }

  /** Pushes a local plus a number. */
  ClassCode sum(int local, int plus) {
    return plus == 0 ? load(local) : load(local).push(plus).op(IADD);
  }

  ClassCode difference(int local, int minusLocal) {
    return load(local).load(minusLocal).op(ISUB);
  }

  /** Pushes an object from a static final field, which the JIT takes for a constant. */
  ClassCode constant(Object value) {
    int index = constants.indexOf(value);
    if (index < 0) {
      index = constants.size();
      constants.add(value);
    }
    out().visitFieldInsn(GETSTATIC, CLASS, field(index), Type.getDescriptor(value.getClass()));
    return this;
  }

  static String field(int index) {
    return "constant" + index;
  }

  ClassCode callStatic(String owner, String name, String descriptor) {
    out().visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
    return this;
  }

  ClassCode call(String owner, String name, String descriptor) {
    out().visitMethodInsn(INVOKEVIRTUAL, owner, name, descriptor, false);
    return this;
  }

  ClassCode callSearch(String name, String descriptor) {
    return call(Type.getInternalName(Search.class), name, descriptor);
  }

  ClassCode callBatch(String name, String descriptor) {
    return callStatic(Type.getInternalName(Batch.class), name, descriptor);
  }

  ClassCode callText(String name, String descriptor) {
    return call(Type.getInternalName(Text.class), name, descriptor);
  }

  ClassCode callRuns(String name, String descriptor) {
    return callStatic(Type.getInternalName(Runs.class), name, descriptor);
  }

  ClassCode min() {
    return callStatic("java/lang/Math", "min", "(II)I");
  }

  ClassCode max() {
    return callStatic("java/lang/Math", "max", "(II)I");
  }

  ClassCode text() {
    return load(SEARCH).callSearch("text", "()" + TEXT_TYPE);
  }

  ClassCode regionStart() {
    return load(SEARCH).callSearch("regionStart", "()I");
  }

  /** Pushes the unit at a distance from the position. */
  ClassCode read(int distance) {
    return load(INPUT).sum(AT, distance).unit();
  }

  /** Pushes the unit at the position that a local holds. */
  ClassCode readAt(int local) {
    return load(INPUT).load(local).unit();
  }

  private ClassCode unit() {
    if (kind == InputKind.CHARS) {
      out().visitMethodInsn(INVOKEINTERFACE, "java/lang/CharSequence", "charAt", "(I)C", true);
      return this;
    }
    return kind == InputKind.UTF8
        ? callText("unit", "(I)I")
        : call("java/lang/String", "charAt", "(I)C");
  }

  void peek() {
    Label done = new Label();
    push(Opening.END).store(UNIT);
    jumpIf(AT, IF_ICMPGE, END, done);
    read(0).store(UNIT);
    bind(done);
  }

  /** The lowest unit that may be the second or a later one of a character. */
  int firstTrailingUnit() {
    return kind == InputKind.UTF8 ? 0x80 : Character.MIN_LOW_SURROGATE;
  }
}
