package dev.lockstep.cli.scan.bytecode;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Recognises {@code while (matcher.find())}, unless the loop may move on to another text. */
final class FindLoops {
  /** A label, a line number, a frame, and the loads of a matcher that is in a field or two. */
  private static final int MAX_NODES_BEFORE_CALL = 8;

  private FindLoops() {}

  /** The calls of {@code find()} that are the condition of a loop, at its top or its bottom. */
  static Set<AbstractInsnNode> conditionsIn(InsnList code) {
    Set<AbstractInsnNode> conditions = new HashSet<>();
    int lastNewText = -1;
    for (AbstractInsnNode instruction : code) {
      if (takesText(instruction)) {
        lastNewText = code.indexOf(instruction);
      } else if (instruction instanceof JumpInsnNode jump
          && code.indexOf(jump.label) > lastNewText
          && code.indexOf(jump.label) < code.indexOf(jump)) {
        AbstractInsnNode top = afterLoads(jump.label);
        if (top != null && isFind(top, Opcodes.IFEQ)) {
          conditions.add(top);
        }
        if (isFind(jump.getPrevious(), Opcodes.IFNE)) {
          conditions.add(jump.getPrevious());
        }
      }
    }
    return conditions;
  }

  private static boolean takesText(AbstractInsnNode node) {
    return node instanceof MethodInsnNode call
        && RegexApi.isRegexClass(call.owner)
        && (call.name.equals("matcher") || call.name.equals("reset"));
  }

  private static @Nullable AbstractInsnNode afterLoads(AbstractInsnNode first) {
    AbstractInsnNode node = first;
    for (int i = 0; i < MAX_NODES_BEFORE_CALL && node != null && isLoadOrMark(node); i++) {
      node = node.getNext();
    }
    return node;
  }

  private static boolean isLoadOrMark(AbstractInsnNode node) {
    int opcode = node.getOpcode();
    return opcode < 0
        || opcode == Opcodes.ALOAD
        || opcode == Opcodes.GETFIELD
        || opcode == Opcodes.GETSTATIC;
  }

  private static boolean isFind(AbstractInsnNode node, int nextOpcode) {
    return node instanceof MethodInsnNode call
        && call.owner.equals(RegexApi.MATCHER)
        && (call.name + call.desc).equals("find()Z")
        && call.getNext() != null
        && call.getNext().getOpcode() == nextOpcode;
  }
}
