package dev.lockstep.agent.install;

import static dev.lockstep.agent.install.JdkInternals.BRIDGE;
import static dev.lockstep.agent.install.JdkInternals.MATCHER;
import static dev.lockstep.agent.install.JdkInternals.PATTERN;
import static dev.lockstep.agent.install.JdkInternals.POSITION_SET;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INTEGER;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Sends a matcher's two kinds of search, its two end flags and the making of its two scratch arrays
 * to the bridge, and tells it of each change. Every public method stays the JDK's own code, built
 * on those.
 */
final class MatcherPatch extends Patch {
  private static final String CONSTRUCTOR = "<init>(L" + PATTERN + ";Ljava/lang/CharSequence;)V";
  private static final String RETURNS_MATCHER = ")L" + MATCHER + ";";
  private static final String USE_PATTERN = "usePattern(L" + PATTERN + ";" + RETURNS_MATCHER;

  MatcherPatch(ClassVisitor next) {
    super(next, 14);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    MethodVisitor next = super.visitMethod(access, name, descriptor, signature, exceptions);
    return switch (name + descriptor) {
      case "search(I)Z" -> new AskFirst(next, name, 1);
      case "match(II)Z" -> new AskFirst(next, name, 2);
      case "hitEnd()Z", "requireEnd()Z" -> new AskFirst(next, name, 0);
      case "find()Z" -> new TellFirst(next, "beforeFind");
      case "reset(" + RETURNS_MATCHER, "reset(Ljava/lang/CharSequence;" + RETURNS_MATCHER ->
          new TellFirst(next, "beforeReset");
      case "useTransparentBounds(Z" + RETURNS_MATCHER, "useAnchoringBounds(Z" + RETURNS_MATCHER ->
          new TellFirst(next, "beforeNewBounds");
      case USE_PATTERN -> new TellFirst(new Scratch(next), "beforeReset");
      case CONSTRUCTOR -> new Scratch(next);
      default -> next;
    };
  }

  private class Site extends MethodVisitor {
    Site(MethodVisitor next) {
      super(ASM9, next);
    }

    final void callBridge(String method, String descriptor) {
      super.visitMethodInsn(INVOKESTATIC, BRIDGE, method, descriptor, false);
      countSite();
    }

    @Override
    public final void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 3, maxLocals);
    }
  }

  private final class TellFirst extends Site {
    private final String method;

    TellFirst(MethodVisitor next, String method) {
      super(next);
      this.method = method;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      visitVarInsn(ALOAD, 0);
      callBridge(method, "(L" + MATCHER + ";)V");
    }
  }

  /** Asks the bridge first, and returns its outcome unless that is negative. */
  private final class AskFirst extends Site {
    private final String method;
    private final int parameters;

    AskFirst(MethodVisitor next, String method, int parameters) {
      super(next);
      this.method = method;
      this.parameters = parameters;
    }

    @Override
    public void visitCode() {
      super.visitCode();
      visitVarInsn(ALOAD, 0);
      for (int parameter = 1; parameter <= parameters; parameter++) {
        visitVarInsn(ILOAD, parameter);
      }
      callBridge(method, "(L" + MATCHER + ";" + "I".repeat(parameters) + ")I");
      Label unanswered = new Label();
      visitInsn(DUP);
      visitJumpInsn(IFLT, unanswered);
      visitInsn(IRETURN);
      visitLabel(unanswered);
      visitFrame(F_SAME1, 0, null, 1, new Object[] {INTEGER});
      visitInsn(POP);
    }
  }

  /** Asks the bridge in place of making an array whose length is a count of the pattern's. */
  private final class Scratch extends Site {
    private String lastField = "";

    Scratch(MethodVisitor next) {
      super(next);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      lastField = name;
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      if (opcode == NEWARRAY && lastField.equals("localCount")) {
        array("locals", "[I");
      } else {
        super.visitIntInsn(opcode, operand);
      }
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      if (opcode == ANEWARRAY && lastField.equals("localTCNCount")) {
        array("sets", "[L" + POSITION_SET + ";");
      } else {
        super.visitTypeInsn(opcode, type);
      }
    }

    private void array(String method, String type) {
      visitInsn(POP);
      visitVarInsn(ALOAD, 0);
      callBridge(method, "(L" + MATCHER + ";)" + type);
    }
  }
}
