package dev.lockstep.agent.install;

import static dev.lockstep.agent.install.JdkInternals.BRIDGE;
import static dev.lockstep.agent.install.JdkInternals.PATTERN;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Brackets the private method that compiles a pattern. If an equal pattern is cached, it copies
 * that one's compiled form, which is every transient field, and returns; so each call of {@code
 * Pattern.compile} still gives an object of its own. Otherwise it compiles, and tells the bridge.
 */
final class PatternPatch extends Patch {
  /** The volatile field that publishes the others. */
  private static final String DONE = "compiled";

  private final Map<String, String> compiledFields = new LinkedHashMap<>();

  PatternPatch(ClassVisitor next) {
    super(next, 2);
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String descriptor, String signature, Object value) {
    if (name.equals(DONE) && descriptor.equals("Z")) {
      countSite();
    } else if ((access & (ACC_TRANSIENT | ACC_STATIC)) == ACC_TRANSIENT) {
      compiledFields.put(name, descriptor);
    }
    return super.visitField(access, name, descriptor, signature, value);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    return name.equals("compile") && descriptor.equals("()V") ? new Bracket(next) : next;
  }

  private final class Bracket extends MethodVisitor {
    Bracket(MethodVisitor next) {
      super(ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      countSite();
      Label notCached = new Label();
      callBridge("compiledEqual", "L" + PATTERN + ";");
      super.visitInsn(DUP);
      super.visitJumpInsn(IFNULL, notCached);
      super.visitVarInsn(ASTORE, 1);
      for (Map.Entry<String, String> field : compiledFields.entrySet()) {
        copy(field.getKey(), field.getValue());
      }
      copy(DONE, "Z");
      super.visitInsn(RETURN);
      super.visitLabel(notCached);
      super.visitFrame(F_SAME1, 0, null, 1, new Object[] {PATTERN});
      super.visitInsn(POP);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == RETURN) {
        callBridge("compiled", "V");
      }
      super.visitInsn(opcode);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 3, maxLocals + 1);
    }

    private void copy(String field, String descriptor) {
      super.visitVarInsn(ALOAD, 0);
      super.visitVarInsn(ALOAD, 1);
      super.visitFieldInsn(GETFIELD, PATTERN, field, descriptor);
      super.visitFieldInsn(PUTFIELD, PATTERN, field, descriptor);
    }

    private void callBridge(String method, String result) {
      super.visitVarInsn(ALOAD, 0);
      super.visitInsn(DUP);
      super.visitFieldInsn(GETFIELD, PATTERN, "flags", "I");
      super.visitMethodInsn(INVOKESTATIC, BRIDGE, method, "(L" + PATTERN + ";I)" + result, false);
    }
  }
}
