package dev.lockstep.cli.scan.bytecode;

import dev.lockstep.cli.scan.usage.Site;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;

/** Records where one method compiles patterns, hands them on, and searches with them. */
final class MethodScan {
  private final MethodNode method;
  private final Set<Term.Slot> constantFields;
  private final Flows flows;

  /** The constant fields are the class's final strings and numbers, which may be in a pattern. */
  MethodScan(MethodNode method, Set<Term.Slot> constantFields, Flows flows) {
    this.method = method;
    this.constantFields = constantFields;
    this.flows = flows;
  }

  void run(String owner, AnalysisBudget budget, IntFunction<Site> siteOfLine)
      throws AnalyzerException {
    if (!isRelevant()) {
      return;
    }
    Producers producers = new Producers(owner, method, budget);
    MethodTerms terms = new MethodTerms(owner, method, producers);
    // A loop can use a pattern above the call that compiles it, so those calls are listed first.
    Map<MethodInsnNode, Flows.Compilation> compilations = new LinkedHashMap<>();
    int line = 0;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (instruction instanceof MethodInsnNode call && producers.isReachable(call)) {
        Optional<RegexApi.Compilation> kind = RegexApi.compilation(call);
        if (kind.isPresent()) {
          Flows.Compilation compilation = flows.compile(kind.get().call(), siteOfLine.apply(line));
          compilations.put(call, compilation);
          terms.define(call, compilation.result);
        }
      }
    }
    compilations.forEach((call, compilation) -> addOperands(call, compilation, terms));
    for (AbstractInsnNode instruction : method.instructions) {
      if (producers.isReachable(instruction) && !compilations.containsKey(instruction)) {
        addFlow(instruction, terms);
      }
    }
  }

  /** Most methods have nothing to do with patterns, and are not worth analysing. */
  private boolean isRelevant() {
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof MethodInsnNode call) {
        if (RegexApi.isRegexClass(call.owner)
            || RegexApi.carriesPattern(call.desc)
            || RegexApi.compilation(call).isPresent()) {
          return true;
        }
      } else if (instruction instanceof FieldInsnNode field) {
        if (RegexApi.carriesPattern(field.desc) || setsConstant(field)) {
          return true;
        }
      }
    }
    return method.instructions.size() > 0 && RegexApi.carriesPattern(method.desc);
  }

  private boolean setsConstant(FieldInsnNode field) {
    return field.getOpcode() == Opcodes.PUTSTATIC
        && constantFields.contains(MethodTerms.field(field.owner, field.name));
  }

  private static void addOperands(
      MethodInsnNode call, Flows.Compilation compilation, MethodTerms terms) {
    RegexApi.Compilation kind = RegexApi.compilation(call).orElseThrow();
    compilation.regex = terms.operand(call, kind.regex());
    if (kind.flags() >= 0) {
      compilation.flags = terms.operand(call, kind.flags());
    }
  }

  private void addFlow(AbstractInsnNode instruction, MethodTerms terms) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof FieldInsnNode field) {
      boolean writes = opcode == Opcodes.PUTSTATIC || opcode == Opcodes.PUTFIELD;
      if (setsConstant(field) || (writes && RegexApi.carriesPattern(field.desc))) {
        flows.store(MethodTerms.field(field.owner, field.name), terms.operand(field, 0, 1));
      }
    } else if (opcode == Opcodes.ARETURN) {
      if (RegexApi.carriesPattern(Type.getReturnType(method.desc).getDescriptor())) {
        flows.store(terms.result(), terms.operand(instruction, 0, 1));
      }
    } else if (instruction instanceof MethodInsnNode call) {
      RegexApi.search(call).ifPresent(search -> flows.search(terms.operand(call, 0), search));
      addArguments(call, terms);
    }
  }

  private void addArguments(MethodInsnNode call, MethodTerms terms) {
    Type[] types = Type.getArgumentTypes(call.desc);
    int first = MethodTerms.operandCount(call) - types.length;
    for (int i = 0; i < types.length; i++) {
      if (RegexApi.carriesPattern(types[i].getDescriptor())) {
        Term.Slot parameter = MethodTerms.parameter(MethodTerms.nameOf(call), first + i);
        flows.store(parameter, terms.operand(call, first + i));
      }
    }
  }
}
