package dev.lockstep.bytecode;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.lockstep.direct.Batch;
import dev.lockstep.direct.Form;
import dev.lockstep.direct.Fuel;
import dev.lockstep.direct.Runner;
import dev.lockstep.search.InputKind;
import dev.lockstep.text.Heap;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Turns a form into a hidden class, which unloads with its pattern. No text of the pattern goes
 * into the class: its literals and tables are handed over as objects.
 */
public final class Generator {
  /** HotSpot never compiles a longer method. */
  private static final int MAX_METHOD_BYTES = 8_000;

  /** A match of a larger form takes too long to gain from a batch. */
  private static final int MAX_BATCHED_BYTES = 3_000;

  private static final String RUNNER = Type.getInternalName(Runner.class);
  private static final String CONSTRUCTOR = "(" + Type.getDescriptor(Fuel.class) + ")V";

  /** For the classes of live patterns, which compete for the JIT: about a thousand of them. */
  private static final CodeBudget IN_USE = new CodeBudget(4 << 20);

  /** For those and the dead ones. It is large enough to make the JVM look for classes to unload. */
  private static final CodeBudget LOADED = new CodeBudget(32 << 20);

  // Set where classes cannot be defined, as in a native image.
  private static volatile boolean isUnavailable;

  private final byte[] classFile;
  private final List<Object> constants;

  private Generator(byte[] classFile, List<Object> constants) {
    this.classFile = classFile;
    this.constants = constants;
  }

  /** Writes the class for a kind of text with plain bounds, or returns null if it is too large. */
  public static @Nullable Generator of(Form form, int kind, boolean longMethods) {
    if (isUnavailable
        || form.steps.length > Form.MAX_GENERATED_STEPS
        || form.registerCount > Form.MAX_GENERATED_STEPS) {
      return null;
    }
    form.dropNeedlessChecks();
    ClassWriter writer = new ClassWriter(0);
    writer.visit(V17, ACC_FINAL | ACC_SUPER, ClassCode.CLASS, null, RUNNER, null);
    List<Object> constants = new ArrayList<>();
    ClassCode run =
        new ClassCode(open(writer, ACC_PUBLIC, "run", ClassCode.RUN), kind, constants, false);
    StepWriter steps = new StepWriter(run, form, longMethods);
    int size = steps.write(writer);
    if (size > MAX_METHOD_BYTES) {
      return null;
    } else if (kind == InputKind.STRING
        && !steps.isSplit()
        && size <= MAX_BATCHED_BYTES
        && Batch.suits(form)) {
      // A method of its own, since the loop around it would slow the code for a single request.
      MethodVisitor fill = open(writer, ACC_PUBLIC, "fill", ClassCode.FILL);
      new StepWriter(new ClassCode(fill, kind, constants, true), form, longMethods).write(writer);
      method(writer, ACC_PUBLIC, "fillsBatches", "()Z", kind).push(1).op(IRETURN).end(1);
    }
    writeConstructor(writer, kind);
    writeInitializer(writer, kind, constants);
    return new Generator(writer.toByteArray(), constants);
  }

  private static ClassCode method(
      ClassWriter writer, int access, String name, String descriptor, int kind) {
    return new ClassCode(open(writer, access, name, descriptor), kind, List.of(), false);
  }

  private static MethodVisitor open(
      ClassWriter writer, int access, String name, String descriptor) {
    MethodVisitor method = writer.visitMethod(access, name, descriptor, null, null);
    method.visitCode();
    return method;
  }

  private static void writeConstructor(ClassWriter writer, int kind) {
    MethodVisitor out = method(writer, ACC_PRIVATE, "<init>", CONSTRUCTOR, kind).out();
    out.visitVarInsn(ALOAD, 0);
    out.visitVarInsn(ALOAD, 1);
    out.visitMethodInsn(INVOKESPECIAL, RUNNER, "<init>", CONSTRUCTOR, false);
    out.visitInsn(RETURN);
    out.visitMaxs(2, 2);
  }

  /**
   * The class data is an array of the constants and then the fuel. The initializer puts an instance
   * in the fuel's place, which spares a new JVM the set-up of reflection.
   */
  private static void writeInitializer(ClassWriter writer, int kind, List<Object> constants) {
    ClassCode code = method(writer, ACC_STATIC, "<clinit>", "()V", kind);
    MethodVisitor out = code.out();
    String lookup = "Ljava/lang/invoke/MethodHandles$Lookup;";
    code.callStatic("java/lang/invoke/MethodHandles", "lookup", "()" + lookup);
    out.visitLdcInsn("_");
    out.visitLdcInsn(Type.getType(Object[].class));
    String descriptor = "(" + lookup + "Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;";
    code.callStatic("java/lang/invoke/MethodHandles", "classData", descriptor);
    out.visitTypeInsn(CHECKCAST, "[Ljava/lang/Object;");
    out.visitVarInsn(ASTORE, 0);
    for (int i = 0; i < constants.size(); i++) {
      Class<?> type = constants.get(i).getClass();
      int access = ACC_PRIVATE | ACC_STATIC | ACC_FINAL;
      writer
          .visitField(access, ClassCode.field(i), Type.getDescriptor(type), null, null)
          .visitEnd();
      loadData(code, i, type);
      out.visitFieldInsn(PUTSTATIC, ClassCode.CLASS, ClassCode.field(i), Type.getDescriptor(type));
    }
    out.visitVarInsn(ALOAD, 0);
    code.push(constants.size());
    out.visitTypeInsn(NEW, ClassCode.CLASS);
    code.op(DUP);
    loadData(code, constants.size(), Fuel.class);
    out.visitMethodInsn(INVOKESPECIAL, ClassCode.CLASS, "<init>", CONSTRUCTOR, false);
    code.op(AASTORE).op(RETURN);
    code.end(1);
  }

  private static void loadData(ClassCode code, int index, Class<?> type) {
    code.out().visitVarInsn(ALOAD, 0);
    code.push(index).op(AALOAD).out().visitTypeInsn(CHECKCAST, Type.getInternalName(type));
  }

  /** The heap that the class will hold. */
  public long heapBytes() {
    long bytes = 16 * Heap.OBJECT + 2 * Heap.references(constants.size() + 1L);
    for (Object constant : constants) {
      bytes += constant instanceof byte[] table ? Heap.array(table.length, 1) : 0;
    }
    return bytes;
  }

  /** Whether the JVM's budget for generated code may have room. */
  public static boolean hasRoom() {
    return IN_USE.hasRoom() && LOADED.hasRoom();
  }

  /** Loads the class. Null if the JVM has no room for it, or cannot define classes. */
  public @Nullable Runner load(Fuel fuel) {
    Object[] data = constants.toArray(new Object[constants.size() + 1]);
    data[constants.size()] = fuel;
    try {
      return define(data);
    } catch (VerifyError | ClassFormatError fault) {
      assert false : fault;
    } catch (VirtualMachineError noMemoryOrStack) {
      return null;
    } catch (IllegalAccessException | RuntimeException | Error unsupported) {
      isUnavailable = true;
    }
    return null;
  }

  private @Nullable Runner define(Object[] data) throws IllegalAccessException {
    synchronized (Generator.class) {
      if (!hasRoom()) {
        return null;
      }
      MethodHandles.lookup().defineHiddenClassWithClassData(classFile, data, true);
      Runner runner = (Runner) data[constants.size()];
      // The class outlives its pattern until it is unloaded, and must not keep the runner alive.
      data[constants.size()] = "";
      IN_USE.charge(runner, classFile.length);
      LOADED.charge(runner.getClass(), classFile.length);
      return runner;
    }
  }
}
