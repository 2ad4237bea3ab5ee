package dev.lockstep.cli.scan.bytecode;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The methods of one class that may compile a string which they are given, as an enum's constructor
 * often does. Only the calls from the same class are followed.
 */
final class Helpers {
  private final Set<Term.Slot> all = new HashSet<>();
  private final Set<Term.Slot> calledOnlyHere = new HashSet<>();

  Helpers(ClassNode type) {
    // The constants of an enum that is not final have classes of their own.
    boolean plainEnum = has(type.access, Opcodes.ACC_ENUM | Opcodes.ACC_FINAL);
    for (MethodNode method : type.methods) {
      if (method.desc.contains(RegexApi.STRING) && compiles(method)) {
        Term.Slot name = MethodTerms.method(type.name, method.name, method.desc);
        all.add(name);
        boolean lambda = has(method.access, Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC);
        if (lambda || (plainEnum && method.name.equals("<init>"))) {
          calledOnlyHere.add(name);
        }
      }
    }
  }

  boolean includes(MethodInsnNode call) {
    return !all.isEmpty() && all.contains(MethodTerms.nameOf(call));
  }

  boolean mayHaveOtherCallers(MethodInsnNode call) {
    return !calledOnlyHere.contains(MethodTerms.nameOf(call));
  }

  private static boolean compiles(MethodNode method) {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call && RegexApi.compilation(call).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private static boolean has(int access, int flags) {
    return (access & flags) == flags;
  }
}
