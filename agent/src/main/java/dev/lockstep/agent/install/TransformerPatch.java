package dev.lockstep.agent.install;

import static dev.lockstep.agent.install.JdkInternals.GUARD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Puts the guard around the one method through which the JVM calls every agent's transformers. */
final class TransformerPatch extends Patch {
  TransformerPatch(ClassVisitor next) {
    super(next, 1);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    return name.equals("transform") && descriptor.endsWith(")[B") ? new Guarded(next) : next;
  }

  private final class Guarded extends MethodVisitor {
    private final Label body = new Label();

    Guarded(MethodVisitor next) {
      super(ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      countSite();
      callGuard("enter");
      super.visitLabel(body);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == ARETURN) {
        callGuard("exit");
      }
      super.visitInsn(opcode);
    }

    /** The handler is declared last, so that the method's own come first. */
    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      Label handler = new Label();
      super.visitTryCatchBlock(body, handler, handler, null);
      super.visitLabel(handler);
      super.visitFrame(F_FULL, 0, null, 1, new Object[] {"java/lang/Throwable"});
      callGuard("exit");
      super.visitInsn(ATHROW);
      super.visitMaxs(maxStack, maxLocals);
    }

    private void callGuard(String method) {
      super.visitMethodInsn(INVOKESTATIC, GUARD, method, "()V", false);
    }
  }
}
