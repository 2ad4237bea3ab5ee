package dev.lockstep.cli.scan.bytecode;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** For each instruction of a method, those that made its operands, seen through local variables. */
final class Producers {
  private final MethodNode method;
  private final Frame<SourceValue>[] frames;
  private final Map<AbstractInsnNode, Integer> parameters = new HashMap<>();
  private final Set<AbstractInsnNode> stored = new HashSet<>();

  Producers(String owner, MethodNode method, AnalysisBudget budget) throws AnalyzerException {
    long variables = 1L + method.maxLocals + method.maxStack + method.tryCatchBlocks.size();
    if (!budget.spend(variables * method.instructions.size())) {
      throw new AnalyzerException(null, "it is too large");
    }
    this.method = method;
    this.frames = new Analyzer<>(new Tracing(budget)).analyze(owner, method);
  }

  boolean isReachable(AbstractInsnNode instruction) {
    return frames[method.instructions.indexOf(instruction)] != null;
  }

  /** The makers of one of a reachable instruction's operands, in the order of the code. */
  List<AbstractInsnNode> of(AbstractInsnNode instruction, int operand, int operands) {
    Frame<SourceValue> frame = frames[method.instructions.indexOf(instruction)];
    return frame.getStack(frame.getStackSize() - operands + operand).insns.stream()
        .sorted((a, b) -> Integer.compare(order(a), order(b)))
        .toList();
  }

  private int order(AbstractInsnNode producer) {
    int parameter = parameter(producer);
    return parameter >= 0 ? -1 - parameter : method.instructions.indexOf(producer);
  }

  /** The index of the parameter, counting the receiver, that a producer stands for; or -1. */
  int parameter(AbstractInsnNode producer) {
    return parameters.getOrDefault(producer, -1);
  }

  /** Whether a producer's value is put in a variable, through which it may be changed. */
  boolean isStored(AbstractInsnNode producer) {
    return stored.contains(producer);
  }

  private final class Tracing extends SourceInterpreter {
    private final AnalysisBudget budget;

    Tracing(AnalysisBudget budget) {
      super(Opcodes.ASM9);
      this.budget = budget;
    }

    @Override
    public SourceValue newParameterValue(boolean isInstanceMethod, int local, Type type) {
      AbstractInsnNode standIn = new VarInsnNode(Opcodes.ALOAD, local);
      parameters.put(standIn, parameters.size());
      return new SourceValue(type.getSize(), standIn);
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      if (instruction.getOpcode() == Opcodes.ASTORE) {
        stored.addAll(value.insns);
      }
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      return instruction.getOpcode() == Opcodes.CHECKCAST
          ? value
          : super.unaryOperation(instruction, value);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // It is a shortcut for the usual case.
    public SourceValue merge(SourceValue first, SourceValue second) {
      if (!budget.spend(first == second ? 1 : 1 + first.insns.size() + second.insns.size())) {
        throw new IllegalStateException("it has too many paths");
      }
      return first == second ? first : super.merge(first, second);
    }
  }
}
