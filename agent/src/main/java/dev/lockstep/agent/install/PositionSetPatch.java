package dev.lockstep.agent.install;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.F_FULL;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.RETURN;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Spares a matcher's state, which is a set only by its type, the two arrays of the set's
 * constructor.
 */
final class PositionSetPatch extends Patch {
  PositionSetPatch(ClassVisitor next) {
    super(next, 1);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    return name.equals("<init>") && descriptor.equals("()V") ? new EarlyReturn(next) : next;
  }

  private final class EarlyReturn extends MethodVisitor {
    EarlyReturn(MethodVisitor next) {
      super(ASM9, next);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      if (owner.equals("java/lang/Object") && name.equals("<init>")) {
        countSite();
        Label isSet = new Label();
        super.visitVarInsn(ALOAD, 0);
        super.visitTypeInsn(INSTANCEOF, JdkInternals.MATCHER_STATE);
        super.visitJumpInsn(IFEQ, isSet);
        super.visitInsn(RETURN);
        super.visitLabel(isSet);
        super.visitFrame(F_FULL, 1, new Object[] {JdkInternals.POSITION_SET}, 0, null);
      }
    }
  }
}
