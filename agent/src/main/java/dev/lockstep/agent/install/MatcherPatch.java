package dev.lockstep.agent.install;

import static dev.lockstep.agent.install.Internals.BRIDGE;
import static dev.lockstep.agent.install.Internals.MATCHER;
import static dev.lockstep.agent.install.Internals.NODE;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;

/**
 * Sends a matcher's two calls of a root node, and its two reads of an end flag, to the bridge. Each
 * is one instruction for another with the same operands, so all else stays the JDK's own code.
 */
final class MatcherPatch extends Patch {
  private static final String SEARCH = "(L" + NODE + ";L" + MATCHER + ";ILjava/lang/CharSequence;)Z";

  MatcherPatch(ClassVisitor next) {
    super(next, 4);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    return switch (name + descriptor) {
      case "search(I)Z" -> new Redirect(next, "find");
      case "match(II)Z", "hitEnd()Z", "requireEnd()Z" -> new Redirect(next, name);
      default -> next;
    };
  }

  private final class Redirect extends MethodVisitor {
    private final String target;

    Redirect(MethodVisitor next, String target) {
      super(ASM9, next);
      this.target = target;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      if (owner.equals(NODE) && name.equals("match")) {
        callBridge(SEARCH);
      } else {
        super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      if (opcode == GETFIELD && owner.equals(MATCHER) && name.equals(target)) {
        callBridge("(L" + MATCHER + ";)Z");
      } else {
        super.visitFieldInsn(opcode, owner, name, descriptor);
      }
    }

    private void callBridge(String descriptor) {
      super.visitMethodInsn(INVOKESTATIC, BRIDGE, target, descriptor, false);
      countSite();
    }
  }
}
